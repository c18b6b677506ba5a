package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Term.Cursor.END;
import static dev.rtpgen.dsl.plan.Term.Cursor.LIMIT;
import static dev.rtpgen.dsl.plan.Terms.read;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Fit;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Steps;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.WritePlan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Drops checks that cannot fail. In {@code n: u8 = count(items); items: Item[n];} each field
 * follows from the other, so a reader need not compare them, nor a writer.
 */
final class DropImpliedChecks {
  private DropImpliedChecks() {}

  static ReadPlan run(ReadPlan plan) {
    StructInfo info = plan.info();
    List<Step> framing = new ArrayList<>(plan.framing());
    Layout.Segment first = info.firstRun();
    if (first.sizeField().map(size -> ((Role.Size) size.field().role()).bias()).orElse(-1L)
        >= first.bits() / 8) {
      // The declared size cannot be less than the run that declares it.
      framing.remove(framing.indexOf(new Assign(END, LIMIT)) + 1);
    }
    return plan.withFraming(framing)
        .withChecks(
            Steps.without(
                plan.checks(),
                step ->
                    step instanceof Call call
                        ? info.nested(call.field())
                            .filter(nested -> nested.isInPackageOf(info) && isAlwaysValid(nested))
                            .isPresent()
                        : step instanceof Check check
                            && check.rule().isEmpty()
                            && check.subject().field() != null
                            && framedBy(info, check.subject().field()).isPresent()));
  }

  static WritePlan run(WritePlan plan) {
    Set<List<Object>> implied = new HashSet<>();
    for (Field framer : plan.info().struct.fields()) {
      if (!framer.canBeAbsent() && framer.role() instanceof Role.Derived derived) {
        Fit test =
            derived.formula() instanceof Expr.Present
                ? Fit.PRESENCE
                : derived.formula() instanceof Expr.CountOf ? Fit.COUNT : Fit.SIZE;
        framedBy(plan.info(), framer).ifPresent(field -> implied.add(List.of(test, field.name())));
      }
    }
    List<Step> values =
        Steps.without(
            plan.valueChecks(),
            step ->
                step instanceof Require require
                    && implied.contains(List.of(require.test(), require.field())));
    return plan.with(plan.widthChecks(), values, plan.storing());
  }

  /** Whether it is a fixed number of bytes, and any bytes will do. */
  private static boolean isAlwaysValid(StructInfo info) {
    return info.layout.constantBits().isPresent()
        && !info.struct.isUnion()
        && info.struct.doc().binding().isEmpty()
        && ReadPlan.of(info).checks().isEmpty();
  }

  /** The field whose very count, size or flag a derived field is. */
  private static Optional<Field> framedBy(StructInfo info, Field framer) {
    if (!(framer.role() instanceof Role.Derived derived)) {
      return Optional.empty();
    }
    return derived
        .formula()
        .readPath()
        .flatMap(FieldPath::bareName)
        .flatMap(info.struct::field)
        .filter(field -> isFramedBy(field, derived.formula(), read(framer)));
  }

  private static boolean isFramedBy(Field field, Expr formula, Expr framer) {
    if (formula instanceof Expr.Present) {
      return field.unavailable() == null
          && field.allowed() == null
          && !(field.presence() instanceof Field.IfBytesLeft)
          && Stream.of(field.condition(), field.meaningfulCondition())
              .flatMap(Optional::stream)
              .toList()
              .equals(List.of(framer));
    } else if (formula instanceof Expr.CountOf && field.type() instanceof Type.ListOf list) {
      return field.isAlwaysOnWire() && list.extent().equals(new Extent.Count(framer));
    }
    return formula instanceof Expr.SizeOf
        && field.isAlwaysOnWire()
        && framer.equals(
            field.type() instanceof Type.ByteString bytes ? bytes.size() : field.within());
  }
}
