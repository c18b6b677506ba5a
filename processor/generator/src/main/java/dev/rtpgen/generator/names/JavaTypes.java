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
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.generator.code.Code;
import java.math.BigInteger;
import java.util.List;

/** The Java types of schema types. */
public final class JavaTypes {
  public static final TypeName BYTE_ARRAY = ArrayTypeName.of(TypeName.BYTE);
  public static final TypeName VIOLATIONS = ParameterizedTypeName.get(List.class, Violation.class);

  private JavaTypes() {}

  public static ClassName classOf(TypeRef name, String suffix) {
    return ClassName.get(name.packageName(), Names.className(name.name() + suffix));
  }

  public static boolean isText(Type type) {
    return type instanceof Type.ByteString string && string.isText();
  }

  /** The primitive that holds a scalar. */
  public static TypeName primitive(Type type) {
    return Code.scalar(type, "").type();
  }

  /** The type in a record. */
  public static TypeName value(JavaSchema context, Type type) {
    if (type instanceof Type.ListOf list) {
      return ParameterizedTypeName.get(
          ClassName.get(List.class), value(context, list.element()).box());
    } else if (type instanceof Type.Nested nested) {
      return UserTypes.valueClass(context.schema().struct(nested.name()));
    } else if (type instanceof Type.Enumerated enumerated) {
      return UserTypes.valueClass(context.schema().enumType(enumerated.name()));
    } else if (type.isString()) {
      return ClassName.get(isText(type) ? String.class : Bytes.class);
    }
    return type.isU64() ? ClassName.get(BigInteger.class) : primitive(type);
  }

  /** Turns a scalar's primitive into its value. */
  public static CodeBlock fromPrimitive(JavaSchema context, Type type, CodeBlock primitive) {
    if (type instanceof Type.Enumerated named) {
      return UserTypes.constant(context.schema().enumType(named.name()), primitive);
    }
    return type.isU64() ? CodeBlock.of("$T.unsigned($L)", Arithmetic.class, primitive) : primitive;
  }

  /** Turns the value of a field, or of its element, into the primitive. */
  public static CodeBlock toPrimitive(JavaSchema context, Field field, CodeBlock value) {
    Type type = field.type().leaf();
    if (type instanceof Type.Enumerated named) {
      return UserTypes.code(context.schema().enumType(named.name()), field, value);
    }
    return type.isU64()
        ? CodeBlock.of("$T.unsigned64($S, $L)", Fits.class, field.name(), value)
        : value;
  }
}
