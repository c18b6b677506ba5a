package dev.rtpgen.generator;

import static dev.rtpgen.generator.ScreenScope.VALUE;
import static dev.rtpgen.generator.ViewScreen.require;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The statements with which a {@linkplain ViewScreen screen} reads a run of fixed fields that is
 * known to fit. A struct's first 32 bits are loaded once, and their constants take one test.
 */
final class ScreenRun {
  private final ScreenScope scope;
  private final Layout.Segment segment;
  private final Address start;
  private final ScreenReads reads;
  private final Code head;
  private final Deque<CodeBlock> code = new ArrayDeque<>();
  private boolean readsHead;
  private long constantMask;
  private long constantBits;

  ScreenRun(ScreenScope scope, Layout.Segment segment, Address start) {
    this.scope = scope;
    this.segment = segment;
    // Loads count whole words from the address's base.
    this.start = new Address(start.position(), false, 0);
    this.reads = new ScreenReads(scope);
    this.head = Code.of(TypeName.INT, "$N", scope.head());
  }

  /** Declares what has been asked for, and leaves the checks to the struct's own view. */
  CodeBlock read() {
    for (int i = segment.run().size() - 1; i >= 0; i--) {
      declare(segment.run().get(i));
    }
    return withHead();
  }

  CodeBlock readAndCheck() {
    for (int i = segment.run().size() - 1; i >= 0; i--) {
      check(segment.run().get(i));
      declare(segment.run().get(i));
    }
    if (constantMask != 0) {
      readsHead = true;
      code.push(
          ScreenWalk.turnAway(
              "($L & 0x$L) != 0x$L",
              head.text(),
              Long.toHexString(constantMask),
              Long.toHexString(constantBits)));
    }
    return withHead();
  }

  /** Turns away a scalar that has a fault. */
  static CodeBlock faults(ScreenScope scope, ScreenReads reads, Field field) {
    require(field.isAlwaysOnWire());
    require(scope.isOutermost() || !(field.role() instanceof Role.Setting));
    return reads.faults(field).all().stream()
        .map(ScalarFaults.Fault::condition)
        .reduce((one, other) -> Operations.apply(Operator.OR, one, other))
        .map(ScreenWalk::turnAway)
        .orElse(Flow.NOTHING);
  }

  private void check(Layout.Placed placed) {
    Field field = placed.field();
    boolean ignored =
        field.role() instanceof Role.Reserved bits && bits.otherwise() == Reaction.IGNORE;
    if (!field.type().isScalar()) {
      code.push(new ScreenField(scope, field).fixed(start.plusBits(placed.offset())));
    } else if (isInHead(placed) && Formulas.constant(field).isPresent() && !ignored) {
      long shift = Integer.SIZE - placed.offset() - placed.bits();
      long mask = ((1L << placed.bits()) - 1) << shift;
      constantMask |= mask;
      constantBits |= (Formulas.constant(field).getAsLong() << shift) & mask;
    } else if (!(field.role() instanceof Role.Derived)) {
      code.push(faults(scope, reads, field));
    }
  }

  private void declare(Layout.Placed placed) {
    Field field = placed.field();
    scope.markWritten(field);
    if (scope.isAsked(field, VALUE)) {
      Loads loads = new Loads(reads);
      readsHead |= isInHead(placed);
      Code value =
          isInHead(placed)
              ? loads.inHead(field, placed.offset(), head, Integer.SIZE)
              : loads.scalar(field.type(), start.plusBits(placed.offset()), segment.bits(), "");
      code.push(scope.declare(field, VALUE, JavaTypes.primitive(field.type()), value.text()));
    }
  }

  private boolean isInHead(Layout.Placed placed) {
    return scope.shape.place(placed.field()).after() == null
        && segment.bits() >= Integer.SIZE
        && placed.offset() + placed.bits() <= Integer.SIZE
        && placed.bits() < Integer.SIZE
        && JavaTypes.storage(placed.field().type()).orElseThrow().little().equals(Expr.FALSE);
  }

  private CodeBlock withHead() {
    if (readsHead) {
      code.push(Flow.statement("int $L = $L", head.text(), Loads.word(start, Integer.SIZE).text()));
    }
    return CodeBlock.join(code, "");
  }
}
