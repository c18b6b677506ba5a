package dev.rtpgen.generator;

import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.names.Shape;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** What a field that is not part of the value must hold. */
final class Formulas {
  private Formulas() {}

  /** A boolean for a boolean field, otherwise a number. */
  static Code of(Shape shape, ExpressionCompiler expressions, Field field) {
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

  /**
   * The field whose very count, size or flag a derived field is. Those two cannot disagree, in a
   * view or in a writer.
   */
  static Optional<Field> frames(Shape shape, Field field) {
    if (!(field.role() instanceof Role.Derived derived)) {
      return Optional.empty();
    }
    Expr formula = derived.formula();
    Expr self = new Expr.Read(FieldPath.of(field.name()), field.type() instanceof Type.Bool);
    return formula
        .readPath()
        .flatMap(FieldPath::bareName)
        .flatMap(shape.struct::field)
        .filter(subject -> isFramedBy(subject, formula, self));
  }

  private static boolean isFramedBy(Field subject, Expr formula, Expr framer) {
    if (formula instanceof Expr.Present) {
      return subject.unavailable() == null
          && subject.allowed() == null
          && !(subject.presence() instanceof Field.IfBytesLeft)
          && Stream.of(subject.condition(), subject.meaningfulCondition())
              .flatMap(Optional::stream)
              .toList()
              .equals(List.of(framer));
    } else if (formula instanceof Expr.CountOf && subject.type() instanceof Type.ListOf list) {
      return subject.isAlwaysOnWire() && list.extent().equals(new Extent.Count(framer));
    }
    return formula instanceof Expr.SizeOf
        && subject.isAlwaysOnWire()
        && framer.equals(
            subject.type() instanceof Type.ByteString bytes ? bytes.size() : subject.within());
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
