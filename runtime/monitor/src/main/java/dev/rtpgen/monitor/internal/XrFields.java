package dev.rtpgen.monitor.internal;

/** Fits measurements to the fields of blocks. Counts saturate; only clocks and sequences wrap. */
public final class XrFields {
  public static final long SECOND = 1_000_000_000;
  public static final long WORD = 1L << 32;
  static final int SEQUENCES = 65536;

  private XrFields() {}

  public static int u16(double value) {
    return (int) Math.max(0, Math.min(0xffff, Math.round(value)));
  }

  public static long u32(long count) {
    return Math.max(0, Math.min(WORD - 1, count));
  }

  /** In 1/256, rounded down (RFC 3611, section 4.7.1). */
  public static int fraction(double share) {
    return (int) Math.min(255, share * 256);
  }

  /** Nanoseconds in 1/65536 s. */
  public static long shortTime(long nanos) {
    return u32(Math.round((double) nanos * 65536 / SECOND));
  }

  /** The middle 32 bits of an NTP time. */
  public static long ntpMiddle(long seconds, long fraction) {
    return word(seconds * 65536 + fraction / 65536);
  }

  public static int sequence(long extended) {
    return Math.floorMod(extended, SEQUENCES);
  }

  public static long word(long value) {
    return Math.floorMod(value, WORD);
  }
}
