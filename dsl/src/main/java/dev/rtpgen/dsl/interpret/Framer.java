package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.spi.Arithmetic;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Struct;
import java.util.Map;
import java.util.Objects;

/** Divides bytes into one struct's fields, in the order that {@link Layout} gives. */
final class Framer {
  private final Environment environment;
  private final byte[] bytes;
  private final Instance instance;
  private final TypeFramer types;
  private long at;
  private long limit;

  /** Where a size field or a trailer puts the struct's end; -1 while neither has. */
  private long declaredEnd = -1;

  private Framer(Environment environment, byte[] bytes, Instance instance, long limit) {
    this.environment = environment;
    this.bytes = bytes;
    this.instance = instance;
    this.types = new TypeFramer(environment, bytes, instance);
    this.at = instance.start;
    this.limit = limit;
  }

  /**
   * Frames a struct between two bits.
   *
   * @throws DecodeException if the bytes cannot be framed
   */
  static Instance frame(
      Environment environment,
      byte[] bytes,
      Struct struct,
      Map<String, Long> arguments,
      String path,
      long start,
      long limit) {
    Instance instance = new Instance(bytes, struct, arguments, path, start);
    new Framer(environment, bytes, instance, limit).frameStruct();
    return instance;
  }

  private void frameStruct() {
    checkArguments();
    Layout layout = environment.schema.layout(instance.struct());
    for (Layout.Segment segment : layout.segments()) {
      frameRun(segment);
      if (segment.cutsTrailer()) {
        cutTrailer(Objects.requireNonNull(layout.trailer()));
      }
      if (segment.variable() != null) {
        frameVariable(segment.variable(), segment.keptBytes());
      }
    }
    instance.end = declaredEnd < 0 ? at : declaredEnd;
    if (instance.trailer != null) {
      instance.fields.add(instance.trailer);
    } else if (layout.trailer() != null) {
      begin(layout.trailer(), instance.end).state = FramedField.State.NOT_ON_WIRE;
    }
    instance.surplusStart = at;
    instance.surplusBytes = declaredEnd < 0 ? 0 : (limit - at) / 8;
    if (instance.struct().isUnion()) {
      frameMember();
    }
  }

  private void checkArguments() {
    for (Parameter parameter : instance.struct().parameters()) {
      long argument = instance.argument(parameter.name());
      if (!parameter.allowed().isEmpty() && !Range.contain(parameter.allowed(), argument)) {
        String reason = Messages.notIn(parameter.name(), argument, Range.text(parameter.allowed()));
        throw types.invalid(parameter.name(), instance.start, reason, 0);
      }
    }
  }

  private void frameRun(Layout.Segment segment) {
    requireFit(segment);
    for (Layout.Placed placed : segment.run()) {
      FramedField framed = begin(placed.field(), at + placed.offset());
      types.frame(framed, framed.start + placed.bits());
      settle(framed);
      if (placed.field().role() instanceof Role.Size size) {
        long declared =
            Arithmetic.product(Math.max(0, framed.number * size.scale() + size.bias()), 8);
        types.require(placed.field().name(), instance.start, declared, limit);
        limit = instance.start + declared;
        declaredEnd = limit;
        requireFit(segment);
      }
    }
    at += segment.bits();
  }

  private void requireFit(Layout.Segment segment) {
    if (segment.bits() > limit - at) {
      for (Layout.Placed placed : segment.run()) {
        types.require(placed.field().name(), at + placed.offset(), placed.bits(), limit);
      }
    }
  }

  private void cutTrailer(Field field) {
    if (field.condition().map(instance.evaluator::holds).orElse(true)) {
      types.require(field.name(), at, 8, limit);
      long bits = 8L * Byte.toUnsignedInt(bytes[(int) (limit / 8) - 1]);
      if (bits == 0) {
        throw types.invalid(field.name(), at, Messages.ZERO_TRAILER, 0);
      }
      types.require(field.name(), at, bits, limit);
      declaredEnd = limit;
      limit -= bits;
      FramedField trailer = new FramedField(field, field.type(), -1, limit);
      trailer.end = declaredEnd;
      instance.trailer = trailer;
    }
  }

  private void frameVariable(Field field, long keptBytes) {
    long room = Math.max(at, limit - Arithmetic.product(keptBytes, 8));
    boolean onWire =
        field.presence() instanceof Field.IfBytesLeft
            ? at < room
            : field.condition().map(instance.evaluator::holds).orElse(true);
    FramedField framed = begin(field, at);
    Expr within = field.within();
    if (!onWire) {
      framed.state = FramedField.State.NOT_ON_WIRE;
    } else if (within == null) {
      types.frame(framed, room);
      settle(framed);
    } else {
      long region = Arithmetic.product(instance.evaluator.value(within), 8);
      types.require(field.name(), at, region, room);
      types.frame(framed, at + region);
      framed.surplusBytes = (region - framed.bits()) / 8;
      framed.end = at + region;
    }
    at = framed.end;
  }

  private FramedField begin(Field field, long start) {
    FramedField framed = new FramedField(field, field.type(), -1, start);
    instance.fields.add(framed);
    return framed;
  }

  /** Decides whether a scalar that is on the wire has a value. */
  private void settle(FramedField framed) {
    Field field = framed.field;
    Field.Allowed allowed = field.allowed();
    if (!field.meaningfulCondition().map(instance.evaluator::holds).orElse(true)) {
      framed.state = FramedField.State.UNREPORTED;
    } else if (field.unavailable() != null && field.unavailable() == framed.number) {
      framed.state = FramedField.State.UNAVAILABLE;
    } else if (allowed != null
        && allowed.otherwise() == Reaction.IGNORE
        && !Range.contain(allowed.ranges(), framed.number)) {
      framed.state = FramedField.State.IGNORED;
    }
  }

  private void frameMember() {
    for (Struct member : environment.membersOf(instance.struct())) {
      if (Environment.selectors(member).stream().allMatch(this::selects)) {
        try {
          Instance framed =
              new Instance(bytes, member, instance.arguments, instance.path, instance.start);
          new Framer(environment, bytes, framed, instance.end).frameStruct();
          instance.member = framed;
        } catch (DecodeException e) {
          String below =
              e.field().substring(instance.path.isEmpty() ? 0 : instance.path.length() + 1);
          instance.memberFailure =
              new DecodeException(below, e.offset(), e.needed(), e.present(), e.reason());
        }
        return;
      }
    }
  }

  private boolean selects(Membership.Selector selector) {
    FramedField field = instance.field(selector.name());
    long value = field == null ? instance.argument(selector.name()) : field.number;
    return Range.contain(environment.values(selector), value);
  }
}
