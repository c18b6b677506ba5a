package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.check.resolve.Docs;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SdpSyntax.FieldPart;
import dev.rtpgen.dsl.syntax.SdpSyntax.GroupText;
import dev.rtpgen.dsl.syntax.SdpSyntax.Label;
import dev.rtpgen.dsl.syntax.SdpSyntax.ListText;
import dev.rtpgen.dsl.syntax.SdpSyntax.LiteralPart;
import dev.rtpgen.dsl.syntax.SdpSyntax.OptionPart;
import dev.rtpgen.dsl.syntax.SdpSyntax.PartSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.PlainText;
import dev.rtpgen.dsl.syntax.SdpSyntax.TextSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.WordSyntax;
import dev.rtpgen.dsl.syntax.SdpSyntax.WordsText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Resolves the types of one declaration's parameters and fields. */
final class TextTypes {
  private static final List<String> PLAIN =
      List.of("int", "hexint", "decimal", "flag", "hex", "base64", "text", "ranges");
  private static final int MAX_HEX_DIGITS = 7;
  private static final int MAX_SET_MEMBER = 65535;

  /** In one letter case, since the classes become files. */
  private final Set<String> classNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private final Doc owner;

  TextTypes(String declaration, Doc owner) {
    this.owner = owner;
    classNames.add(declaration);
    classNames.add("Builder");
  }

  /** A label as expressions spell it. */
  static String identifier(Label label) {
    if (label.name() != null) {
      return label.name();
    }
    String name = text(label).replaceAll("[^A-Za-z0-9_]", "_");
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "_" + name : name;
  }

  /** A label as SDP spells it. */
  static String text(Label label) {
    return Objects.requireNonNull(label.quoted() == null ? label.name() : label.quoted());
  }

  TextType resolve(TextSyntax syntax, String fieldName) {
    if (syntax instanceof PlainText plain) {
      return plain(plain);
    } else if (syntax instanceof WordsText words) {
      return new TextType.Words(className(words.className(), fieldName), words(words.words()));
    } else if (syntax instanceof ListText list) {
      return new TextType.ListOf(
          literal(list.separator()), resolve(list.element(), fieldName), list.isSet());
    }
    GroupText group = (GroupText) syntax;
    return new TextType.Group(className(group.className(), fieldName), parts(group.parts()));
  }

  private static TextType plain(PlainText syntax) {
    Name name = syntax.name();
    if (!PLAIN.contains(name.text())) {
      String fix =
          name.text().equals("bool") ? "did you mean flag?" : Spelling.suggest(name.text(), PLAIN);
      throw new Refusal(Code.UNKNOWN_TYPE, name.span(), "unknown parameter type " + name, fix);
    } else if (syntax.width() != null && !name.text().equals("hexint")) {
      throw new Refusal(
          Code.BAD_ARGUMENTS,
          name.span(),
          "only hexint takes a number of digits",
          "write it like hexint(2)");
    } else if (syntax.bare() && !name.text().equals("flag")) {
      throw new Refusal(Code.BAD_CLAUSE, name.span(), "only a flag can be bare");
    } else if (!syntax.ranges().isEmpty()
        && List.of("decimal", "flag", "text").contains(name.text())) {
      throw new Refusal(Code.BAD_CLAUSE, syntax.ranges().get(0).span(), name + " takes no ranges");
    }
    return switch (name.text()) {
      case "int" ->
          new TextType.Int(
              0,
              orUpTo(
                  ExpressionChecker.ranges(syntax.ranges(), ValueType.Scalar.INT),
                  Integer.MAX_VALUE));
      case "hexint" -> {
        if (syntax.width() == null) {
          List<Range> ranges = ExpressionChecker.ranges(syntax.ranges(), ValueType.Scalar.INT);
          if (ranges.stream().anyMatch(range -> range.low() < 0)) {
            throw new Refusal(Code.OUT_OF_RANGE, name.span(), "a hexint cannot be below 0");
          }
          yield new TextType.Int(TextType.Int.ANY_DIGITS, orUpTo(ranges, Integer.MAX_VALUE));
        }
        int digits =
            SdpContext.number(
                Objects.requireNonNull(syntax.width()), "the digits", 1, MAX_HEX_DIGITS);
        yield new TextType.Int(digits, upTo(syntax, (1 << (4 * digits)) - 1));
      }
      case "decimal" -> new TextType.Decimal();
      case "flag" -> new TextType.Flag(syntax.bare());
      case "ranges" -> new TextType.NumberSet(upTo(syntax, MAX_SET_MEMBER));
      case "text" -> new TextType.Text();
      default ->
          new TextType.Binary(
              name.text().equals("base64"),
              SdpContext.ranges(syntax.ranges(), "a size", 1, Integer.MAX_VALUE));
    };
  }

  private static List<Range> upTo(PlainText syntax, int highest) {
    return orUpTo(SdpContext.ranges(syntax.ranges(), "a value", 0, highest), highest);
  }

