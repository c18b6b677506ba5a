package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Shape;
import java.util.List;
import java.util.Optional;

/**
 * A union whose shared layout is a header, and then bytes up to a declared size. Its view keeps
 * only where it starts and ends, so a list can move it from element to element without framing it
 * again.
 */
final class Envelope {
  private Envelope() {}

  static boolean describes(Shape shape) {
    List<Layout.Segment> segments = shape.layout.segments();
    Field body = segments.get(0).variable();
    Field trailer = shape.layout.trailer();
    return shape.struct.isUnion()
        && shape.struct.parameters().isEmpty()
        && segments.size() == 2
        && segments.get(0).sizeField().isPresent()
        && segments.get(1).run().isEmpty()
        && body != null
        && body.isAlwaysOnWire()
        && body.type() instanceof Type.ByteString bytes
        && bytes.size() == null
        && (trailer == null || flag(shape, trailer).isPresent());
  }

  /** Whether bytes that a member frames are sure to be framed by its union, to the same end. */
  static boolean isImpliedBy(Shape union, Shape member) {
    Optional<Layout.Placed> size = member.firstRun().sizeField();
    Layout.Placed shared = union.firstRun().sizeField().orElseThrow();
    Role.Size meaning = (Role.Size) shared.field().role();
    return size.isPresent()
        && readsAlike(size.get(), shared)
        && size.get().field().role() instanceof Role.Size own
        && own.scale() == meaning.scale()
        && own.bias() == meaning.bias()
        && member.firstRun().bits() >= union.firstRun().bits()
        && (union.layout.trailer() == null
            || trailerFlag(union)
                .flatMap(flag -> trailerFlag(member).filter(same -> readsAlike(same, flag)))
                .isPresent());
  }

  private static Optional<Layout.Placed> trailerFlag(Shape shape) {
    return Optional.ofNullable(shape.layout.trailer())
        .flatMap(Field::condition)
        .flatMap(shape::ownScalar)
        .flatMap(
            flag -> shape.firstRun().run().stream().filter(p -> p.field().equals(flag)).findAny());
  }

  private static boolean readsAlike(Layout.Placed one, Layout.Placed other) {
    Type.Int storage = JavaTypes.storage(one.field().type()).orElseThrow();
    return one.offset() == other.offset()
        && one.field().type().equals(other.field().type())
        && storage.little() instanceof Expr.Truth;
  }

  /** The getter of the header's flag that says whether the trailer is there. */
  static Optional<Code> flag(Shape shape, Field trailer) {
    return trailer.condition().flatMap(shape::ownScalar).map(shape::getter);
  }

  /** Works out the bytes of the body, or of the trailer. */
  static CodeBlock size(Shape shape, Field field) {
    Field trailer = shape.layout.trailer();
    if (field.type() instanceof Type.Trailer) {
      CodeBlock flag = flag(shape, field).orElseThrow().text();
      return CodeBlock.of("$L ? $T.u8(memory, end - 1) : 0", flag, Wire.class);
    }
    return CodeBlock.of(
        "$T.max(0, wireSize() - $L$L)",
        Math.class,
        shape.firstRun().bits() / 8,
        trailer == null ? "" : " - " + shape.names.method(trailer, Names.Extra.SIZE) + "()");
  }
}
