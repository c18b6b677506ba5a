package dev.rtpgen.generator;

import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import java.util.OptionalLong;

/** What a field that is not part of the value must hold. */
final class Formulas {
  private Formulas() {}

  /** A boolean for a boolean field, otherwise a number. */
  static Code of(Shape shape, Expressions expressions, Field field) {
    Role role = field.role();
    if (role instanceof Role.Derived derived) {
      return expressions.compile(derived.formula());
    } else if (role instanceof Role.Size size) {
      return expressions.compile(size.formula());
    } else if (role instanceof Role.Setting) {
      return Construction.setting(shape, field);
    }
    Code constant = Code.literal(constant(field).orElseThrow());
    return field.type() instanceof Type.Bool ? constant.as(TypeName.BOOLEAN) : constant;
  }

  /** The value of a constant or of reserved bits. */
  static OptionalLong constant(Field field) {
    if (field.role() instanceof Role.Reserved reserved) {
      return OptionalLong.of(reserved.value());
    }
    return field.role() instanceof Role.Constant constant
        ? OptionalLong.of(constant.value())
        : OptionalLong.empty();
  }
}
