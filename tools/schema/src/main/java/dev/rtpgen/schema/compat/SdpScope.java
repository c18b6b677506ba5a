package dev.rtpgen.schema.compat;

import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a {@code payload} or {@code xr} declaration. SDP knows a parameter by its key and
 * a group's field by its position, so the schema's names do not count.
 *
 * @param older the old version, in which a new parameter is always left out
 */
record SdpScope(Meanings terms, SdpDeclaration declaration, SdpDeclaration older)
    implements Meanings.Scope {
  @Override
  public Meaning argument(String name) {
    if (older instanceof PayloadDeclaration payload && name.matches("rate|channels")) {
      PayloadDeclaration.Limit limit = name.equals("rate") ? payload.rates() : payload.channels();
      if (limit.otherwise() == Severity.ERROR && limit.only().isPresent()) {
        return Meaning.of(limit.only().getAsLong());
      }
    }
    return terms.symbol("argument", name);
  }

  /** A word's number is only its position in the enum, which SDP never sees. */
  @Override
  public Meaning literal(Expr.Literal literal) {
    return literal.label() == null ? Meaning.of(literal.value()) : word(literal.label());
  }

  private Meaning word(String name) {
    return Meaning.of(Long.MIN_VALUE + terms.symbol("word", name).value());
  }

  @Override
  public Meaning read(Meanings.Access access, List<Meanings.Step> path) {
    List<Object> place = new ArrayList<>();
    List<TextField> candidates = declaration.fields();
    for (Meanings.Step step : path) {
      TextField field =
          candidates.stream().filter(f -> f.name().equals(step.name())).findFirst().orElseThrow();
      if (place.isEmpty()) {
        TextField before = predecessor(field);
        if (before == null) {
          return leftOut(field, access, path);
        }
        place.add(older.fields().indexOf(before));
      } else {
        place.add(candidates.indexOf(field));
      }
      place.add(step.indices());
      candidates = field.type().leaf() instanceof TextType.Group group ? group.fields() : List.of();
    }
    return terms.symbol(access, place);
  }

  /** The old version's parameter that reads the same text as one of this version's. */
  @Nullable TextField predecessor(TextField field) {
    Stream<TextField> fields = older.fields().stream();
    return (declaration instanceof PayloadDeclaration payload && !payload.keyless()
            ? fields.filter(old -> old.key().equalsIgnoreCase(field.key()))
            : fields.skip(declaration.fields().indexOf(field)))
        .findFirst()
        .orElse(null);
  }

  private Meaning leftOut(TextField field, Meanings.Access access, List<Meanings.Step> path) {
    String text = field.defaultText();
    if (text == null) {
      return Meaning.of(0);
    } else if (access == Meanings.Access.VALUE && field.type() instanceof TextType.Int integer) {
      return Meaning.of(Long.parseLong(text, integer.hexDigits() == 0 ? 10 : 16));
    } else if (access == Meanings.Access.VALUE && field.type() instanceof TextType.Flag) {
      return text.equals("0") ? Meaning.FALSE : Meaning.TRUE;
    } else if (access == Meanings.Access.VALUE && field.type() instanceof TextType.Words words) {
      for (TextType.Word word : words.words()) {
        if (word.text().equalsIgnoreCase(text)) {
          return word(word.name());
        }
      }
    }
    return terms.symbol("new parameter", access, path);
  }
}
