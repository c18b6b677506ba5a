package dev.rtpgen.schema.lsp;

import dev.rtpgen.dsl.syntax.RtpdlParser;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATNState;
import org.antlr.v4.runtime.atn.PrecedencePredicateTransition;
import org.antlr.v4.runtime.atn.RuleStopState;
import org.antlr.v4.runtime.atn.RuleTransition;
import org.antlr.v4.runtime.atn.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Asks the grammar which keywords can come next, by walking its state machine. The parser's own
 * answer is of no use: no word is reserved, so wherever a name can stand it lists them all.
 */
final class Keywords {
  private static final int MOST_PATHS = 5000;

  /** A state, and the states to return to when its rule and those around it end. */
  private record Place(ATNState state, int precedence, @Nullable Place caller) {}

  private Keywords() {}

  /**
   * The keywords that can follow some tokens at the start of a rule; empty if they do not fit it.
   */
  static Optional<Set<String>> after(int rule, List<? extends Token> tokens) {
    Set<Place> places = new HashSet<>();
    reach(new Place(RtpdlParser._ATN.ruleToStartState[rule], 0, null), places);
    for (Token token : tokens) {
      Set<Place> next = new HashSet<>();
      for (Place place : places) {
        for (Transition step : place.state.getTransitions()) {
          if (!step.isEpsilon() && step.matches(token.getType(), 0, Integer.MAX_VALUE)) {
            reach(new Place(step.target, place.precedence, place.caller), next);
          }
        }
      }
      places = next;
    }
    return places.isEmpty()
        ? Optional.empty()
        : Optional.of(
            places.stream()
                .filter(place -> place.state.ruleIndex != RtpdlParser.RULE_name)
                .flatMap(place -> Stream.of(place.state.getTransitions()))
                .filter(step -> step.label() != null)
                .flatMap(step -> step.label().toList().stream())
                .map(type -> String.valueOf(RtpdlParser.VOCABULARY.getLiteralName(type)))
                .filter(literal -> literal.matches("'\\w+'"))
                .map(literal -> literal.replace("'", ""))
                .collect(Collectors.toCollection(TreeSet::new)));
  }

  /** Adds the places that can be reached without a token. */
  private static void reach(Place place, Set<Place> reached) {
    if (reached.size() > MOST_PATHS || !reached.add(place)) {
      return;
    }
    if (place.state instanceof RuleStopState) {
      if (place.caller != null) {
        reach(place.caller, reached);
      }
      return;
    }
    for (Transition step : place.state.getTransitions()) {
      if (step instanceof RuleTransition call) {
        Place back = new Place(call.followState, place.precedence, place.caller);
        reach(new Place(call.target, call.precedence, back), reached);
      } else if (step.isEpsilon()
          && !(step instanceof PrecedencePredicateTransition test
              && test.precedence < place.precedence)) {
        reach(new Place(step.target, place.precedence, place.caller), reached);
      }
    }
  }
}
