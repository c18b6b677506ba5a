package dev.rtpgen.processor;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;

/** An element's Javadoc as the plain text of a schema's doc comments. */
final class JavaDocs {
  private static final Pattern PARAM = Pattern.compile("@param\\s+(\\S+)\\s+(.*)", Pattern.DOTALL);

  private final String description;
  private final Map<String, String> params = new HashMap<>();

  JavaDocs(Elements elements, Element element) {
    String comment = Objects.requireNonNullElse(elements.getDocComment(element), "");
    String[] blocks = ("\n" + comment).split("\\R\\s*(?=@[a-z])", -1);
    description = plain(blocks[0]);
    for (String block : blocks) {
      Matcher param = PARAM.matcher(block);
      if (param.matches()) {
        params.put(param.group(1), plain(param.group(2)));
      }
    }
  }

  String description() {
    return description;
  }

  /** What a record's Javadoc says of one component. */
  String param(Element component) {
    return params.getOrDefault(component.getSimpleName().toString(), "");
  }

  private static String plain(String html) {
    return html.lines()
        .map(String::strip)
        .collect(Collectors.joining("\n"))
        .replaceAll("\\{@(?:code|link|linkplain)\\s+#?([^}]*)}", "`$1`")
        .replaceAll("\\{@literal\\s+([^}]*)}", "$1")
        .replaceAll("</?(?:code|tt)>", "`")
        .replaceAll("\\s*<p>\\s*", "\n\n")
        .replace("<li>", "- ")
        .replaceAll("</?(?:p|b|i|em|strong|ul|ol|li|pre|br)>|<a [^>]*>|</a>", "")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
        .strip();
  }
}
