package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Refuses a draft that does not fit its layout or breaks a rule. */
final class DraftCheck {
  private final Draft draft;
  private final Evaluator evaluator;

  private DraftCheck(Draft draft) {
    this.draft = draft;
    this.evaluator = draft.evaluator;
  }

  static void check(Draft draft) {
    new DraftCheck(draft).checkStruct();
  }

  private void checkStruct() {
    Struct struct = draft.struct();
    for (Parameter parameter : struct.parameters()) {
      checkArgument(parameter.name(), parameter.allowed());
    }
    if (struct.membership() != null) {
      for (Membership.Selector selector : Environment.selectors(struct)) {
        if (struct.parameter(selector.name()).isPresent()) {
          checkArgument(selector.name(), selector.values());
        }
      }
    }
    // What was given comes first, since a fault in it would also show in what is derived from it.
    draft.fields.stream().filter(entry -> entry.field.isStored()).forEach(this::checkStored);
    draft.fields.stream().filter(entry -> !entry.field.isStored()).forEach(this::checkComputed);
    if (struct.membership() != null) {
      checkFitsUnion(struct.membership());
    }
    for (Rule rule : struct.rules()) {
      if (rule.severity() == Severity.ERROR) {
        Scope scope = Rules.entersUnion(draft.environment.schema, struct, rule) ? reread() : draft;
        Rules.forEachBreach(scope, rule, this::refuse);
      }
    }
  }

  /** A member is found through its union's layout, so must have a size that the layout can have. */
  private void checkFitsUnion(Membership membership) {
    Schema schema = draft.environment.schema;
    Layout shared = schema.layout(schema.struct(membership.union()));
    long fewest = shared.segments().stream().mapToLong(Layout.Segment::bits).sum() / 8;
    if (shared.constantBits().isPresent() && shared.sizeField().isEmpty()) {
      Fits.size(draft.path, draft.sizeInBytes(), fewest);
    } else {
      Fits.atLeast(draft.path, draft.sizeInBytes(), fewest);
    }
  }

  /** Only a member's bytes show what the fields of its union's layout hold. */
  private Instance reread() {
    byte[] bytes = Emitter.emit(draft);
    Map<String, Long> arguments = new HashMap<>();
    draft.struct().parameters().forEach(p -> arguments.put(p.name(), draft.argument(p.name())));
    try {
      return Framer.frame(
          draft.environment, bytes, draft.struct(), arguments, draft.path, 0, 8L * bytes.length);
    } catch (DecodeException e) {
      throw new EncodeException(e.field(), e.reason());
    }
  }

  private void refuse(String field, String reason) {
    throw new EncodeException(Messages.path(draft.path, -1, field), reason);
  }

  private void checkArgument(String name, List<Range> allowed) {
    if (!allowed.isEmpty() && !Range.contain(allowed, draft.argument(name))) {
      refuse(name, Messages.notIn(name, draft.argument(name), Range.text(allowed)));
    }
  }

  private void checkStored(Entry entry) {
    Field field = entry.field;
    field
        .condition()
        .ifPresent(
            c -> Fits.presence(entry.path(), entry.isOnWire(), evaluator.holds(c), ExprText.of(c)));
    if (!entry.isOnWire()) {
      return;
    }
    if (entry.given || field.unavailable() == null) {
      field
          .meaningfulCondition()
          .ifPresent(
              c -> Fits.presence(entry.path(), entry.given, evaluator.holds(c), ExprText.of(c)));
      Fits.required(entry.path(), entry.given || field.meaningful() != null);
    }
    checkContent(entry);
    if (entry.given) {
      checkAllowed(entry);
    }
    if (field.within() != null) {
      Fits.size(entry.path(), entry.sizeInBytes(), evaluator.value(field.within()));
    }
    if (field.presence() instanceof Field.IfBytesLeft) {
      Fits.notEmpty(entry.path(), entry.bits());
    }
  }

  private static void checkAllowed(Entry entry) {
    Field field = entry.field;
    Field.Allowed allowed = field.allowed();
    if (field.unavailable() != null) {
      Fits.notSentinel(entry.path(), entry.number(), field.unavailable());
    }
    if (allowed != null
        && allowed.otherwise() != Reaction.WARNING
        && !Range.contain(allowed.ranges(), entry.number())) {
      String reason = Messages.notIn(field.name(), entry.number(), Range.text(allowed.ranges()));
      throw new EncodeException(entry.path(), reason);
    }
  }

