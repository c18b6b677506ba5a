package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.NaturalNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** The record of a payload's parameters or of a token, with its enums, groups and builder. */
public final class SdpRecord {
  private final SdpTypes types;
  private final SdpDeclaration declaration;

  /**
   * One component.
   *
   * @param initial what a builder starts with; null if it must be given
   */
  private record Component(
      String name, TypeName type, boolean nullable, String doc, @Nullable CodeBlock initial) {
    boolean isList() {
      return type instanceof ParameterizedTypeName;
    }
  }

  public SdpRecord(SdpTypes types) {
    this.types = types;
    this.declaration = types.declaration();
  }

  public TypeSpec.Builder build() {
    List<Component> components = components(declaration.fields());
    String fallback =
        declaration instanceof AttributeDeclaration xr && xr.isExtension()
            ? "The attributes of an extension in {@code a=extmap}."
            : "The value of a token of {@code a=rtcp-xr}.";
    if (declaration instanceof PayloadDeclaration payload) {
      fallback = "The parameters of " + Javadoc.escape(payload.encoding()) + ".";
      CodeBlock rate =
          payload.rates().only().isPresent()
              ? CodeBlock.of("$L", payload.rates().only().getAsLong())
              : null;
      components.add(0, new Component("rate", TypeName.INT, false, "The clock rate, in Hz.", rate));
      CodeBlock channels = CodeBlock.of("$L", payload.channels().only().orElse(1));
      components.add(
          1, new Component("channels", TypeName.INT, false, "The number of channels.", channels));
      TypeName strings = SdpTypes.generic(List.class, ClassName.get(String.class));
      components.add(
          new Component(
              "unknown",
              strings,
              false,
              "Undeclared parameters, each as it is written.",
              CodeBlock.of("$T.of()", List.class)));
    }
    TypeSpec.Builder type =
        record(types.record().simpleName(), Javadoc.of(declaration.doc(), fallback), components);
    if (declaration instanceof PayloadDeclaration) {
      addBuilder(type, components);
      addEarlierConstructor(type, components);
    }
    addNested(type, declaration.fields());
    return type;
  }

  /** Programs that were written before a parameter was added still call this one. */
  private void addEarlierConstructor(TypeSpec.Builder type, List<Component> components) {
    List<Component> added =
        components(declaration.fields()).stream()
            .filter(
                each ->
                    declaration.fields().stream()
                        .anyMatch(
                            field ->
                                field.added()
                                    && types
                                        .accessor(declaration.fields(), field)
                                        .equals(each.name)))
            .toList();
    if (added.isEmpty()) {
      return;
    }
    MethodSpec.Builder earlier =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("Leaves out the parameters that were added later.\n");
    List<CodeBlock> arguments = new ArrayList<>();
    for (Component component : components) {
      if (added.contains(component)) {
        arguments.add(Objects.requireNonNull(component.initial));
      } else {
        earlier.addParameter(component.type, component.name);
        arguments.add(CodeBlock.of("$L", component.name));
      }
    }
    type.addMethod(earlier.addStatement("this($L)", Flow.list(arguments.stream())).build());
  }

  private List<Component> components(List<TextField> fields) {
    List<Component> components = new ArrayList<>();
    for (TextField field : fields) {
      String doc = Javadoc.escape(field.doc().text());
      doc = doc.isEmpty() ? "The value of <code>" + Javadoc.escape(field.key()) + "</code>." : doc;
      components.add(
          new Component(
              types.accessor(fields, field),
              types.of(field),
              field.canBeNull(),
              doc,
              initial(field)));
    }
    return components;
  }

  private @Nullable CodeBlock initial(TextField field) {
    if (field.defaultText() != null) {
      return CodeBlock.of(
          "$T.$L.parse($S)", types.format(), types.syntaxConstant(field), field.defaultText());
    } else if (field.required()) {
      return null;
    }
    return field.type().isList() ? CodeBlock.of("$T.of()", List.class) : CodeBlock.of("null");
  }

