package dev.rtpgen.generator.names;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.spi.Components;
import dev.rtpgen.dsl.model.JavaBinding.Component;
import dev.rtpgen.dsl.model.JavaBinding.Wrapper;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Converts between a user's component and the type that a generated record would have.
 *
 * @param field the name that errors give
 * @param leaf the generated record's innermost type, as a primitive if it has one
 * @param nullable whether the generated record would have null for "absent"
 */
public record Conversion(Component component, String field, TypeName leaf, boolean nullable) {
  /** The component, from an expression that is an object if it is {@code boxed}. */
  public CodeBlock toComponent(CodeBlock value, boolean boxed) {
    CodeBlock converted = convert(value, boxed, this::leafToComponent);
    return switch (component.wrapper()) {
      case NONE -> converted;
      case OPTIONAL -> CodeBlock.of("$T.ofNullable($L)", Optional.class, converted);
      case OPTIONAL_INT -> helper("optionalInt($L)", converted);
      case OPTIONAL_LONG -> helper("optionalLong($L)", converted);
    };
  }

  /** The generated record's value, from a user's record. */
  public CodeBlock fromRecord(CodeBlock record) {
    CodeBlock value = CodeBlock.of("$L.$N()", record, component.name());
    if (component.wrapper() != Wrapper.NONE || (!nullable && !component.isPrimitive())) {
      value = helper("required($S, $L)", field, value);
    }
    if (component.wrapper() == Wrapper.OPTIONAL) {
      value = CodeBlock.of("$L.orElse(null)", value);
    } else if (component.wrapper() != Wrapper.NONE) {
      value = helper("orNull($L)", value);
    }
    if (nullable && component.depth() > 0) {
      value = helper("listOrNull($S, $L)", field, value);
    }
    return convert(value, !component.isPrimitive(), this::leafFromComponent);
  }

  private boolean isSameLeaf() {
    if (leaf.isPrimitive()) {
      return leaf.toString().equals(component.unboxed());
    }
    return !component.leaf().equals("byte[]");
  }

  private CodeBlock convert(
      CodeBlock value, boolean boxed, BiFunction<CodeBlock, Boolean, CodeBlock> ofLeaf) {
    if (isSameLeaf()) {
      return value;
    }
    return nullable
        ? helper(
            "map($L, it -> $L)",
            value,
            elements(CodeBlock.of("it"), component.depth(), true, ofLeaf))
        : elements(value, component.depth(), boxed, ofLeaf);
  }

  private static CodeBlock elements(
      CodeBlock value, int depth, boolean boxed, BiFunction<CodeBlock, Boolean, CodeBlock> ofLeaf) {
    if (depth == 0) {
      return ofLeaf.apply(value, boxed);
    }
    CodeBlock item = CodeBlock.of(depth == 1 ? "item" : "items" + (depth - 1));
    return helper("each($L, $L -> $L)", value, item, elements(item, depth - 1, true, ofLeaf));
  }

  private CodeBlock leafToComponent(CodeBlock value, boolean boxed) {
    if (leaf.equals(ClassName.get(Bytes.class))) {
      return CodeBlock.of("$L.toByteArray()", value);
    } else if (component.leaf().equals("BigInteger")) {
      return CodeBlock.of("$T.valueOf($L)", BigInteger.class, value);
    }
    return cast(value, boxed, component.unboxed());
  }

  private CodeBlock leafFromComponent(CodeBlock value, boolean boxed) {
    if (leaf.equals(ClassName.get(Bytes.class))) {
      return CodeBlock.of("$T.of($L)", Bytes.class, value);
    }
    boolean small = leaf.equals(TypeName.INT);
    return component.integerBits() > (small ? Integer.SIZE : Long.SIZE)
        ? helper(small ? "toInt($S, $L)" : "toLong($S, $L)", field, value)
        : cast(value, boxed, leaf.toString());
  }

  private static CodeBlock cast(CodeBlock value, boolean boxed, String primitive) {
    return boxed
        ? CodeBlock.of("$L.$LValue()", value, primitive)
        : CodeBlock.of("($L) $L", primitive, value);
  }

  private static CodeBlock helper(String call, Object... arguments) {
    return CodeBlock.builder().add("$T.", Components.class).add(call, arguments).build();
  }
}
