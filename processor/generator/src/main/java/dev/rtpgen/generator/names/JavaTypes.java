package dev.rtpgen.generator.names;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** The Java types of schema types. */
public final class JavaTypes {
  public static final TypeName BYTE_ARRAY = ArrayTypeName.of(TypeName.BYTE);
  public static final TypeName VIOLATIONS = ParameterizedTypeName.get(List.class, Violation.class);

  private JavaTypes() {}

  public static ClassName classOf(TypeRef name, String suffix) {
    return ClassName.get(name.packageName(), Names.className(name.name() + suffix));
  }

  /** The type of a list's innermost elements, or the type itself. */
  public static Type leaf(Type type) {
    return type instanceof Type.ListOf list ? leaf(list.element()) : type;
  }

  /** The row of a list of rows. */
  public static Optional<Expr> rowLength(Type type) {
    return type instanceof Type.ListOf list
            && list.element() instanceof Type.ListOf row
            && row.extent() instanceof Extent.Count count
        ? Optional.of(count.count())
        : Optional.empty();
  }

  /** The integer that holds an integer, enum or boolean of constant width. */
  public static Optional<Type.Int> storage(Type type) {
    if (type instanceof Type.Enumerated enumerated) {
      return Optional.of(enumerated.storage());
    } else if (type instanceof Type.Bool) {
      return Optional.of(new Type.Int(1, false, Expr.FALSE));
    }
    return type instanceof Type.Int integer ? Optional.of(integer) : Optional.empty();
  }

  public static boolean isU64(Type type) {
    return type instanceof Type.Int integer && integer.isU64();
  }

  /** Whether a writer holds it as a reference to bytes. */
  public static boolean isString(Type type) {
    return type instanceof Type.ByteString
        || type instanceof Type.BitString
        || type instanceof Type.Trailer;
  }

  public static boolean isText(Type type) {
    return type instanceof Type.ByteString string && string.isText();
  }

  /** The primitive that holds a scalar. */
  public static TypeName primitive(Type type) {
    if (type instanceof Type.Bool) {
      return TypeName.BOOLEAN;
    }
    boolean small = storage(type).filter(i -> i.bits() <= (i.signed() ? 32 : 31)).isPresent();
    return small ? TypeName.INT : TypeName.LONG;
  }

  /** The type in a record. */
  public static TypeName value(Context context, Type type) {
    if (type instanceof Type.ListOf list) {
      return ParameterizedTypeName.get(
          ClassName.get(List.class), value(context, list.element()).box());
    } else if (type instanceof Type.Nested nested) {
      return UserTypes.valueClass(context.schema().struct(nested.name()));
    } else if (type instanceof Type.Enumerated enumerated) {
      return UserTypes.valueClass(context.schema().enumType(enumerated.name()));
    } else if (isString(type)) {
      return ClassName.get(isText(type) ? String.class : Bytes.class);
    }
    return isU64(type) ? ClassName.get(BigInteger.class) : primitive(type);
  }

  /** Turns a scalar's primitive into its value. */
  public static CodeBlock fromPrimitive(Context context, Type type, CodeBlock primitive) {
    if (type instanceof Type.Enumerated named) {
      return UserTypes.constant(context.schema().enumType(named.name()), primitive);
    }
    return isU64(type) ? CodeBlock.of("$T.unsigned($L)", Arithmetic.class, primitive) : primitive;
  }

  /** Turns the value of a field, or of its element, into the primitive. */
  public static CodeBlock toPrimitive(Context context, Field field, CodeBlock value) {
    Type type = leaf(field.type());
    if (type instanceof Type.Enumerated named) {
      return UserTypes.code(context.schema().enumType(named.name()), field, value);
    }
    return isU64(type)
        ? CodeBlock.of("$T.unsigned64($S, $L)", Fits.class, field.name(), value)
        : value;
  }

  /** What a variable of a primitive type starts as. */
  public static String zero(TypeName primitive) {
    return primitive.equals(TypeName.BOOLEAN) ? "false" : "0";
  }
}
