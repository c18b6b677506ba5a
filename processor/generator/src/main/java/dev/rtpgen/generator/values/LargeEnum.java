package dev.rtpgen.generator.values;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/**
 * The constants of an enum that has too many for the usual static initializer. Each one enters
 * itself in sorted tables, which takes 15 bytes of code.
 */
final class LargeEnum {
  private static final int MOST_ORDINARY = 1024;

  private final ClassName self;
  private final TypeName code;
  private final List<EnumType.Constant> sorted;

  LargeEnum(EnumType source, ClassName self, TypeName code) {
    this.self = self;
    this.code = code;
    this.sorted =
        source.constants().stream()
            .sorted(Comparator.comparingLong(EnumType.Constant::value))
            .toList();
  }

  static boolean isNeeded(EnumType source) {
    return source.constants().size() > MOST_ORDINARY;
  }

  /** Adds the constants, and the methods that look them up. */
  TypeSpec.Builder addTo(
      TypeSpec.Builder type, MethodSpec.Builder of, Function<EnumType.Constant, String> names) {
    // Constants are in upper case, so none has the name of a table.
    type.addField(table(code, "codes"))
        .addField(table(self, "values"))
        .addField(table(ClassName.get(String.class), "names"));
    for (int rank = 0; rank < sorted.size(); rank++) {
      EnumType.Constant constant = sorted.get(rank);
      String name = names.apply(constant);
      type.addField(
          FieldSpec.builder(self, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
              .addJavadoc(EnumClass.doc(constant))
              .initializer("named($L, $L, $S)", rank, Code.literal(constant.value()).text(), name)
              .build());
    }
    MethodSpec.Builder named =
        Flow.privateMethod(self, "named")
            .addModifiers(Modifier.STATIC)
            .addParameter(int.class, "rank")
            .addParameter(code, "code")
            .addParameter(String.class, "name")
            .addStatement("codes[rank] = code")
            .addStatement("values[rank] = new $T(code)", self)
            .addStatement("names[rank] = name");
    CodeBlock search = Flow.statement("int rank = $T.binarySearch(codes, code)", Arrays.class);
    MethodSpec.Builder isKnown =
        Flow.publicMethod(TypeName.BOOLEAN, "isKnown", "Whether the schema names this value.");
    MethodSpec.Builder text =
        Flow.override(Modifier.PUBLIC, ClassName.get(String.class), "toString");
    return type.addMethod(
            Flow.returning(
                of.addCode(search), CodeBlock.of("rank >= 0 ? values[rank] : new $T(code)", self)))
        .addMethod(Flow.returning(isKnown.addCode(search), CodeBlock.of("rank >= 0")))
        .addMethod(
            Flow.returning(
                text.addCode(search),
                CodeBlock.of("rank >= 0 ? names[rank] : $T.valueOf(code)", String.class)))
        .addMethod(Flow.returning(named, CodeBlock.of("values[rank]")));
  }

  private FieldSpec table(TypeName element, String name) {
    return FieldSpec.builder(
            ArrayTypeName.of(element), name, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .initializer("new $T[$L]", element, sorted.size())
        .build();
  }
}
