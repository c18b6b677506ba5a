package dev.rtpgen.dsl.diagnostic;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One finding about a schema.
 *
 * @param fix what to do about it, where the compiler can tell
 */
public record Diagnostic(Code code, Span span, String message, @Nullable String fix) {
  /** The most of a source line that is shown. */
  private static final int EXCERPT = 160;

  /** Whether a diagnostic stops the build. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public Severity severity() {
    return code.severity();
  }

  public boolean isError() {
    return severity() == Severity.ERROR;
  }

  public String file() {
    return span.source().name();
  }

  public int line() {
    return span.line();
  }

  public int column() {
    return span.column();
  }

  /** The place, message and code on one line, then the source line, a caret and the fix. */
  public String render() {
    String severity = severity().name().toLowerCase(Locale.ROOT);
    String head = file() + ":" + line() + ":" + column() + ": " + severity + ": " + message;
    return head + " [" + code.id() + "]" + excerpt() + (fix == null ? "" : "\n  fix: " + fix);
  }

  private String excerpt() {
    int[] line = span.source().line(line()).codePoints().toArray();
    if (line.length == 0) {
      return "";
    }
    int at = Math.min(column() - 1, line.length);
    int from = line.length <= EXCERPT ? 0 : Math.max(0, at - EXCERPT / 2);
    int to = Math.min(line.length, from + EXCERPT);
    StringBuilder shown = new StringBuilder("\n  ");
    StringBuilder marks = new StringBuilder("\n  ");
    for (int i = from; i < to; i++) {
      boolean tab = line[i] == '\t';
      shown.appendCodePoint(!tab && Character.isISOControl(line[i]) ? '?' : line[i]);
      if (i < at) {
        marks.append(tab ? '\t' : ' ');
      }
    }
    int underlined = Math.max(0, Math.min(span.length(), to - at) - 1);
    return shown.append(marks).append('^').append("~".repeat(underlined)).toString();
  }

  @Override
  public String toString() {
    return render();
  }
}
