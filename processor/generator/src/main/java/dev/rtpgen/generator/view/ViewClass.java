package dev.rtpgen.generator.view;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.FixedView;
import dev.rtpgen.core.PackedView;
import dev.rtpgen.core.UnionView;
import dev.rtpgen.core.View;
import dev.rtpgen.core.spi.Union;
import dev.rtpgen.core.spi.Values;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.EditPlan;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.UserTypes;
import dev.rtpgen.generator.steps.Construction;
import dev.rtpgen.generator.values.LargeValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Puts a struct's view together. */
public final class ViewClass {
  private final JavaStruct shape;
  private final ViewTerms terms;
  private final EditPlan editing;
  private final List<Step> writtenChecks;

  /** Takes the checks that the struct's writer leaves to a view. */
  public ViewClass(JavaStruct shape, ReadPlan plan, EditPlan editing, List<Step> writtenChecks) {
    this.editing = editing;
    this.shape = shape;
    this.terms = new ViewTerms(shape, plan);
    this.writtenChecks = writtenChecks;
  }

  public TypeSpec.Builder type() {
    Class<?> base =
        shape.struct.isUnion()
            ? UnionView.class
            : shape.packed()
                ? PackedView.class
                : editing.blank().isPresent() ? FixedView.class : View.class;
    TypeSpec.Builder type =
        TypeSpec.classBuilder(shape.viewClass())
            .addModifiers(UserTypes.classModifiers(shape.struct.doc()))
            .superclass(
                ParameterizedTypeName.get(
                    ClassName.get(base), shape.valueClass(), shape.viewClass()))
            .addJavadoc("Reads and edits a {@link $T} in place.\n", shape.valueClass());
    shape.layout.constantBits().ifPresent(bits -> type.addField(wireSize(bits)));
    Construction.addTo(type, shape, shape.viewClass(), Flow.NOTHING);
    shape.struct.fields().stream()
        .filter(Field::isNamed)
        .forEach(new ViewGetters(terms, type)::add);
    Construction.addLets(type, terms);
    new ViewSetters(terms).addTo(type, editing);
    type.addMethod(toValue()).addMethod(ValidatorPrinter.validator(terms));
    if (!writtenChecks.isEmpty()) {
      type.addMethod(ValidatorPrinter.writtenChecks(terms, writtenChecks));
    }
    new FramingPrinter(terms).addTo(type);
    if (shape.struct.isUnion()) {
      addSelectors(type);
      new MemberSwitch(terms).addTo(type);
    }
    return terms.addTo(type);
  }

  private static FieldSpec wireSize(long bits) {
    return FieldSpec.builder(
            int.class, "WIRE_SIZE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
        .initializer("$L", (bits + 7) / 8)
        .build();
  }

  private MethodSpec toValue() {
    MethodSpec.Builder method =
        shape.struct.isUnion()
            ? Flow.override(Modifier.PROTECTED, shape.valueClass(), "toUnknown")
            : Flow.override(Modifier.PUBLIC, shape.valueClass(), "toValue");
    Optional<JavaBinding> binding = shape.struct.doc().binding();
    if (binding.isPresent()) {
      return UserTypes.construct(shape, binding.get(), method, this::component);
    } else if (LargeValue.isNeeded(shape)) {
      return LargeValue.construct(shape, method, this::component);
    }
    CodeBlock components =
        shape.struct.storedFields().stream().map(this::component).collect(CodeBlock.joining(", "));
    return Flow.returning(method, CodeBlock.of("new $T($L)", shape.recordClass(), components));
  }

  private CodeBlock component(Field field) {
    Names names = shape.names;
    String read = names.accessor(field);
    String copy = shape.nested(field).isPresent() ? ".toValue()" : "";
    CodeBlock value = CodeBlock.of("$N()$L", read, copy);
    if (field.type() instanceof Type.ListOf) {
      CodeBlock element =
          field.type().rowLength().isPresent()
              ? CodeBlock.of(
                  "row -> $T.list($N(), column -> $N(row, column))",
                  Values.class,
                  names.method(field, Names.Extra.COLUMNS),
                  read)
              : CodeBlock.of("index -> $N(index)$L", read, copy);
      value =
          CodeBlock.of(
              "$T.list($N(), $L)", Values.class, names.method(field, Names.Extra.COUNT), element);
    }
    return field.canBeAbsent()
        ? CodeBlock.of("$N() ? $L : null", names.method(field, Names.Extra.PRESENT), value)
        : value;
  }

  private void addSelectors(TypeSpec.Builder type) {
    Map<String, Code> selectors = new LinkedHashMap<>();
    shape
        .struct
        .parameters()
        .forEach(p -> selectors.put(p.name(), Construction.argument(shape, p)));
    shape.firstRun().run().stream()
        .map(Layout.Placed::field)
        .filter(field -> field.isStored() && field.type().isScalar() && !field.canBeAbsent())
        .forEach(field -> selectors.put(field.name(), terms.print(field, Fact.VALUE)));
    TypeName union = ParameterizedTypeName.get(ClassName.get(Union.class), shape.valueClass());
    type.addField(
        FieldSpec.builder(union, "UNION", Modifier.STATIC, Modifier.FINAL)
            .initializer(
                "new $T<>($T.class, $T.of($L), new $T())",
                Union.class,
                shape.valueClass(),
                List.class,
                Flow.list(selectors.keySet().stream().map(name -> CodeBlock.of("$S", name))),
                MembersClass.nameIn(shape.struct.name().packageName()))
            .build());
    MethodSpec.Builder method = Flow.override(Modifier.PROTECTED, TypeName.LONG, "selector");
    method.addParameter(int.class, "index").addCode("return switch (index) {\n$>");
    int position = 0;
    for (Code value : selectors.values()) {
      method.addStatement("case $L -> $L", position++, value.assignedTo(TypeName.LONG).text());
    }
    type.addMethod(method.addStatement("default -> 0").addCode("$<};\n").build());
  }
}
