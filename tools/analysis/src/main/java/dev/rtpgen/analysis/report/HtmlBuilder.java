package dev.rtpgen.analysis.report;

import dev.rtpgen.analysis.print.TerminalText;

/** Builds a page. Markup is only ever a constant template, and every value in it is escaped. */
final class HtmlBuilder {
  private static final String HOLE = "{}";

  private final StringBuilder page = new StringBuilder();

  /** Appends the template, with the values as text in place of its pairs of braces. */
  HtmlBuilder add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf(HOLE, from);
      page.append(template, from, hole);
      escape(String.valueOf(value));
      from = hole + HOLE.length();
    }
    page.append(template, from, template.length());
    return this;
  }

  private void escape(String text) {
    String safe = TerminalText.safe(text);
    for (int i = 0; i < safe.length(); i++) {
      switch (safe.charAt(i)) {
        case '&' -> page.append("&amp;");
        case '<' -> page.append("&lt;");
        case '>' -> page.append("&gt;");
        case '"' -> page.append("&quot;");
        case '\'' -> page.append("&#39;");
        default -> page.append(safe.charAt(i));
      }
    }
  }

  @Override
  public String toString() {
    return page.toString();
  }
}
