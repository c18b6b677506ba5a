package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.frames.FrameCodec.Packing;
import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.dsl.check.expression.Folding;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Works out from the lines of a {@code frame} block what the runtime can rely on. */
final class FrameTraits {
  private static final Expr ZERO = new Expr.Literal(0);

  private FrameTraits() {}

  static Map<Trait, Expr> of(FrameResolver frame, boolean isVideo, List<Carrier> carriers) {
    Map<Trait, Expr> traits = new EnumMap<>(Trait.class);
    BiConsumer<Trait, Boolean> set = (trait, holds) -> traits.put(trait, Folding.truth(holds));
    set.accept(Trait.UNITS, frame.ofUnits());
    set.accept(Trait.KEYS, frame.line("key if").isPresent());
    set.accept(Trait.BEGINNINGS, frame.line("begins if").isPresent());
    set.accept(Trait.MARKER_ENDS, frame.ofUnits());
    set.accept(
        Trait.OPTIONAL_LIST, carriers.stream().anyMatch(c -> hasOptionalList(frame.schema(), c)));
    List<Carrier> pieces = carriers.stream().filter(c -> c.packing() == Packing.PIECE).toList();
    if (!pieces.isEmpty()) {
      FramePlan.Reading reading = pieces.get(0).reading();
      boolean byMarker = reading.last().descendants().anyMatch(FramePlan.MARKER::equals);
      set.accept(Trait.MARKER_ENDS, frame.ofUnits() || isVideo || byMarker);
      set.accept(Trait.FIRST_FLAGS, !reading.first().equals(Expr.FALSE));
      set.accept(Trait.LAST_FLAGS, !reading.last().equals(Expr.FALSE));
      set.accept(Trait.POSITIONS, !reading.position().equals(ZERO));
      set.accept(Trait.PIECE_LISTS, FramePlan.isInList(pieces.get(0).data()));
      set.accept(Trait.PLAIN_PIECES, pieces.stream().allMatch(c -> isPlain(frame.schema(), c)));
      set.accept(Trait.COUNTS_PIECES, pieces.stream().anyMatch(FrameTraits::countsPieces));
    }
    for (Carrier carrier : carriers) {
      Packing packing = carrier.packing();
      if (packing != null && !carrier.sentIf().equals(Expr.FALSE)) {
        Trait sends =
            switch (packing) {
              case WHOLE -> Trait.SENDS_WHOLE;
              case SEVERAL -> Trait.SENDS_SEVERAL;
              case PIECE -> Trait.SENDS_PIECES;
            };
        traits.merge(sends, carrier.sentIf(), (a, b) -> new Expr.Binary(Operator.OR, a, b));
      }
    }
    traits.values().removeIf(Expr.FALSE::equals);
    return traits;
  }

  private static boolean hasOptionalList(Schema schema, Carrier carrier) {
    return carrier.packing() == Packing.SEVERAL
        && !carrier.sentIf().equals(Expr.FALSE)
        && schema
            .struct(carrier.struct())
            .field(carrier.data().first().name())
            .orElseThrow()
            .canBeAbsent();
  }

  private static boolean countsPieces(Carrier carrier) {
    return carrier.assignments().stream()
        .flatMap(assignment -> assignment.value().descendants())
        .anyMatch(CarrierResolver.PIECE_COUNT::equals);
  }

  private static boolean isPlain(Schema schema, Carrier carrier) {
    Struct struct = schema.struct(carrier.struct());
    Field last = struct.fields().get(struct.fields().size() - 1);
    FramePlan.Reading reading = carrier.reading();
    List<Expr> reads = new ArrayList<>(List.of(reading.skip()));
    struct.lets().forEach(let -> reads.add(let.value()));
    struct.rules().forEach(rule -> reads.add(rule.condition()));
    carrier
        .assignments()
        .forEach(assignment -> reads.addAll(List.of(assignment.value(), assignment.guard())));
    struct.fields().stream()
        .filter(field -> field.role() instanceof Role.Derived)
        .forEach(field -> reads.add(((Role.Derived) field.role()).formula()));
    return carrier.data().equals(FieldPath.of(last.name()))
        && last.runsToEndItself()
        && schema.layout(struct).sizeField().isEmpty()
        && !reading.first().equals(Expr.FALSE)
        && reading.position().equals(ZERO)
        && reads.stream()
            .flatMap(Expr::descendants)
            .noneMatch(part -> variesByPiece(part, last.name()));
  }

  private static boolean variesByPiece(Expr expr, String data) {
    return expr instanceof Expr.Argument argument
        ? argument.name().matches("position|sequence")
        : expr instanceof Expr.Read read
            && List.of(data, FramePlan.PACKET).contains(read.path().first().name());
  }
}
