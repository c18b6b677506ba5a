package dev.rtpgen.processor;

import dev.rtpgen.dsl.model.JavaBinding;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;

/** Turns the Java names in an annotation's expressions into those of the schema. */
final class JavaNames {
  /** A string, a setting's name, a number, or else a name as the only group. */
  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|\\bsetting\\s+\\w+|\\d\\w*|(\\w+)");

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{|\\{([^{}]*)}");
  private static final Pattern TYPE = Pattern.compile("\\s*[\\w.]*");

  private final Set<String> components;

  JavaNames(TypeElement record) {
    components =
        record.getRecordComponents().stream()
            .map(c -> c.getSimpleName().toString())
            .collect(Collectors.toSet());
  }

  /** Types and enum constants start with a capital, and stay as they are. */
  String expression(String text) {
    return TOKEN
        .matcher(text.strip())
        .replaceAll(
            token -> {
              String name = token.group(1);
              boolean isField =
                  name != null
                      && (components.contains(name) || Character.isLowerCase(name.charAt(0)));
              return Matcher.quoteReplacement(
                  isField ? JavaBinding.fieldName(token.group()) : token.group());
            });
  }

  /** Like {@link #expression}, for what follows the name of a type. */
  String afterType(String text) {
    Matcher type = TYPE.matcher(text);
    int end = type.lookingAt() ? type.end() : 0;
    String rest = text.substring(end);
    return text.substring(0, end).strip() + (rest.startsWith(" ") ? " " : "") + expression(rest);
  }

  String message(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            m ->
                Matcher.quoteReplacement(
                    m.group(1) == null ? m.group() : "{" + expression(m.group(1)) + "}"));
  }
}
