package dev.rtpgen.schema.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The grammar of an fmtp line or an {@code a=rtcp-xr} token, in the notation of RFC 5234. */
final class Abnf {
  private static final Map<String, String> SHARED =
      Map.of(
          "base64", "1*( ALPHA / DIGIT / \"+\" / \"/\" ) *2\"=\"",
          "text", "1*( %x20-3A / %x3C-7E ) ; up to the next separator",
          "number-range", "1*DIGIT [ \"-\" 1*DIGIT ]");

  private final Map<String, String> rules = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>(SHARED.keySet());

  private Abnf() {
    taken.addAll(Set.of("alpha", "digit", "hexdig", "sp"));
  }

  static List<String> of(PayloadDeclaration payload) {
    Abnf abnf = new Abnf();
    String top = abnf.declare("parameters");
    if (payload.keyless()) {
      abnf.rules.put(top, abnf.part(payload.fields().get(0)));
    } else {
      String one = abnf.declare("parameter");
      abnf.rules.put(top, "[ " + one + " *( \";\" *SP " + one + " ) ]");
      List<String> names = payload.fields().stream().map(abnf::parameter).toList();
      abnf.rules.put(one, String.join("\n/ ", names));
    }
    return abnf.lines();
  }

  static List<String> of(AttributeDeclaration token) {
    Abnf abnf = new Abnf();
    String top = abnf.declare(token.isExtension() ? "extension" : token.tokens().get(0));
    String value = abnf.value(token.value());
    value = token.isExtension() && !value.isEmpty() ? "[ SP ] " + value : value;
    abnf.rules.put(top, (choice(token.tokens().stream()) + " " + value).strip());
    return abnf.lines();
  }

  /** Reserves a rule's name, and its place in the listing. */
  private String declare(String wanted) {
    String base =
        wanted
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-")
            .replaceFirst("^(?![a-z])", "p");
    String name = base;
    for (int n = 2; !taken.add(name); n++) {
      name = base + "-" + n;
    }
    rules.put(name, "");
    return name;
  }

  private String parameter(TextField field) {
    String name = declare(field.key());
    TextType type = field.type();
    String value =
        value(
            type instanceof TextType.ListOf list && list.separator().equals(";")
                ? list.element()
                : type);
    boolean flag = field.type() instanceof TextType.Flag;
    rules.put(
        name,
        flag
            ? literal(field.key()) + " [ \"=\" " + value + " ]"
            : literal(field.key() + "=") + " " + value);
    return name;
  }

  private String part(TextPart part) {
    if (part instanceof TextPart.Literal literal) {
      return literal(literal.text());
    } else if (part instanceof TextPart.Option option) {
      return "[ " + parts(option.parts()) + " ]";
    }
    TextField field = (TextField) part;
    return named(field.key(), field.type());
  }

  private String named(String wanted, TextType type) {
    String name = declare(wanted);
    rules.put(name, value(type));
    return name;
  }

  private String parts(List<TextPart> parts) {
    return parts.stream().map(this::part).collect(Collectors.joining(" "));
  }

  private String value(TextType type) {
    if (type instanceof TextType.Int integer) {
      boolean negative = integer.ranges().stream().mapToLong(Range::low).anyMatch(low -> low < 0);
      return integer.hexDigits() != 0
          ? (integer.hexDigits() < 0 ? "1*" : integer.hexDigits()) + "HEXDIG"
          : (negative ? "[ \"-\" ] " : "") + "1*DIGIT";
    } else if (type instanceof TextType.Decimal) {
      return "1*DIGIT [ \".\" 1*DIGIT ]";
    } else if (type instanceof TextType.Flag) {
      return choice(Stream.of("0", "1"));
    } else if (type instanceof TextType.Words words) {
      return choice(words.words().stream().map(TextType.Word::text));
    } else if (type instanceof TextType.Binary binary) {
      return binary.base64() ? shared("base64") : "1*( 2HEXDIG )";
    } else if (type instanceof TextType.NumberSet) {
      return repeated(shared("number-range"), ",");
    } else if (type instanceof TextType.ListOf list) {
      String name = list.element() instanceof TextType.Group group ? group.className() : "";
      name = list.element() instanceof TextType.Words words ? words.className() : name;
      String element =
          name.isEmpty()
              ? value(list.element())
              : named(name.replaceAll("(?<=[a-z])(?=[A-Z])", "-"), list.element());
      return repeated(element, list.separator());
    }
    return type instanceof TextType.Group group ? parts(group.parts()) : shared("text");
  }

  private String shared(String name) {
    rules.put(name, SHARED.getOrDefault(name, ""));
    return name;
  }

  private static String repeated(String element, String separator) {
    return element + " *( " + literal(separator) + " " + element + " )";
  }

  private static String choice(Stream<String> words) {
    List<String> literals = words.map(Abnf::literal).toList();
    return literals.size() == 1 ? literals.get(0) : "( " + String.join(" / ", literals) + " )";
  }

  /** ABNF's strings have no escapes. */
  private static String literal(String text) {
    return text.matches("[ !#-~]*")
        ? '"' + text + '"'
        : "%x" + HexFormat.ofDelimiter(".").formatHex(text.getBytes(UTF_8));
  }

  private List<String> lines() {
    int width = rules.keySet().stream().mapToInt(String::length).max().orElse(0);
    List<String> lines = new ArrayList<>();
    rules.forEach(
        (name, body) -> {
          String head = name + " ".repeat(width - name.length()) + " = ";
          lines.addAll((head + body.replace("\n", "\n" + " ".repeat(width + 1))).lines().toList());
        });
    return lines;
  }
}
