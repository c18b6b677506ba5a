package dev.rtpgen.schema.compat;

import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextPart;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the grammars of values in SDP: the new one must read all that the old one does. */
final class TextBreaks {
  private TextBreaks() {}

  /** The policies are those of what holds each field. */
  static void fields(TextField was, Policy oldOuter, TextField is, Policy newOuter, Report report) {
    if (is.required() && !was.required()) {
      report.add("it is now required");
    } else if (!was.required() && !Objects.equals(fallback(was), fallback(is))) {
      report.addChange(
          "the default",
          Objects.toString(was.defaultText(), "none"),
          Objects.toString(is.defaultText(), "none"));
    }
    if (was.tolerant() && !is.tolerant()) {
      report.add("an unreadable value is now an error");
    }
    Policy oldPolicy = Objects.requireNonNullElse(was.policy(), oldOuter);
    Policy newPolicy = Objects.requireNonNullElse(is.policy(), newOuter);
    // A change of the inherited policy is reported where it is made.
    if (was.policy() != null || is.policy() != null) {
      report.addIfChanged("the answer policy", text(oldPolicy), text(newPolicy));
    }
    types(was.type(), oldPolicy, is.type(), newPolicy, report);
  }

  /** Letter case counts only in text and base64, which a group or a list may hold. */
  private static @Nullable String fallback(TextField field) {
    String text = field.defaultText();
    boolean anyCase =
        field.type() instanceof TextType.Words || field.type() instanceof TextType.Int;
    return text != null && anyCase ? text.toLowerCase(Locale.ROOT) : text;
  }

  private static void types(
      TextType before, Policy oldPolicy, TextType after, Policy newPolicy, Report report) {
    if (!text(before).equals(text(after))) {
      report.addChange("the type", text(before), text(after));
    } else if (before instanceof TextType.Int was && after instanceof TextType.Int is) {
      Ranges.compare("the value", was.ranges(), is.ranges(), report);
    } else if (before instanceof TextType.NumberSet was && after instanceof TextType.NumberSet is) {
      Ranges.compare("each number", was.ranges(), is.ranges(), report);
    } else if (before instanceof TextType.Binary was && after instanceof TextType.Binary is) {
      Ranges.compare("the number of bytes", was.sizes(), is.sizes(), report);
    } else if (before instanceof TextType.ListOf was && after instanceof TextType.ListOf is) {
      if (was.isSet() && !is.isSet()) {
        report.add("the order of its elements now counts in an answer");
      }
      types(was.element(), oldPolicy, is.element(), newPolicy, report);
    } else if (before instanceof TextType.Group was && after instanceof TextType.Group is) {
      parts(was.parts(), oldPolicy, is.parts(), newPolicy, report);
    } else if (before instanceof TextType.Words was && after instanceof TextType.Words is) {
      for (TextType.Word word : was.words()) {
        TextType.Word same =
            is.words().stream()
                .filter(w -> w.text().equalsIgnoreCase(word.text()))
                .findFirst()
                .orElse(null);
        if (same == null) {
          report.add("the word \"" + word.text() + "\" is no longer understood");
        } else if (!same.name().equals(word.name())
            && is.words().stream().anyMatch(other -> other.name().equals(word.name()))) {
          report.addChange("the meaning of \"" + word.text() + "\"", word.name(), same.name());
        }
      }
    }
  }

  /** Parts are paired in order. More may follow if they are optional. */
  static void parts(
      List<TextPart> before,
      Policy oldPolicy,
      List<TextPart> after,
      Policy newPolicy,
      Report report) {
    boolean same = after.size() >= before.size();
    for (int i = 0; same && i < after.size(); i++) {
      TextPart was = i < before.size() ? before.get(i) : null;
      TextPart is = after.get(i);
      if (was instanceof TextField old && is instanceof TextField field) {
        // Two fields that swap names swap meanings.
        same =
            old.name().equals(field.name())
                || TextPart.fieldsOf(after).stream().noneMatch(f -> f.name().equals(old.name()));
        if (same) {
          fields(old, oldPolicy, field, newPolicy, report.part(field.name(), field.position()));
        }
      } else if (was instanceof TextPart.Option old && is instanceof TextPart.Option option) {
        parts(old.parts(), oldPolicy, option.parts(), newPolicy, report);
      } else if (was instanceof TextPart.Literal old && is instanceof TextPart.Literal literal) {
        same = old.text().equalsIgnoreCase(literal.text());
      } else {
        same = was == null && is instanceof TextPart.Option;
      }
    }
    if (!same) {
      report.addChange("the grammar", "{ " + text(before) + " }", "{ " + text(after) + " }");
    }
  }

  static String text(Policy policy) {
    return policy.name().toLowerCase(Locale.ROOT);
  }

  private static String text(List<TextPart> parts) {
    List<String> texts = new ArrayList<>();
    for (TextPart part : parts) {
      if (part instanceof TextPart.Literal literal) {
        texts.add('"' + literal.text() + '"');
      } else if (part instanceof TextPart.Option option) {
        texts.add("[" + text(option.parts()) + "]");
      } else if (part instanceof TextField field) {
        texts.add(field.name());
      }
    }
    return String.join(" ", texts);
  }

  /** The kind of a type, without its limits. */
  private static String text(TextType type) {
    if (type instanceof TextType.Int integer) {
      return integer.hexDigits() == 0
          ? "int"
          : integer.hexDigits() < 0 ? "hexint" : "hexint(" + integer.hexDigits() + ")";
    } else if (type instanceof TextType.Binary binary) {
      return binary.base64() ? "base64" : "hex";
    } else if (type instanceof TextType.ListOf list) {
      return "list(\"" + list.separator() + "\")";
    } else if (type instanceof TextType.NumberSet) {
      return "ranges";
    } else if (type instanceof TextType.Words) {
      return "enum";
    } else if (type instanceof TextType.Group) {
      return "a group";
    } else if (type instanceof TextType.Flag) {
      return "flag";
    }
    return type instanceof TextType.Decimal ? "decimal" : "text";
  }
}
