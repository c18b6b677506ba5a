package dev.rtpgen.rtp.internal.state;

/** Conversions between nanoseconds, RTP ticks and NTP time that neither overflow nor drift. */
public final class RtpTime {
  public static final long MILLI = 1_000_000;
  public static final long SECOND = 1_000_000_000;
  public static final long WORD = 1L << 32;

  private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;
  private static final long SHORT_UNITS_PER_SECOND = 65536;

  private RtpTime() {}

  public static long nanos(long ticks, long rate) {
    return ticks / rate * SECOND + ticks % rate * SECOND / rate;
  }

  public static long ticks(long nanos, long rate) {
    return nanos / SECOND * rate + nanos % SECOND * rate / SECOND;
  }

  /** Modulo 2^32, as timestamps and the counts in reports are. */
  public static long word(long value) {
    return Math.floorMod(value, WORD);
  }

  /** The shorter way from one timestamp to another, which is negative if it leads back. */
  public static int between(long from, long to) {
    return (int) (to - from);
  }

  public static long ntpSeconds(long nanos) {
    return word(nanos / SECOND + SECONDS_FROM_1900_TO_1970);
  }

  public static long ntpFraction(long nanos) {
    return nanos % SECOND * WORD / SECOND;
  }

  /** The middle 32 bits of an NTP time, in 1/65536 s. */
  public static long ntpMiddle(long seconds, long fraction) {
    return word(seconds * SHORT_UNITS_PER_SECOND + fraction / SHORT_UNITS_PER_SECOND);
  }

  public static long toShortUnits(long nanos) {
    return ticks(nanos, SHORT_UNITS_PER_SECOND);
  }

  public static long fromShortUnits(long units) {
    return nanos(units, SHORT_UNITS_PER_SECOND);
  }
}
