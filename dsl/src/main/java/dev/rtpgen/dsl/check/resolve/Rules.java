package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.MessagePart;
import dev.rtpgen.dsl.syntax.MemberSyntax.RuleSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the model of a {@code require}. */
public final class Rules {
  private static final List<String> SEVERITIES = List.of("error", "warning");

  private Rules() {}

  public static Rule resolve(RuleSyntax syntax, Scope scope, Doc doc) {
    return resolve(syntax, scope, doc, false);
  }

  /** Only a struct's rule can say {@code else derive}. */
  static Rule ofStruct(RuleSyntax syntax, Scope scope, Doc doc) {
    Name word = syntax.severity();
    return resolve(syntax, scope, doc, word != null && word.text().equals("derive"));
  }

  private static Rule resolve(RuleSyntax syntax, Scope scope, Doc doc, boolean derives) {
    ExpressionChecker checker = new ExpressionChecker(scope);
    Rule.Loop loop = null;
    ExpressionSyntax list = syntax.list();
    Name index = syntax.index();
    if (list != null && index != null) {
      String name =
          checker
              .list(list)
              .bareName()
              .orElseThrow(
                  () ->
                      new Refusal(
                          Code.NOT_AVAILABLE,
                          list.span(),
                          "for takes a list that is declared right here",
                          "use all(" + index + " in " + list.span().text() + ": ...)"));
      loop = new Rule.Loop(index.text(), name);
      checker = checker.withVariable(index);
    }
    Expr condition = checker.bool(syntax.condition());
    List<Rule.Part> message = new ArrayList<>();
    for (MessagePart part : syntax.message()) {
      if (!part.text().isEmpty()) {
        message.add(new Rule.Text(part.text()));
      }
      if (part.value() != null) {
        message.add(new Rule.Shown(checker.scalar(part.value())));
      }
    }
    return new Rule(
        derives ? Severity.ERROR : severity(syntax.severity()),
        loop,
        condition,
        message,
        doc,
        Docs.position(syntax.span()),
        derives);
  }

  /** The severity that a word after {@code else} names; without one, an error. */
  public static Severity severity(@Nullable Name word) {
    if (word != null && !SEVERITIES.contains(word.text())) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          word.span(),
          "unknown severity " + word,
          Spelling.suggest(word.text(), SEVERITIES));
    }
    return word != null && word.text().equals("warning") ? Severity.WARNING : Severity.ERROR;
  }
}
