package dev.rtpgen.schema.docs;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.FrameDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a page says about a format's SDP. */
final class SdpSections {
  private final Schema schema;
  private final Links links;
  private final Page page;

  SdpSections(Schema schema, Links links, Page page) {
    this.schema = schema;
    this.links = links;
    this.page = page;
  }

  static Text mediaTypes(PayloadDeclaration payload) {
    return Text.join(
        ", ", payload.kinds().stream().map(kind -> Text.code(kind + "/" + payload.encoding())));
  }

  void addPayload(PayloadDeclaration payload) {
    page.heading(2, "SDP");
    page.table(facts(payload), "Property", "Value");
    if (!payload.fields().isEmpty()) {
      page.heading(3, "fmtp parameters");
      List<List<Text>> rows = new ArrayList<>();
      addFields(payload.fields(), "", payload.policy(), rows);
      page.table(rows, "Parameter", "Values", "If left out", "In an answer", "Meaning");
      page.listing("abnf", Abnf.of(payload));
    }
    if (!payload.negotiation().source().isEmpty()) {
      page.heading(3, "Derived values and answer rules");
      page.listing(
          "text",
          payload.negotiation().source().stream()
              .flatMap(String::lines)
              .map(line -> line.replaceFirst("^  ", ""))
              .toList());
    }
    addRules(payload);
    addExample(new SdpSamples(schema, payload).media(payload));
    if (payload.frame() != null) {
      addFrames(payload.frame());
    }
  }

  private void addFrames(FrameDeclaration frame) {
    page.heading(2, "Frames");
    page.comment(frame.doc());
    page.paragraph(
        frame.ofUnits()
            ? "A frame is the units of one timestamp, each behind a length of 4 bytes. "
            : "",
        frame.condition().equals(Expr.TRUE)
            ? "Frames map to packets as follows."
            : Text.of(
                "If ",
                Wording.condition(frame.condition()),
                ", frames map to packets as follows."));
    page.table(
        frame.lines().stream()
            .map(line -> List.of(Text.code(line.text()), Text.flat(line.doc())))
            .toList(),
        "Declaration",
        "Note");
    for (FrameDeclaration.Exchange example : frame.examples()) {
      page.heading(3, "Packets and their frames");
      if (!example.fmtp().isEmpty()) {
        page.paragraph("With ", Text.code(example.fmtp()), ":");
      }
      Stream<String> packets =
          example.packets().stream().map(p -> p.flags().contains("lost") ? "lost" : "packet " + p);
      page.listing(
          "text",
          Stream.concat(packets, example.frames().stream().map(f -> "frame  " + f)).toList());
    }
  }

  void addToken(AttributeDeclaration token) {
    page.paragraph(
        "In ",
        Text.code(token.attribute()),
        token.isExtension() ? ", the URI " : ", the token ",
        Text.join(" or ", token.tokens().stream().map(Text::code)),
        token.blocks().isEmpty()
            ? ""
            : Text.of(
                token.isExtension() ? " names the header extension " : " asks for ",
                Text.join(" and ", token.blocks().stream().map(links::to))),
        ". ",
        Text.flat(token.doc().text()),
        token.doc().spec() == null ? "" : Text.of(" See ", Links.toSpec(token.doc().spec()), "."));
    List<List<Text>> rows = new ArrayList<>();
    addFields(token.fields(), "", null, rows);
    page.table(rows, "Parameter", "Values", "If left out", "Meaning");
    page.listing("abnf", Abnf.of(token));
    addRules(token);
    addExample(new SdpSamples(schema, token).attribute(token));
  }

  private List<List<Text>> facts(PayloadDeclaration payload) {
    List<List<Text>> rows = new ArrayList<>();
    fact(rows, "Media type", mediaTypes(payload));
    fact(rows, "Clock rate", limit(payload.rates(), " Hz"));
    if (payload.sampleRate() > 0) {
      fact(rows, "Sample rate", payload.sampleRate() + " Hz");
    }
    fact(rows, "Channels", limit(payload.channels(), ""));
    Stream<String> types =
        payload.staticTypes().stream()
            .map(
                t ->
                    t.number()
                        + " ("
                        + t.rate()
                        + " Hz, "
                        + Words.count(t.channels(), "channel")
                        + ")");
    fact(
        rows,
        "Payload type",
        Stream.concat(types, Stream.of("dynamic")).collect(Collectors.joining(", ")));
    PayloadDeclaration.Times times = payload.times();
    if (times.ptime() > 0) {
      fact(rows, "Default ptime", times.ptime() + " ms");
    }
    if (times.maxptime() > 0) {
      fact(rows, "Default maxptime", times.maxptime() + " ms");
    }
    if (times.step() > 0) {
      fact(rows, "Packet times", "multiples of " + times.step() + " ms; others are a warning");
    }
    fact(
        rows,
        "Other parameters",
        payload.dropsUnknown() ? "left out of an answer" : "repeated in an answer");
    if (payload.auxiliary()) {
      fact(rows, "Use", "only beside another format");
    }
    payload.bodies().forEach(body -> fact(rows, "Layout", body(body)));
    PayloadDeclaration.Unit unit = payload.unit();
    if (unit != null && !unit.ticks().equals(new Expr.Literal(0))) {
      fact(
          rows,
          "Duration",
          Text.of(Wording.amount(unit.ticks()), " ticks for each of ", Text.code(unit.field())));
    }
    return rows;
  }

