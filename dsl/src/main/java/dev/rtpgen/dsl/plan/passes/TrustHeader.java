package dev.rtpgen.dsl.plan.passes;

import static dev.rtpgen.dsl.plan.Terms.choose;
import static dev.rtpgen.dsl.plan.Terms.differs;
import static dev.rtpgen.dsl.plan.Terms.number;
import static dev.rtpgen.dsl.plan.Terms.slot;
import static dev.rtpgen.dsl.plan.Terms.term;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Steps;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.Terms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Stores no flag or count that the cached first word has already. A field that such a flag leaves
 * out, or a list that such a count leaves empty, then costs one test and no store.
 */
final class TrustHeader {
  private static final Optional<Expr> BIG_ENDIAN = Optional.of(Expr.FALSE);

  private TrustHeader() {}

  static ReadPlan run(ReadPlan plan) {
    StructInfo info = plan.info();
    int cached = plan.assigned(Word.class).stream().mapToInt(Word::bits).sum();
    // A byte order that is computed could change after framing.
    Set<Expr> inHeader =
        info.firstRun().run().stream()
            .filter(placed -> placed.offset() + placed.bits() <= cached)
            .map(Layout.Placed::field)
            .filter(field -> field.isNamed() && !field.canBeAbsent())
            .filter(field -> field.type().asInt().map(Type.Int::little).equals(BIG_ENDIAN))
            .map(Terms::read)
            .collect(Collectors.toSet());

    Map<Slot, Term> formulas = new HashMap<>();
    Set<Term> behindFlag = new HashSet<>();
    for (Field field : info.struct.fields()) {
      Slot size = slot(field, Fact.SIZE);
      if (field.condition().filter(inHeader::contains).isPresent()) {
        formulas.put(slot(field, Fact.ON_WIRE), term(field.condition()));
        if (field.isNamed() && !plan.formulas().containsKey(size)) {
          formulas.put(
              size, choose(term(field.condition()), slot(field, Fact.LAST_SIZE), number(0)));
          behindFlag.add(size);
        }
      } else if (field.isAlwaysOnWire()
          && field.type() instanceof Type.ListOf list
          && info.isUniform(list)
          && list.extent() instanceof Extent.Count counted
          && inHeader.contains(counted.count())) {
        formulas.put(slot(field, Fact.COUNT), term(counted.count()));
      }
    }

    List<Step> steps =
        Steps.rewrite(
            plan.framing(),
            step -> {
              if (step instanceof Branch branch) {
                List<Step> then =
                    Steps.rewrite(
                        branch.then(),
                        inner ->
                            List.of(
                                inner instanceof Assign assign
                                        && behindFlag.contains(assign.target())
                                    ? new Assign(
                                        slot(((Slot) assign.target()).field(), Fact.LAST_SIZE),
                                        assign.value())
                                    : inner));
                return List.of(
                    new Branch(branch.condition(), then, branch.otherwise(), branch.routine()));
              } else if (step instanceof Load load
                  && formulas.containsKey(slot(load.field(), Fact.COUNT))
                  && plan.formulas().containsKey(slot(load.field(), Fact.SIZE))) {
                return List.of(
                    new Branch(differs(slot(load.field(), Fact.COUNT), number(0)), List.of(load)));
              }
              return List.of(step);
            });
    return plan.withFraming(steps).deriving(formulas);
  }
}
