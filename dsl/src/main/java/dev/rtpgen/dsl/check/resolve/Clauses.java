package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.syntax.Clause;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The clauses of one field by keyword, each {@code else} with the clause that it follows. */
final class Clauses {
  private static final List<String> REACTIONS = List.of("error", "warning", "ignore");

  private final Map<String, Clause> byKeyword = new LinkedHashMap<>();
  private final Map<String, Clause> elseAfter = new HashMap<>();

  Clauses(List<Clause> written, ExpressionChecker checker) {
    String previous = "";
    for (Clause clause : written.stream().flatMap(c -> split(c, checker)).toList()) {
      boolean isElse = clause.keyword().equals("else");
      if ((isElse ? elseAfter.put(previous, clause) : byKeyword.put(clause.keyword(), clause))
          != null) {
        throw new Refusal(
            Code.BAD_CLAUSE, clause.span(), "'" + clause.keyword() + "' is given twice");
      }
      previous = isElse ? previous : clause.keyword();
    }
  }

  /**
   * In {@code x: u8 if flag in 1..9} the parser gives the range to the condition. Where that makes
   * no sense and the condition alone does, the range is the field's.
   */
  private static Stream<Clause> split(Clause clause, ExpressionChecker checker) {
    ExpressionSyntax operand = clause.operand();
    List<ExpressionSyntax.RangeTest> cut = new ArrayList<>();
    ExpressionSyntax rest = operand == null ? null : withoutLastRange(operand, cut);
    if (operand == null || rest == null || cut.isEmpty()) {
      return Stream.of(clause);
    }
    boolean isFormula = clause.keyword().equals("=");
    if (isCondition(operand, checker) || (!isFormula && !isCondition(rest, checker))) {
      return Stream.of(clause);
    }
    return Stream.of(
        new Clause(clause.keyword(), clause.span(), rest, List.of()),
        new Clause("in", cut.get(0).span(), null, cut.get(0).ranges()));
  }

  private static ExpressionSyntax withoutLastRange(
      ExpressionSyntax syntax, List<ExpressionSyntax.RangeTest> cut) {
    if (syntax instanceof ExpressionSyntax.RangeTest test) {
      cut.add(test);
      return test.value();
    } else if (syntax instanceof ExpressionSyntax.Infix e) {
      return new ExpressionSyntax.Infix(
          e.span(), e.operator(), e.left(), withoutLastRange(e.right(), cut));
    } else if (syntax instanceof ExpressionSyntax.Ternary e) {
      return new ExpressionSyntax.Ternary(
          e.span(), e.condition(), e.then(), withoutLastRange(e.otherwise(), cut));
    }
    return syntax;
  }

  private static boolean isCondition(ExpressionSyntax syntax, ExpressionChecker checker) {
    try {
      return checker.scalar(syntax).isBool();
    } catch (Refusal refusal) {
      return false;
    }
  }

  Optional<Clause> get(String keyword) {
    return Optional.ofNullable(byKeyword.get(keyword));
  }

  Optional<ExpressionSyntax> operand(String keyword) {
    return get(keyword).map(Clause::operand);
  }

  /** Refuses these clauses on {@code what}. */
  void refuse(List<String> keywords, String what, @Nullable String fix) {
    for (Clause clause : byKeyword.values()) {
      if (keywords.contains(clause.keyword())) {
        throw new Refusal(
            Code.BAD_CLAUSE,
            clause.span(),
            "'" + clause.keyword() + "' does not apply to " + what,
            fix);
      }
    }
  }

  /** Refuses an {@code else} that follows neither of the clauses that can have one. */
  void refuseLooseElse() {
    elseAfter.forEach(
        (keyword, clause) -> {
          if (!keyword.equals("in") && !keyword.equals("meaningful")) {
            throw new Refusal(
                Code.BAD_CLAUSE, clause.span(), "'else' must follow 'in' or 'meaningful if'");
          }
        });
  }

  Reaction reactionAfter(String keyword, Reaction fallback) {
    Clause clause = elseAfter.get(keyword);
    return clause == null ? fallback : reaction(clause);
  }

  /** The reaction of reserved bits or alignment, wherever their one {@code else} stands. */
  Reaction onlyReaction(Reaction fallback) {
    List<Clause> all =
        elseAfter.values().stream()
            .sorted(Comparator.comparingInt(clause -> clause.span().column()))
            .toList();
    if (all.size() > 1) {
      throw new Refusal(Code.BAD_CLAUSE, all.get(1).span(), "'else' is given twice");
    }
    return all.isEmpty() ? fallback : reaction(all.get(0));
  }

  private static Reaction reaction(Clause clause) {
    ExpressionSyntax.Reference word =
        (ExpressionSyntax.Reference) Objects.requireNonNull(clause.operand());
    if (!REACTIONS.contains(word.name())) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          word.span(),
          "'else' cannot be followed by " + word.name(),
          Spelling.suggest(word.name(), REACTIONS));
    }
    return Reaction.valueOf(word.name().toUpperCase(Locale.ROOT));
  }
}
