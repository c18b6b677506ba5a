package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.check.resolve.Rules;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.interpret.sdp.TextSyntaxes;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax.ParameterClause;
import dev.rtpgen.dsl.syntax.SdpSyntax.ParameterLine;
import dev.rtpgen.dsl.syntax.ValueSyntax;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Resolves the fmtp parameters of one payload. */
final class ParameterResolver {
  private static final List<String> RECORD_NAMES = List.of("rate", "channels", "unknown");

  private final TextTypes types;
  private final Doc owner;
  private final boolean keyless;
  private final Diagnostics diagnostics;
  private final Set<String> names = new HashSet<>();
  private final Set<String> keys = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  ParameterResolver(String payload, Doc owner, boolean keyless, Diagnostics diagnostics) {
    this.types = new TextTypes(payload, owner);
    this.owner = owner;
    this.keyless = keyless;
    this.diagnostics = diagnostics;
  }

  TextField resolve(ParameterLine line) {
    Span span = line.label().span();
    String name = TextTypes.identifier(line.label());
    String key =
        SdpContext.token(new Name(TextTypes.text(line.label()), span), "a parameter's name", "=;");
    if (RECORD_NAMES.contains(name)) {
      throw new Refusal(
          Code.RESERVED_NAME,
          span,
          "every payload already has " + name,
          "write my_" + name + " \"" + key + "\": ...");
    } else if (!names.add(name) || !keys.add(key)) {
      throw new Refusal(
          Code.DUPLICATE_NAME,
          span,
          "the parameter " + key + " is already declared, in some spelling");
    }
    TextType type = types.resolve(line.type(), name);
    if (!keyless && literals(type).anyMatch(text -> text.contains(";"))) {
      throw new Refusal(
          Code.BAD_TYPE, span, "a semicolon ends a parameter, so it cannot be part of " + key);
    }
    Map<String, ParameterClause> clauses = clauses(line);
    if (clauses.containsKey("repeated")) {
      if (keyless || type.isList() || type instanceof TextType.Flag) {
        throw new Refusal(
            Code.BAD_CLAUSE,
            span,
            "a flag, a list or a keyless parameter cannot be repeated",
            "put the value in a group");
      }
      type = new TextType.ListOf(";", type, false);
    }
    ParameterClause fallback = clauses.get("default");
    ParameterClause answer = clauses.get("answer");
    ParameterClause otherwise = clauses.get("else");
    String defaultText =
        fallback != null
            ? defaultText(Objects.requireNonNull(fallback.value()), type)
            : type instanceof TextType.Flag ? "0" : null;
    boolean required = defaultText == null && !clauses.containsKey("optional");
    if (required && clauses.containsKey("added")) {
      throw new Refusal(
          Code.BAD_CLAUSE, span, "an added parameter must be optional, or have a default");
    }
    return new TextField(
        name,
        key,
        type,
        required,
        defaultText,
        answer == null ? null : TextTypes.policy(Objects.requireNonNull(answer.word()), type),
        otherwise != null && Rules.severity(otherwise.word()) == Severity.WARNING,
        clauses.containsKey("added"),
        Docs.of(line.preamble(), owner, diagnostics),
        Docs.position(span));
  }

  private static Map<String, ParameterClause> clauses(ParameterLine line) {
    Map<String, ParameterClause> clauses = new HashMap<>();
    for (ParameterClause clause : line.clauses()) {
      if (clauses.put(clause.keyword().text(), clause) != null) {
        throw new Refusal(
            Code.BAD_CLAUSE, clause.keyword().span(), clause.keyword() + " is given twice");
      } else if (clauses.containsKey("optional") && clauses.containsKey("default")) {
        throw new Refusal(
            Code.BAD_CLAUSE,
            clause.keyword().span(),
            "a parameter with a default is already optional",
            "remove optional");
      }
    }
    return clauses;
  }

  private static Stream<String> literals(TextType type) {
    if (type instanceof TextType.ListOf list) {
      return Stream.concat(Stream.of(list.separator()), literals(list.element()));
    } else if (type instanceof TextType.Words words) {
      return words.words().stream().map(TextType.Word::text);
    }
    return type instanceof TextType.Group group ? literals(group.parts()) : Stream.empty();
  }

  private static Stream<String> literals(List<TextPart> parts) {
    return parts.stream()
        .flatMap(
            part ->
                part instanceof TextField field
                    ? literals(field.type())
                    : part instanceof TextPart.Option option
                        ? literals(option.parts())
                        : Stream.of(((TextPart.Literal) part).text()));
  }

  private static String defaultText(ValueSyntax value, TextType type) {
    String text = spell(value, type);
    try {
      TextSyntaxes.of(type).parse(text);
      return text;
    } catch (SdpException e) {
      throw new Refusal(
          Code.OUT_OF_RANGE, value.span(), "this default cannot be read: " + e.getMessage());
    }
  }

  private static String spell(ValueSyntax value, TextType type) {
    if (value instanceof ValueSyntax.Text text) {
      return text.value();
    } else if (value instanceof ValueSyntax.Numeral numeral) {
      int digits = type instanceof TextType.Int integer ? integer.hexDigits() : 0;
      return digits == 0
          ? numeral.value().toString()
          : String.format(Locale.ROOT, "%0" + Math.max(1, digits) + "x", numeral.value());
    } else if (value instanceof ValueSyntax.Word word && type instanceof TextType.Flag) {
      return word.word().equals("true") ? "1" : word.word().equals("false") ? "0" : word.word();
    } else if (value instanceof ValueSyntax.Word word
        && type.leaf() instanceof TextType.Words words) {
      return words.words().stream()
          .filter(w -> w.name().equals(word.word()))
          .map(TextType.Word::text)
          .findFirst()
          .orElse(word.word());
    }
    throw new Refusal(
        Code.TYPE_MISMATCH,
        value.span(),
        "this is no default for the parameter",
        "give the text as in SDP, in quotes");
  }
}
