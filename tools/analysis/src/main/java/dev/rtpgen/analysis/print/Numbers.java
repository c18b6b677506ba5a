package dev.rtpgen.analysis.print;

import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** A share of 0 to 1. Only none is 0.0% and only all is 100.0%; others get more digits. */
  public static String percent(double share) {
    double fromEnd = Math.min(share, 1 - share) * 100;
    int digits = fromEnd <= 0 || fromEnd >= 1 ? 1 : 1 + (int) Math.ceil(-Math.log10(fromEnd));
    return format("%." + digits + "f%%", share * 100);
  }

  /** Such as {@code 523 ms} or {@code 70.0 s}. */
  public static String duration(double millis) {
    return millis < 9999.5 ? format("%,.0f ms", millis) : format("%,.1f s", millis / 1000);
  }

  /** Like {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  public static String format(String pattern, Object... arguments) {
    // For this locale alone, the formatter loads no tables.
    return String.format(Locale.US, pattern, arguments);
  }
}
