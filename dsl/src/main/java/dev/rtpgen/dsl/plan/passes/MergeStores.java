package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.slot;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Piece;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.WritePlan;
import java.util.ArrayList;
import java.util.List;

/**
 * Joins the stores of neighbouring scalars, so that a printer can write whole words. A small nested
 * struct of scalars joins them as one integer.
 */
public final class MergeStores {
  private MergeStores() {}

  /** Whether a struct's writer can give all its bits as one integer. */
  public static boolean isWord(StructInfo info) {
    long bits = info.layout.constantBits().orElse(0);
    return bits > 0
        && bits < Integer.SIZE
        && !info.packed()
        && !info.struct.isUnion()
        && info.struct.fields().stream().allMatch(field -> field.type().isScalar());
  }

  static WritePlan run(WritePlan plan) {
    StructInfo info = plan.info();
    List<Step> steps = new ArrayList<>();
    List<Piece> scalars = new ArrayList<>();
    // A bit string that starts a byte is copied in whole bytes, with the zeros after its end.
    long zeroedUpTo = 0;
    for (Step step : plan.storing()) {
      Piece piece =
          step instanceof Store store && info.isFixed(store.pieces().get(0).field())
              ? asInteger(info, store.pieces().get(0))
              : null;
      long end = piece == null ? 0 : piece.bit() + info.fixedBits(piece.type()).orElseThrow();
      if (piece != null && piece.type().isScalar()) {
        if (!(end <= zeroedUpTo && scalars.isEmpty() && piece.value().equals(number(0)))) {
          scalars.add(piece);
        }
        continue;
      }
      if (!scalars.isEmpty()) {
        steps.add(new Store(List.copyOf(scalars)));
        scalars.clear();
      }
      steps.add(step);
      zeroedUpTo =
          piece != null && piece.type().isString() && !info.packed() && piece.bit() % 8 == 0
              ? (end + 7) / 8 * 8
              : 0;
    }
    return plan.with(plan.widthChecks(), plan.valueChecks(), steps);
  }

  private static Piece asInteger(StructInfo owner, Piece piece) {
    if (owner
        .nested(piece.field())
        .filter(nested -> isWord(nested) && nested.isInPackageOf(owner))
        .isEmpty()) {
      return piece;
    }
    Type word = new Type.Int((int) owner.fixedBits(piece.type()).orElseThrow(), false, Expr.FALSE);
    return new Piece(piece.field(), word, piece.bit(), 0, slot(piece.field(), Fact.AS_WORD));
  }
}
