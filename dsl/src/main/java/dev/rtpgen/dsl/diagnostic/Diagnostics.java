package dev.rtpgen.dsl.diagnostic;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the findings of one run. The same finding at the same place is kept once. */
public final class Diagnostics {
  private final Set<Diagnostic> found = new LinkedHashSet<>();
  private int errors;

  public void report(Code code, Span span, String message) {
    report(code, span, message, null);
  }

  public void report(Code code, Span span, String message, @Nullable String fix) {
    add(new Diagnostic(code, span, message, fix));
  }

  public void add(Diagnostic diagnostic) {
    found.add(diagnostic);
    if (diagnostic.isError()) {
      errors++;
    }
  }

  /** How often an error was reported; compare before and after a step to learn if it failed. */
  public int errorCount() {
    return errors;
  }

  /** Everything found, by file and position. */
  public List<Diagnostic> sorted() {
    return found.stream()
        .sorted(
            Comparator.comparing(Diagnostic::file)
                .thenComparingInt(Diagnostic::line)
                .thenComparingInt(Diagnostic::column))
        .toList();
  }
}
