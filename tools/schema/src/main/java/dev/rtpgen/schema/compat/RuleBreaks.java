package dev.rtpgen.schema.compat;

import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the error rules of a new version that do not plainly follow from the old version's. */
final class RuleBreaks {
  private final Meanings terms;
  private final Set<Meaning> granted = new HashSet<>(Set.of(Meaning.TRUE));

  RuleBreaks(Meanings terms, List<Rule> before, Meanings.Scope scope) {
    this.terms = terms;
    for (Rule rule : before) {
      if (rule.severity() == Severity.ERROR) {
        rule.condition().conjuncts().forEach(part -> granted.add(term(rule, part, scope)));
      }
    }
  }

  void compare(List<Rule> after, Meanings.Scope scope, Report report) {
    for (Rule rule : after) {
      if (rule.severity() == Severity.ERROR && !follows(rule, rule.condition(), scope)) {
        report
            .at(rule.position())
            .add("a new or changed rule may refuse what passed: " + ExprText.of(rule.condition()));
      }
    }
  }

  private boolean follows(Rule rule, Expr part, Meanings.Scope scope) {
    if (granted.contains(term(rule, part, scope))) {
      return true;
    } else if (part instanceof Expr.Binary both && both.operator() == Operator.AND) {
      return follows(rule, both.left(), scope) && follows(rule, both.right(), scope);
    }
    return part instanceof Expr.Binary either
        && either.operator() == Operator.OR
        && (follows(rule, either.left(), scope) || follows(rule, either.right(), scope));
  }

  private Meaning term(Rule rule, Expr part, Meanings.Scope scope) {
    Rule.Loop loop = rule.loop();
    return terms.of(
        loop == null
            ? part
            : new Expr.Aggregate(Expr.Fold.ALL, loop.variable(), FieldPath.of(loop.list()), part),
        scope);
  }
}
