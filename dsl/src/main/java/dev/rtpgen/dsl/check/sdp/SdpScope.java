package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.dsl.syntax.Limits;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax.LetLine;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names in the expressions of a payload or token.
 *
 * @param lets for a payload, {@code rate}, {@code channels} and the lets so far
 * @param incomplete whether an error elsewhere may be why a name is unknown
 */
record SdpScope(List<TextField> fields, Map<String, Term.Computed> lets, boolean incomplete)
    implements Scope {
  /** What a payload's lets start with. */
  static Map<String, Term.Computed> stream() {
    Map<String, Term.Computed> lets = new LinkedHashMap<>();
    for (String name : List.of("rate", "channels")) {
      lets.put(name, new Term.Computed(new Expr.Argument(name, false), ValueType.Scalar.INT));
    }
    return lets;
  }

  /** Adds a let, whose value then stands wherever its name does. */
  LetLine define(LetLine let, Scope sees) {
    Name name = let.name();
    if (sees.names().contains(name.text())) {
      throw new Refusal(Code.DUPLICATE_NAME, name.span(), name + " is already declared");
    }
    Expr value = new ExpressionChecker(sees).scalar(let.value());
    if (value.descendants().count() > Limits.LET_TERMS || depth(value) > Limits.EXPRESSION_DEPTH) {
      throw new Refusal(
          Code.LIMIT,
          name.span(),
          "with the lets that it uses, "
              + name
              + " has more than "
              + Limits.LET_TERMS
              + " terms, or is more than "
              + Limits.EXPRESSION_DEPTH
              + " deep");
    }
    lets.put(
        name.text(),
        new Term.Computed(
            refuseSizes(value, name.span()),
            value.isBool() ? ValueType.Scalar.BOOL : ValueType.Scalar.INT));
    return let;
  }

  /** In reading order, a node's descendants follow it, and each of them lies one level lower. */
  private static int depth(Expr expr) {
    List<Expr> nodes = expr.descendants().toList();
    int[] levels = new int[nodes.size()];
    for (int i = 0; i < levels.length; i++) {
      for (long below = nodes.get(i).descendants().count() - 1; below >= 0; below--) {
        levels[i + (int) below]++;
      }
    }
    return Arrays.stream(levels).max().orElseThrow();
  }

  @Override
  public Optional<Term> find(String name, Span at) {
    if (lets.containsKey(name)) {
      return Optional.of(lets.get(name));
    }
    for (TextField field : fields) {
      if (field.name().equals(name)) {
        return Optional.of(new Term.Place(FieldPath.of(name), shape(field.type())));
      }
    }
    if (incomplete) {
      throw Refusal.silent();
    }
    return Optional.empty();
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(lets.keySet().stream(), fields.stream().map(TextField::name)).toList();
  }

  static Expr refuseSizes(Expr expr, Span at) {
    if (expr.descendants().anyMatch(Expr.SizeOf.class::isInstance)) {
      throw new Refusal(
          Code.NOT_AVAILABLE,
          at,
          "size() measures layouts, not parameters",
          "limit the bytes in the type, as in hex in 3");
    }
    expr.descendants()
        .forEach(
            part -> {
              if (part instanceof Expr.Aggregate outer) {
                refuseReuse(outer.variable(), outer.body(), at);
              }
            });
    return expr;
  }

  /** A let can bring its list position into the reach of another of that name. */
  static void refuseReuse(String variable, Expr body, Span at) {
    if (body.descendants()
        .anyMatch(
            part -> part instanceof Expr.Aggregate inner && inner.variable().equals(variable))) {
      throw new Refusal(
          Code.DUPLICATE_NAME,
          at,
          variable + " is also a list position in a let that is used here",
          "choose another name");
    }
  }

  static ValueType shape(TextType type) {
    if (type instanceof TextType.Int) {
      return ValueType.Scalar.INT;
    } else if (type instanceof TextType.Flag) {
      return ValueType.Scalar.BOOL;
    } else if (type instanceof TextType.NumberSet) {
      return new ValueType.Sequence(ValueType.Scalar.INT);
    } else if (type instanceof TextType.ListOf list) {
      return new ValueType.Sequence(shape(list.element()));
    } else if (type instanceof TextType.Words words) {
      Map<String, Long> constants = new LinkedHashMap<>();
      for (int i = 0; i < words.words().size(); i++) {
        constants.put(words.words().get(i).name(), i + 1L);
        constants.putIfAbsent(words.words().get(i).text(), i + 1L);
      }
      return new ValueType.Named(words.className(), constants);
    } else if (type instanceof TextType.Group group) {
      Map<String, ValueType> parts = new LinkedHashMap<>();
      group.fields().forEach(field -> parts.put(field.name(), shape(field.type())));
      return new ValueType.Group(group.className(), parts);
    }
    return new ValueType.Opaque(
        type instanceof TextType.Decimal
            ? "a decimal"
            : type instanceof TextType.Text ? "text" : "bytes");
  }
}