  private void checkComputed(Entry entry) {
    if (entry.type.isScalar() && entry.isOnWire()) {
      checkContent(entry);
      if (entry.field.role() instanceof Role.Size size) {
        long declared = entry.number() * size.scale() + size.bias();
        Fits.expressible(entry.path(), draft.sizeInBytes(), declared);
      }
    }
  }

  private void checkContent(Entry entry) {
    Type type = entry.type;
    if (entry.nested != null) {
      check(entry.nested);
    } else if (type instanceof Type.ListOf list) {
      checkList(entry, list);
    } else if (type instanceof Type.Trailer) {
      Fits.trailer(entry.path(), entry.slice());
    } else if (type instanceof Type.ByteString string && string.size() != null) {
      Fits.size(entry.path(), entry.content.length, evaluator.value(string.size()));
    }
    // Measuring checks widths, bit strings and variable-length integers.
    long bits = entry.bits();
    if (type.isScalar() && !(type instanceof Type.VarInt) && bits < Long.SIZE) {
      if (Scalars.isSigned(type)) {
        Fits.signed(entry.path(), entry.number(), (int) bits);
      } else {
        Fits.unsigned(entry.path(), entry.number(), (int) bits);
      }
    }
  }

  private void checkList(Entry entry, Type.ListOf list) {
    checkElementType(entry, list);
    entry.elements.forEach(this::checkContent);
    Extent extent = list.extent();
    int open = -1;
    for (int i = 0; i < entry.count(); i++) {
      if (open >= 0) {
        Fits.leavesTheRest(entry.path(), open, entry.element(i).bits());
      } else if (entry.element(i).holdsOpenStruct()) {
        open = i;
      }
    }
    Fits.leavesTheRest(entry.path(), open, extent instanceof Extent.Terminator ? 1 : 0);
    if (extent instanceof Extent.Count count) {
      Fits.count(entry.path(), entry.count(), evaluator.value(count.count()));
      return;
    }
    if (extent instanceof Extent.Until until) {
      checkEnding(entry, until.condition());
    } else if (extent instanceof Extent.Total total) {
      checkTotal(entry, total);
    }
    for (int i = 0; i < entry.count(); i++) {
      Entry element = entry.element(i);
      boolean endsList = extent.endsWithElement() && i == entry.count() - 1;
      if (!endsList) {
        Fits.takesRoom(entry.path(), element.bits());
      }
      if (extent instanceof Extent.Terminator terminator) {
        Fits.notTerminator(entry.path(), i, Emitter.firstByte(element), terminator.value());
      }
    }
  }

  /** What would stop the list from being decoded, even if it has no elements. */
  private void checkElementType(Entry entry, Type.ListOf list) {
    Type element = list.element();
    boolean needsRoom = !(list.extent() instanceof Extent.Count);
    if (element instanceof Type.ListOf row) {
      Fits.rows(entry.path(), 0, evaluator.value(((Extent.Count) row.extent()).count()));
      element = row.element();
      needsRoom = true;
    }
    if (element instanceof Type.DynamicInt dynamic) {
      int width =
          Fits.width(entry.path(), evaluator.value(dynamic.bits()), !draft.struct().isPacked());
      if (needsRoom) {
        Fits.takesRoom(entry.path(), width);
      }
    }
  }

  private void checkTotal(Entry list, Extent.Total extent) {
    Fits.required(list.path(), list.count() > 0);
    long target = evaluator.value(extent.target());
    String text = extent.text();
    long total = 0;
    for (int i = 0; i < list.count(); i++) {
      total += evaluator.atIndex(i).value(extent.term());
      Fits.ending(list.path(), i, list.count(), total >= target, text);
    }
  }

  private void checkEnding(Entry list, Expr condition) {
    Fits.required(list.path(), list.count() > 0);
    for (int i = 0; i < list.count(); i++) {
      boolean ends = evaluator.atIndex(i).holds(condition);
      Fits.ending(list.path(), i, list.count(), ends, ExprText.of(condition));
    }
  }
}
