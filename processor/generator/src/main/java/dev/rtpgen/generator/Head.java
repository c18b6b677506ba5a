package dev.rtpgen.generator;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.Optional;

/**
 * The first word of a struct whose fields share bytes there. A view loads it once, when framing,
 * since the JIT does not merge reads of a direct buffer. The flags and counts in it then need no
 * variables of their own.
 */
final class Head {
  static final String NAME = "head";

  private final Shape shape;
  private final int bits;

  Head(Shape shape) {
    this.shape = shape;
    Layout.Segment first = shape.firstRun();
    int word = (int) Long.highestOneBit(Math.min(Integer.SIZE, first.bits()));
    boolean shared =
        first.run().stream()
            .filter(placed -> placed.field().type().isScalar() && placed.field().isNamed())
            .anyMatch(placed -> placed.offset() + placed.bits() <= word && placed.bits() % 8 != 0);
    this.bits = shared && !shape.packed() && !Envelope.describes(shape) ? word : 0;
  }

  /** 8, 16 or 32; or 0 if the view keeps no head. */
  int bits() {
    return bits;
  }

  boolean holds(Field field) {
    if (!field.type().isScalar() || !shape.isFixed(field)) {
      return false;
    }
    Shape.Place place = shape.place(field);
    return place.after() == null
        && place.offset() + shape.fixedBits(field.type()).orElseThrow() <= bits;
  }

  /** The getter, if the expression is just a field of the head. It gives 0 after a failed wrap. */
  Optional<Code> getter(Expr expr) {
    return shape
        .ownScalar(expr)
        .filter(this::holds)
        // A byte order that is computed could change after wrapping.
        .filter(field -> JavaTypes.storage(field.type()).orElseThrow().little().equals(Expr.FALSE))
        .map(shape::getter);
  }
}
