package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Shape;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The names in the expressions of a payload or token.
 *
 * @param hasStream whether {@code rate} and {@code channels} are among them
 * @param incomplete whether an error elsewhere may be why a name is unknown
 */
record SdpScope(List<TextField> fields, boolean hasStream, boolean incomplete) implements Scope {
  static final List<String> STREAM_NAMES = List.of("rate", "channels");

  @Override
  public Optional<Term> find(String name, Span at) {
    if (hasStream && STREAM_NAMES.contains(name)) {
      return Optional.of(new Term.Computed(new Expr.Argument(name, false), Shape.Scalar.INT));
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
    return Stream.concat(
            hasStream ? STREAM_NAMES.stream() : Stream.empty(),
            fields.stream().map(TextField::name))
        .toList();
  }

  static Expr refuseSizes(Expr expr, Span at) {
    if (expr.descendants().anyMatch(Expr.SizeOf.class::isInstance)) {
      throw new Refusal(
          Code.NOT_AVAILABLE,
          at,
          "size() measures layouts, not parameters",
          "limit the bytes in the type, as in hex in 3");
    }
    return expr;
  }

  private static Shape shape(TextType type) {
    if (type instanceof TextType.Int) {
      return Shape.Scalar.INT;
    } else if (type instanceof TextType.Flag) {
      return Shape.Scalar.BOOL;
    } else if (type instanceof TextType.NumberSet) {
      return new Shape.Sequence(Shape.Scalar.INT);
    } else if (type instanceof TextType.ListOf list) {
      return new Shape.Sequence(shape(list.element()));
    } else if (type instanceof TextType.Words words) {
      Map<String, Long> constants = new LinkedHashMap<>();
      for (int i = 0; i < words.words().size(); i++) {
        constants.put(words.words().get(i).name(), i + 1L);
        constants.putIfAbsent(words.words().get(i).text(), i + 1L);
      }
      return new Shape.Named(words.className(), constants);
    } else if (type instanceof TextType.Group group) {
      Map<String, Shape> parts = new LinkedHashMap<>();
      group.fields().forEach(field -> parts.put(field.name(), shape(field.type())));
      return new Shape.Group(group.className(), parts);
    }
    return new Shape.Opaque(
        type instanceof TextType.Decimal
            ? "a decimal"
            : type instanceof TextType.Text ? "text" : "bytes");
  }
}
