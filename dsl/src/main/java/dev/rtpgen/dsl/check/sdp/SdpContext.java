package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.check.Symbols;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.check.resolve.Rules;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.MemberSyntax.RuleSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** What the parts of one declaration are resolved against. */
record SdpContext(Program program, Symbols.Symbol symbol, Diagnostics diagnostics) {

  /** Resolves each item, and reports and leaves out those that are refused. */
  <S, T> List<T> each(List<S> items, Function<S, T> resolver) {
    List<T> resolved = new ArrayList<>();
    for (S item : items) {
      try {
        resolved.add(resolver.apply(item));
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
      }
    }
    return resolved;
  }

  Struct struct(Name name) {
    Symbols.Symbol found = program.symbols().resolve(name, symbol.file());
    if (found.syntax() instanceof DeclarationSyntax.EnumSyntax
        || found.syntax() instanceof SdpSyntax) {
      throw new Refusal(Code.BAD_TYPE, name.span(), name + " is not a struct or union");
    } else if (program.flawed().contains(found.name())) {
      throw Refusal.silent();
    }
    return program.schema().struct(found.name());
  }

  List<Rule> rules(List<RuleSyntax> rules, SdpScope scope, Doc owner) {
    return each(
        rules,
        syntax -> {
          Rule rule = Rules.resolve(syntax, scope, Docs.of(syntax.preamble(), owner, diagnostics));
          SdpScope.refuseSizes(rule.condition(), syntax.span());
          String position = rule.loop() == null ? "" : rule.loop().variable();
          SdpScope.refuseReuse(position, rule.condition(), syntax.span());
          for (Rule.Part part : rule.message()) {
            if (part instanceof Rule.Shown shown) {
              SdpScope.refuseReuse(
                  position, SdpScope.refuseSizes(shown.value(), syntax.span()), syntax.span());
            }
          }
          return rule;
        });
  }

  /** A string that must be one word of SDP. */
  static String token(Name string, String what, String separators) {
    String text = string.text();
    if (text.isEmpty()
        || text.chars().anyMatch(c -> c <= ' ' || c > '~' || separators.indexOf(c) >= 0)) {
      String signs = String.join(" ", separators.chars().mapToObj(Character::toString).toList());
      throw new Refusal(
          Code.BAD_TYPE, string.span(), what + " must be one ASCII word, without " + signs);
    }
    return text;
  }

  static Policy policy(Name word) {
    List<String> names =
        Arrays.stream(Policy.values()).map(p -> p.name().toLowerCase(Locale.ROOT)).toList();
    if (!names.contains(word.text())) {
      throw new Refusal(
          Code.BAD_CLAUSE,
          word.span(),
          "unknown answer policy " + word,
          Spelling.suggest(word.text(), names));
    }
    return Policy.valueOf(word.text().toUpperCase(Locale.ROOT));
  }

  static int number(ExpressionSyntax syntax, String what, int low, int high) {
    long value = ExpressionChecker.constant(syntax, ValueType.Scalar.INT);
    if (value < low || value > high) {
      throw new Refusal(
          Code.OUT_OF_RANGE,
          syntax.span(),
          what + " must be in " + low + ".." + high + ", not " + value);
    }
    return (int) value;
  }

  /** Ranges that must lie within bounds. */
  static List<Range> ranges(
      List<ExpressionSyntax.RangeSyntax> ranges, String what, int low, int high) {
    for (ExpressionSyntax.RangeSyntax range : ranges) {
      number(range.low(), what, low, high);
      number(range.high(), what, low, high);
    }
    return ExpressionChecker.ranges(ranges, ValueType.Scalar.INT);
  }
}