  private static TypeSpec.Builder record(String name, CodeBlock doc, List<Component> components) {
    MethodSpec.Builder header =
        MethodSpec.compactConstructorBuilder().addModifiers(Modifier.PUBLIC);
    CodeBlock.Builder checks = CodeBlock.builder();
    TypeSpec.Builder type =
        TypeSpec.recordBuilder(name).addModifiers(Modifier.PUBLIC).addJavadoc(doc);
    type.addJavadoc(components.isEmpty() ? "" : "\n");
    for (Component component : components) {
      header.addParameter(component.type, component.name);
      type.addJavadoc("@param $L $L\n", component.name, component.doc);
      if (component.isList()) {
        checks.addStatement("$1L = $2T.copyOf($1L)", component.name, List.class);
      } else if (!component.nullable && !component.type.isPrimitive()) {
        checks.addStatement("$1T.requireNonNull($2L, $2S)", Objects.class, component.name);
      }
    }
    return NaturalNames.record(type, header.addCode(checks.build()).build());
  }

  private void addNested(TypeSpec.Builder outer, List<TextField> fields) {
    for (TextField field : fields) {
      CodeBlock doc = CodeBlock.of("A value in <code>$L</code>.\n", Javadoc.escape(field.key()));
      if (field.type().leaf() instanceof TextType.Words words) {
        outer.addType(enumeration(words, doc));
      } else if (field.type().leaf() instanceof TextType.Group group) {
        outer.addType(record(group.className(), doc, components(group.fields())).build());
        addNested(outer, group.fields());
      }
    }
  }

  private static TypeSpec enumeration(TextType.Words words, CodeBlock doc) {
    TypeSpec.Builder type =
        TypeSpec.enumBuilder(words.className()).addModifiers(Modifier.PUBLIC).addJavadoc(doc);
    for (TextType.Word word : words.words()) {
      String text =
          word.doc().text().isBlank()
              ? "<code>" + Javadoc.escape(word.text()) + "</code>."
              : Javadoc.escape(word.doc().text());
      type.addEnumConstant(
          SdpTypes.constant(words, word),
          TypeSpec.anonymousClassBuilder("$S", word.text()).addJavadoc("$L\n", text).build());
    }
    return type.addField(String.class, "text", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(String.class, "text")
                .addStatement("this.text = text")
                .build())
        .addMethod(
            Flow.override(Modifier.PUBLIC, ClassName.get(String.class), "toString")
                .addJavadoc("The word as SDP spells it.\n")
                .addStatement("return text")
                .build())
        .build();
  }

  private void addBuilder(TypeSpec.Builder record, List<Component> components) {
    ClassName name = types.record().nestedClass("Builder");
    TypeSpec.Builder builder =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc(
                "Starts with the defaults. The rules are checked when the value is written.\n")
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    CodeBlock.Builder copy = CodeBlock.builder().add("builder()");
    List<CodeBlock> arguments = new ArrayList<>();
    for (Component component : components) {
      CodeBlock initial = component.initial;
      TypeName held = initial == null ? types.context().nullable(component.type) : component.type;
      FieldSpec.Builder field = FieldSpec.builder(held, component.name, Modifier.PRIVATE);
      builder.addField(
          (initial == null || component.nullable ? field : field.initializer(initial)).build());
      builder.addMethod(
          Flow.publicMethod(name, component.name, "$L", component.doc)
              .addParameter(component.type, component.name)
              .addStatement("this.$1L = $1L", component.name)
              .addStatement("return this")
              .build());
      copy.add("$Z.$L($L)", component.name, component.name);
      arguments.add(
          initial == null
              ? CodeBlock.of(
                  "$T.requireNonNull($L, $S)",
                  Objects.class,
                  component.name,
                  component.name + " is required")
              : CodeBlock.of("$L", component.name));
    }
    MethodSpec.Builder build =
        Flow.publicMethod(
            types.record(),
            "build",
            "The value. Everything without a default must have been given.");
    builder.addMethod(
        build
            .addStatement("return new $T($L)", types.record(), CodeBlock.join(arguments, ",$W"))
            .build());
    record
        .addMethod(
            Flow.publicMethod(name, "builder", "A builder with the defaults.")
                .addModifiers(Modifier.STATIC)
                .addStatement("return new $T()", name)
                .build())
        .addMethod(
            Flow.publicMethod(name, "toBuilder", "A builder with these values.")
                .addStatement("return $L", copy.build())
                .build())
        .addType(NaturalNames.addTo(builder).build());
  }
}
