package dev.rtpgen.generator.values;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaSchema;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Javadoc;
import dev.rtpgen.generator.names.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;

/** A Java enum if every value has a name; otherwise a record that can hold the others too. */
public final class EnumClass {
  /** Views hand out the values up to here without allocating. */
  private static final int CACHED = 256;

  private final JavaSchema context;
  private final EnumType source;
  private final ClassName self;
  private final TypeName code;
  private final NameAllocator names = new NameAllocator();

  public EnumClass(JavaSchema context, EnumType source) {
    this.context = context;
    this.source = source;
    this.self = JavaTypes.classOf(source.name(), "");
    this.code = source.bits() < Integer.SIZE ? TypeName.INT : TypeName.LONG;
    source
        .constants()
        .forEach(constant -> names.newName(Names.constant(constant.name()), constant));
  }

  public TypeSpec.Builder type() {
    TypeSpec.Builder type = source.isComplete() && !LargeEnum.isNeeded(source) ? closed() : open();
    return type.addModifiers(Modifier.PUBLIC).addJavadoc(Javadoc.of(source.doc(), ""));
  }

  private TypeSpec.Builder closed() {
    TypeSpec.Builder type = TypeSpec.enumBuilder(self);
    MethodSpec.Builder of = factory().addCode("return switch (code) {\n$>");
    for (EnumType.Constant constant : source.constants()) {
      TypeSpec body =
          TypeSpec.anonymousClassBuilder("$L", constant.value()).addJavadoc(doc(constant)).build();
      type.addEnumConstant(names.get(constant), body);
      of.addStatement("case $L -> $N", constant.value(), names.get(constant));
    }
    of.addStatement("default -> throw $L", outOfRange()).addCode("$<};\n");
    return type.addField(code, "code", Modifier.PRIVATE, Modifier.FINAL)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(code, "code")
                .addStatement("this.code = code")
                .build())
        .addMethod(of.build())
        .addMethod(
            Flow.returning(
                Flow.publicMethod(code, "code", "The number on the wire."), CodeBlock.of("code")));
  }

  private TypeSpec.Builder open() {
    TypeSpec.Builder type = TypeSpec.recordBuilder(self);
    type.recordConstructor(
        MethodSpec.compactConstructorBuilder()
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc("Takes any number that fits, whether or not it has a name.\n")
            .addParameter(code, "code")
            .addCode(
                Flow.when(
                    "code >>> " + source.bits() + " != 0",
                    Flow.statement("throw $L", outOfRange())))
            .build());
    type.addMethods(equality());
    if (LargeEnum.isNeeded(source)) {
      return new LargeEnum(source, self, code).addTo(type, factory(), names::get);
    }
    String cache = names.newName("SMALL_VALUES");
    String labels = names.newName("NAMES");
    type.addField(
        FieldSpec.builder(
                ArrayTypeName.of(self), cache, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(
                "$T.range(0, $L).mapToObj($T::new).toArray($T[]::new)",
                IntStream.class,
                Math.min(CACHED, 1L << source.bits()),
                self,
                self)
            .build());
    MethodSpec.Builder of = factory();
    List<CodeBlock> entries = new ArrayList<>();
    for (EnumType.Constant constant : source.constants()) {
      CodeBlock value = Code.literal(constant.value()).text();
      boolean cached = constant.value() < CACHED;
      type.addField(
          FieldSpec.builder(
                  self, names.get(constant), Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
              .addJavadoc(doc(constant))
              .initializer(
                  cached
                      ? CodeBlock.of("$N[$L]", cache, value)
                      : CodeBlock.of("new $T($L)", self, value))
              .build());
      if (!cached) {
        of.addCode(Flow.when("code == " + value, Flow.statement("return $N", names.get(constant))));
      }
      entries.add(CodeBlock.of("$1T.entry($2N, $2S)", Map.class, names.get(constant)));
    }
    TypeName labelsType =
        ParameterizedTypeName.get(ClassName.get(Map.class), self, ClassName.get(String.class));
    type.addField(
        FieldSpec.builder(labelsType, labels, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .initializer(
                "$T.<$T, $T>ofEntries($L)",
                Map.class,
                self,
                String.class,
                Flow.list(entries.stream()))
            .build());
    CodeBlock index = Code.of(code, "code").as(TypeName.INT).text();
    of.addStatement(
        "return code >= 0 && code < $1N.length ? $1N[$2L] : new $3T(code)", cache, index, self);
    return type.addMethod(of.build())
        .addMethod(
            Flow.returning(
                Flow.publicMethod(
                    TypeName.BOOLEAN, "isKnown", "Whether the schema names this value."),
                CodeBlock.of("$N.containsKey(this)", labels)))
        .addMethod(
            Flow.returning(
                Flow.override(Modifier.PUBLIC, ClassName.get(String.class), "toString"),
                CodeBlock.of("$N.getOrDefault(this, $T.valueOf(code))", labels, String.class)));
  }

  /** A record's own would be linked at run time, which costs every start some 20 ms. */
  private List<MethodSpec> equality() {
    MethodSpec.Builder equals = Flow.override(Modifier.PUBLIC, TypeName.BOOLEAN, "equals");
    return List.of(
        Flow.returning(
            equals.addParameter(context.nullable(ClassName.OBJECT), "other"),
            CodeBlock.of("other instanceof $T that && code == that.code", self)),
        Flow.returning(
            Flow.override(Modifier.PUBLIC, TypeName.INT, "hashCode"),
            CodeBlock.of("$T.hashCode(code)", code.box())));
  }

  private MethodSpec.Builder factory() {
    return Flow.publicMethod(self, "of", "The value with this number on the wire.")
        .addModifiers(Modifier.STATIC)
        .addParameter(code, "code");
  }

  private CodeBlock outOfRange() {
    String text = " does not fit the " + source.bits() + " bits of " + source.name().name();
    return CodeBlock.of("new $T(code + $S)", IllegalArgumentException.class, text);
  }

  static CodeBlock doc(EnumType.Constant constant) {
    return Javadoc.of(new Doc(constant.doc().text(), null), "");
  }
}
