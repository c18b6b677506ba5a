package dev.rtpgen.core.sdp.attribute;

import java.util.OptionalLong;
import java.util.regex.Matcher;

/**
 * An {@code a=mediaclk} (RFC 7273, section 5): where a stream's RTP clock comes from.
 *
 * @param id what follows {@code id=}, which streams with one clock share; may be empty
 * @param mode {@code direct} for the reference clock, {@code sender} for a free one, or another
 * @param value what follows the mode and its {@code =}; may be empty
 * @param rateNumerator with the denominator, a factor on the clock rate, such as 1000/1001
 * @param rateDenominator 1 if no rate is given
 */
public record MediaClock(
    String id, String mode, String value, int rateNumerator, int rateDenominator) {
  private static final Grammar GRAMMAR =
      new Grammar(
          "(?:id=(\\S++) )?([\\w.-]++)(?:=(\\S++))?(?: rate=([1-9]\\d{0,8})/([1-9]\\d{0,8}))?",
          "sender, or direct=OFFSET and at most rate=N/D, or another clock's name=value");

  /** Refuses an offset that is no number. */
  public MediaClock {
    Grammar.require(
        !mode.equalsIgnoreCase("direct") || value.matches("\\d{0,18}"),
        "the offset of a direct clock is a whole number of ticks");
  }

  /** Reads a value such as {@code direct=963214424 rate=1000/1001}. */
  public static MediaClock parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    boolean hasRate = parts.group(4) != null;
    return new MediaClock(
        parts.group(1) == null ? "" : parts.group(1),
        parts.group(2),
        parts.group(3) == null ? "" : parts.group(3),
        hasRate ? Integer.parseInt(parts.group(4)) : 1,
        hasRate ? Integer.parseInt(parts.group(5)) : 1);
  }

  /** Whether the RTP clock is derived from the reference clock. */
  public boolean isDirect() {
    return mode.equalsIgnoreCase("direct");
  }

  /** For a direct clock, the RTP timestamp at the reference clock's epoch, if it is given. */
  public OptionalLong offset() {
    return isDirect() && !value.isEmpty()
        ? OptionalLong.of(Long.parseLong(value))
        : OptionalLong.empty();
  }

  /** The attribute's value. */
  @Override
  public String toString() {
    return (id.isEmpty() ? "" : "id=" + id + " ")
        + mode
        + (value.isEmpty() ? "" : "=" + value)
        + (rateNumerator == rateDenominator
            ? ""
            : " rate=" + rateNumerator + "/" + rateDenominator);
  }
}
