package dev.rtpgen.dsl.diagnostic;

import org.jspecify.annotations.Nullable;

/**
 * Abandons the construct being checked. Whoever can carry on with the next one catches it, and
 * calls {@link #reportTo}.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Diagnostic diagnostic;

  public Refusal(Code code, Span span, String message) {
    this(code, span, message, null);
  }

  public Refusal(Code code, Span span, String message, @Nullable String fix) {
    this(new Diagnostic(code, span, message, fix));
  }

  private Refusal(@Nullable Diagnostic diagnostic) {
    super(diagnostic == null ? null : diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  /** For a construct that depends on one whose error is reported elsewhere. */
  public static Refusal silent() {
    return new Refusal(null);
  }

  public boolean is(Code code) {
    return diagnostic != null && diagnostic.code() == code;
  }

  public void reportTo(Diagnostics diagnostics) {
    if (diagnostic != null) {
      diagnostics.add(diagnostic);
    }
  }
}
