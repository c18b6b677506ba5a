package dev.rtpgen.core.sdp.attribute;

import java.util.Locale;
import java.util.regex.Matcher;

/**
 * A {@code b=} line (RFC 8866, section 5.8).
 *
 * @param modifier such as {@code AS}, {@code RS} or {@code RR}, in upper case
 * @param value the number as written, whose unit depends on the modifier
 */
public record Bandwidth(String modifier, long value) {
  private static final Grammar GRAMMAR =
      new Grammar("([^\\s:]++)\\s*+:\\s*+(\\d{1,15})", "a name, a colon and a whole number");

  /** Reads a value such as {@code AS:384}. */
  public static Bandwidth parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    return new Bandwidth(parts.group(1).toUpperCase(Locale.ROOT), Long.parseLong(parts.group(2)));
  }

  /** {@code RS}, {@code RR} (RFC 3556) and {@code TIAS} count bits, and the others kilobits. */
  public long bitsPerSecond() {
    return switch (modifier) {
      case "RS", "RR", "TIAS" -> value;
      default -> 1000 * value;
    };
  }

  @Override
  public String toString() {
    return modifier + ":" + value;
  }
}
