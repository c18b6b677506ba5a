package dev.rtpgen.rtp.session;

/** Conversions between nanoseconds, RTP ticks and NTP time that neither overflow nor drift. */
final class Times {
  static final long MILLI = 1_000_000;
  static final long SECOND = 1_000_000_000;
  static final long WORD = 1L << 32;

  private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;
  private static final long SHORT_UNITS_PER_SECOND = 65536;

  private Times() {}

  static long nanos(long ticks, long rate) {
    return ticks / rate * SECOND + ticks % rate * SECOND / rate;
  }

  static long ticks(long nanos, long rate) {
    return nanos / SECOND * rate + nanos % SECOND * rate / SECOND;
  }

  /** Modulo 2^32, as timestamps and the counts in reports are. */
  static long word(long value) {
    return Math.floorMod(value, WORD);
  }

  /** The shorter way from one timestamp to another, which is negative if it leads back. */
  static int between(long from, long to) {
    return (int) (to - from);
  }

  static long ntpSeconds(long nanos) {
    return word(nanos / SECOND + SECONDS_FROM_1900_TO_1970);
  }

  static long ntpFraction(long nanos) {
    return nanos % SECOND * WORD / SECOND;
  }

  /** The middle 32 bits of an NTP time, in 1/65536 s. */
  static long ntpMiddle(long seconds, long fraction) {
    return word(seconds * SHORT_UNITS_PER_SECOND + fraction / SHORT_UNITS_PER_SECOND);
  }

  static long toShortUnits(long nanos) {
    return ticks(nanos, SHORT_UNITS_PER_SECOND);
  }

  static long fromShortUnits(long units) {
    return nanos(units, SHORT_UNITS_PER_SECOND);
  }
}
