package dev.rtpgen.generator.code;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Short ways to write the statements and methods that recur. */
public final class Flow {
  public static final CodeBlock NOTHING = CodeBlock.of("");

  private Flow() {}

  public static CodeBlock statement(String format, Object... arguments) {
    return CodeBlock.builder().addStatement(format, arguments).build();
  }

  public static CodeBlock sequence(CodeBlock... parts) {
    return CodeBlock.join(List.of(parts), "");
  }

  public static CodeBlock when(Code condition, CodeBlock body) {
    if (condition.isTrue() || body.isEmpty()) {
      return body;
    }
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition.text())
        .add(body)
        .endControlFlow()
        .build();
  }

  public static CodeBlock when(String condition, CodeBlock body) {
    return when(Code.bool(CodeBlock.of("$L", condition), 0), body);
  }

  public static CodeBlock either(Code condition, CodeBlock body, CodeBlock otherwise) {
    if (otherwise.isEmpty()) {
      return when(condition, body);
    }
    return CodeBlock.builder()
        .beginControlFlow("if ($L)", condition.text())
        .add(body)
        .nextControlFlow("else")
        .add(otherwise)
        .endControlFlow()
        .build();
  }

  public static CodeBlock loop(String variable, CodeBlock count, CodeBlock body) {
    return CodeBlock.builder()
        .beginControlFlow("for (int $1N = 0; $1N < $2L; $1N++)", variable, count)
        .add(body)
        .endControlFlow()
        .build();
  }

  public static CodeBlock list(Stream<CodeBlock> items) {
    return items.collect(CodeBlock.joining(", "));
  }

  public static MethodSpec.Builder publicMethod(
      TypeName type, String name, String doc, Object... arguments) {
    CodeBlock text = CodeBlock.of(doc, arguments);
    return text.toString().isEmpty()
        ? publicMethod(type, name)
        : publicMethod(type, name).addJavadoc("$L\n", text);
  }

  /** One whose name says all that a comment could. */
  public static MethodSpec.Builder publicMethod(TypeName type, String name) {
    return method(type, name, Modifier.PUBLIC);
  }

  public static MethodSpec.Builder privateMethod(TypeName type, String name) {
    return method(type, name, Modifier.PRIVATE);
  }

  public static MethodSpec.Builder override(Modifier access, TypeName type, String name) {
    return method(type, name, access).addAnnotation(Override.class);
  }

  private static MethodSpec.Builder method(TypeName type, String name, Modifier access) {
    return MethodSpec.methodBuilder(name).addModifiers(access).returns(type);
  }

  /** Ends a method with {@code return value}. */
  public static MethodSpec returning(MethodSpec.Builder method, CodeBlock value) {
    return method.addStatement("return $L", value).build();
  }
}
