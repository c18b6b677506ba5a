package dev.rtpgen.dsl.diagnostic;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the findings of one run. The same finding at the same place is kept once. */
public final class Diagnostics {
  /** The errors after which a run stops. */
  public static final int MOST_ERRORS = 100;

  /** Ends a run that has found too many errors. */
  public static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Full() {
      super(null, null, false, false);
    }
  }

  private final Set<Diagnostic> found = new LinkedHashSet<>();
  private int errors;
  private int distinctErrors;

  public void report(Code code, Span span, String message) {
    report(code, span, message, null);
  }

  public void report(Code code, Span span, String message, @Nullable String fix) {
    add(new Diagnostic(code, span, message, fix));
  }

  /** Keeps a finding. For one error too many it says so, and throws {@link Full}. */
  public void add(Diagnostic diagnostic) {
    if (diagnostic.isError()) {
      errors++;
      if (!found.contains(diagnostic) && ++distinctErrors > MOST_ERRORS) {
        if (distinctErrors == MOST_ERRORS + 1) {
          String message = "there are more than " + MOST_ERRORS + " errors; the rest are not shown";
          found.add(new Diagnostic(Code.LIMIT, diagnostic.span(), message, null));
        }
        throw new Full();
      }
    }
    found.add(diagnostic);
  }

  /** Does work that reports here, until it ends or has found too many errors. */
  public void untilFull(Runnable work) {
    try {
      work.run();
    } catch (Full full) {
      // The last error says so.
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
