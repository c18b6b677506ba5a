package dev.rtpgen.core.sdp;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;

/**
 * The pieces that a payload is a row of, such as sample blocks or speech frames.
 *
 * @param bytes the size of one
 * @param ticks how far one advances the timestamp; 0 if units have no fixed duration
 * @param clockRate ticks in a second
 */
public record Units(int bytes, int ticks, int clockRate) {
  private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

  /** Refuses units that no packet could carry. */
  public Units {
    if (bytes <= 0 || ticks < 0 || clockRate <= 0) {
      throw unusable(bytes, ticks);
    }
  }

  /** For generated code: like the constructor, for the results of schema expressions. */
  public static Units ofBits(long bits, long ticks, int clockRate) {
    if (bits % 8 != 0) {
      throw new SdpException("a unit of " + bits + " bits is not a whole number of bytes");
    } else if (bits / 8 != (int) (bits / 8) || ticks != (int) ticks) {
      throw unusable(bits / 8, ticks);
    }
    return new Units((int) (bits / 8), (int) ticks, clockRate);
  }

  private static SdpException unusable(long bytes, long ticks) {
    return new SdpException(
        "no packet can carry a unit of " + bytes + " bytes and " + ticks + " ticks");
  }

  /**
   * The payload for a ptime, which has at least one unit. A ptime of whole milliseconds gives as
   * many units as fit in that time. One with a fraction stands for a rounded number, so it gives
   * the nearest count: 0.33 ms at 48000 Hz is 16 samples.
   */
  public PacketSize packetSize(Duration ptime) {
    int units = count(ptime);
    if (units >= Integer.MAX_VALUE / bytes) {
      throw new SdpException(
          "ptime " + MediaFormat.milliseconds(ptime) + " makes packets of over 2 GB");
    }
    return new PacketSize(units, units * bytes, (long) units * ticks);
  }

  int count(Duration ptime) {
    BigInteger unit = NANOS_PER_SECOND.multiply(BigInteger.valueOf(timedTicks()));
    boolean hasFraction = ptime.toNanos() % 1_000_000 != 0;
    return BigInteger.valueOf(ptime.toNanos())
        .multiply(BigInteger.valueOf(clockRate))
        .add(hasFraction ? unit.shiftRight(1) : BigInteger.ZERO)
        .divide(unit)
        .max(BigInteger.ONE)
        .min(BigInteger.valueOf(Integer.MAX_VALUE))
        .intValue();
  }

  /**
   * The longest ptime whose payload has at most so many bytes: whole milliseconds if that can be,
   * and with no time to spare for units that last longer. Empty if not even one unit fits.
   */
  public Optional<Duration> longestPtime(int payloadBytes) {
    long units = payloadBytes / bytes;
    if (units <= 0) {
      return Optional.empty();
    }
    Duration exact = duration(units);
    Duration whole = Duration.ofMillis(exact.plusNanos(999_999).toMillis());
    if (packetSize(whole).units() > units) {
      whole = Duration.ofMillis(exact.toMillis());
    }
    return Optional.of(whole.isZero() ? exact : whole);
  }

  /** The ticks of a payload of this size; -1 unless it is whole units of a fixed duration. */
  public long ticksOf(int payloadBytes) {
    return ticks == 0 || payloadBytes % bytes != 0 ? -1 : (long) (payloadBytes / bytes) * ticks;
  }

  /** How long a number of units last, rounded up to a nanosecond. */
  public Duration duration(long units) {
    long total = Math.multiplyExact(units, timedTicks());
    long nanos = (total % clockRate * 1_000_000_000L + clockRate - 1) / clockRate;
    return Duration.ofSeconds(total / clockRate, nanos);
  }

  private long timedTicks() {
    if (ticks == 0) {
      throw new SdpException("this format's units have no fixed duration");
    }
    return ticks;
  }
}