  private static List<Range> orUpTo(List<Range> ranges, int highest) {
    return ranges.isEmpty() ? List.of(new Range(0, highest)) : ranges;
  }

  private List<TextType.Word> words(List<WordSyntax> written) {
    Set<String> names = new HashSet<>();
    Set<String> texts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<TextType.Word> words = new ArrayList<>();
    for (WordSyntax word : written) {
      Label label = word.label();
      String text = literal(new Name(text(label), label.span()));
      if (!names.add(identifier(label)) || !texts.add(text)) {
        throw new Refusal(
            Code.DUPLICATE_NAME,
            label.span(),
            "this enum already has " + text + ", in some spelling");
      }
      words.add(new TextType.Word(identifier(label), text, new Doc(word.doc(), owner.spec())));
    }
    return words;
  }

  List<TextPart> parts(List<PartSyntax> written) {
    return parts(written, true, new HashSet<>());
  }

  private List<TextPart> parts(List<PartSyntax> written, boolean required, Set<String> names) {
    List<TextPart> parts = new ArrayList<>();
    for (PartSyntax part : written) {
      if (part instanceof LiteralPart literal) {
        parts.add(new TextPart.Literal(literal(literal.text())));
      } else if (part instanceof OptionPart option) {
        List<TextPart> inner = parts(option.parts(), false, names);
        if (TextPart.fieldsOf(inner).isEmpty()) {
          throw new Refusal(
              Code.BAD_TYPE,
              option.span(),
              "an optional part needs a field, to say whether it is there",
              "make the text an enum of one word");
        }
        parts.add(new TextPart.Option(inner));
      } else {
        FieldPart field = (FieldPart) part;
        if (!names.add(field.name().text())) {
          throw new Refusal(
              Code.DUPLICATE_NAME,
              field.name().span(),
              "this group already has a field " + field.name());
        }
        refuseRunOn(parts, field);
        parts.add(field(field, required));
      }
    }
    return parts;
  }

  private static void refuseRunOn(List<TextPart> before, FieldPart next) {
    if (!before.isEmpty()
        && before.get(before.size() - 1) instanceof TextField last
        && last.type() instanceof TextType.Text) {
      throw new Refusal(
          Code.BAD_TYPE,
          next.name().span(),
          "the text " + last.name() + " leaves nothing for " + next.name(),
          "put a literal between them");
    }
  }

  private TextField field(FieldPart syntax, boolean required) {
    String name = syntax.name().text();
    TextType type = resolve(syntax.type(), name);
    Policy policy = syntax.policy() == null ? null : policy(syntax.policy(), type);
    if (policy == Policy.ACCEPTED) {
      throw new Refusal(
          Code.BAD_CLAUSE, syntax.name().span(), "accepted is for a parameter, not for its parts");
    }
    Doc doc = new Doc(syntax.doc(), owner.spec());
    return new TextField(
        name,
        name,
        type,
        required,
        null,
        policy,
        false,
        false,
        doc,
        Docs.position(syntax.name().span()));
  }

  /** A policy that makes sense for a type. */
  static Policy policy(Name word, TextType type) {
    Policy policy = SdpContext.policy(word);
    boolean flag = type instanceof TextType.Flag;
    if ((policy == Policy.MINIMUM || policy == Policy.MAXIMUM)
        && !flag
        && !(type instanceof TextType.Int)) {
      throw new Refusal(Code.BAD_CLAUSE, word.span(), word + " needs an integer or a flag");
    } else if (policy == Policy.INTERSECTION && !flag && !type.isList()) {
      throw new Refusal(
          Code.BAD_CLAUSE, word.span(), "intersection needs a list, ranges or a flag");
    } else if (policy == Policy.ACCEPTED
        && !((type instanceof TextType.ListOf list ? list.element() : type)
            instanceof TextType.Int)) {
      throw new Refusal(
          Code.BAD_CLAUSE, word.span(), "accepted needs an integer or a list of integers");
    }
    return policy;
  }

  private static String literal(Name string) {
    if (string.text().isEmpty() || string.text().chars().anyMatch(c -> c < ' ')) {
      throw new Refusal(
          Code.BAD_TYPE, string.span(), "this text cannot be empty, or hold a control character");
    }
    return string.text();
  }

  private String className(@Nullable Name given, String fieldName) {
    if (given != null) {
      if (!Character.isUpperCase(given.text().charAt(0))) {
        throw new Refusal(
            Code.RESERVED_NAME,
            given.span(),
            given + " names a class, so it must start with a capital");
      } else if (!classNames.add(given.text())) {
        throw new Refusal(
            Code.DUPLICATE_NAME, given.span(), "this declaration already has a class " + given);
      }
      return given.text();
    }
    StringBuilder name = new StringBuilder();
    for (String word : fieldName.split("_", -1)) {
      name.append(
          word.isEmpty() ? "" : word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1));
    }
    if (name.isEmpty() || Character.isDigit(name.charAt(0))) {
      name.insert(0, "Value");
    }
    while (!classNames.add(name.toString())) {
      name.append("Value");
    }
    return name.toString();
  }
}