  private static void fact(List<List<Text>> rows, String name, Object value) {
    rows.add(List.of(Text.of(name), Text.of(value)));
  }

  private Text body(PayloadDeclaration.Body body) {
    String arguments =
        body.arguments().stream().map(ExprText::of).collect(Collectors.joining(", "));
    return Text.of(
        links.to(body.struct()),
        arguments.isEmpty() ? "" : Text.of(" with ", Text.code(arguments)),
        body.condition().equals(Expr.TRUE)
            ? ""
            : Text.of(", if ", Wording.condition(body.condition())));
  }

  private static String limit(PayloadDeclaration.Limit limit, String unit) {
    return limit.ranges().isEmpty()
        ? "any"
        : Wording.ranges(limit.ranges())
            + unit
            + (limit.otherwise() == Severity.WARNING ? "; another is a warning" : "");
  }

  /**
   * A row for each field, and for those of its groups. Tokens have no policy, and no such column.
   */
  private static void addFields(
      List<TextField> fields, String prefix, @Nullable Policy outer, List<List<Text>> rows) {
    for (TextField field : fields) {
      Policy policy = outer == null ? null : Objects.requireNonNullElse(field.policy(), outer);
      List<Text> row =
          new ArrayList<>(
              List.of(Text.code(prefix + field.key()), values(field.type()), ifLeftOut(field)));
      if (policy != null) {
        row.add(Text.of(answer(policy)));
      }
      List<Text> meaning = new ArrayList<>(List.of(Text.flat(field.doc().text())));
      if (field.type().leaf() instanceof TextType.Words words) {
        words.words().stream()
            .filter(word -> !word.doc().text().isEmpty())
            .forEach(
                word ->
                    meaning.add(
                        Text.of(Text.code(word.text()), ": ", Text.flat(word.doc().text()))));
      }
      meaning.add(
          Text.of(field.tolerant() ? "A value that cannot be read is only a warning." : ""));
      row.add(Text.join(" ", meaning.stream()));
      rows.add(row);
      if (field.type().leaf() instanceof TextType.Group group) {
        addFields(group.fields(), prefix + field.key() + ".", policy, rows);
      }
    }
  }

  private static Text ifLeftOut(TextField field) {
    String given = field.defaultText();
    return given != null ? Text.code(given) : Text.of(field.required() ? "an error" : "no value");
  }

  private static Text values(TextType type) {
    if (type instanceof TextType.Int integer) {
      int digits = integer.hexDigits();
      return Text.of(
          Wording.ranges(integer.ranges()),
          digits == 0 ? "" : digits < 0 ? ", in hex" : ", as " + Words.count(digits, "hex digit"));
    } else if (type instanceof TextType.Words words) {
      return Text.join(", ", words.words().stream().map(word -> Text.code(word.text())));
    } else if (type instanceof TextType.Binary binary) {
      String sizes = binary.sizes().isEmpty() ? "" : Wording.ranges(binary.sizes()) + " ";
      return Text.of(sizes, "bytes in ", binary.base64() ? "base64" : "hex");
    } else if (type instanceof TextType.NumberSet set) {
      return Text.of("a set of ", Wording.ranges(set.ranges()));
    } else if (type instanceof TextType.ListOf list) {
      return Text.of(
          list.isSet()
              ? "a set of "
              : list.separator().equals(";") ? "a repeated list of " : "a list of ",
          list.element() instanceof TextType.Group ? "groups" : values(list.element()));
    } else if (type instanceof TextType.Flag) {
      return Text.of("0, 1, or the name alone");
    }
    return Text.of(
        type instanceof TextType.Group
            ? "a group"
            : type instanceof TextType.Text ? "text" : "a decimal number");
  }

  private static String answer(Policy policy) {
    return switch (policy) {
      case SAME -> "the same";
      case SAME_OR_OWN -> "the same; the answerer's if the offer has none";
      case OFFERED -> "the offer's";
      case OWN -> "the answerer's";
      case MINIMUM -> "the lower";
      case MAXIMUM -> "the higher";
      case ACCEPTED -> "the offer's, if the answer has those payload types";
      case INTERSECTION -> "what both have";
    };
  }

  private void addRules(SdpDeclaration declaration) {
    if (!declaration.rules().isEmpty()) {
      page.heading(3, "SDP rules");
      page.table(
          declaration.rules().stream()
              .map(rule -> StructSections.rule(rule, declaration.doc()))
              .toList(),
          "Requirement",
          "If broken");
    }
  }

  private void addExample(Optional<List<String>> lines) {
    page.heading(3, "SDP example");
    lines.ifPresentOrElse(
        found -> page.listing("sdp", found),
        () -> page.paragraph("None was found that keeps every rule."));
  }
}
