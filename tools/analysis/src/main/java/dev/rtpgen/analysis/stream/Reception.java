package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.rtp.internal.stats.Arrival;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;

/** A stream's loss and jitter, with the clock rate that the jitter needs. */
public final class Reception {
  /** For a payload type whose timestamps do not tell when it was sent. */
  static final int UNTIMED = -1;

  private static final int TELEPHONE_EVENT_SIZE = 4;

  private final ReceptionStatistics counts = ReceptionStatistics.capture(0);
  private final ClockEstimate estimate = new ClockEstimate();
  private IntUnaryOperator clockRates = Reception::staticClockRate;

  /** Says each payload type's rate in Hz, 0 if that is unknown, or {@link #UNTIMED}. */
  void clockRates(IntUnaryOperator clockRates) {
    this.clockRates = clockRates;
  }

  public Arrival update(StreamPacket packet) {
    RtpStartView header = packet.header();
    long arrivalNanos = packet.datagram().timeNanos();
    int rate = clockRates.applyAsInt(header.payloadType());
    if (rate > 0) {
      counts.clockRate(rate);
      return counts.update(header.sequenceNumber(), header.timestamp(), arrivalNanos);
    }
    Arrival arrival = counts.update(header.sequenceNumber());
    // The packets of a telephone event all have the timestamp of its start.
    boolean mayBeEvent = packet.isWhole() && packet.view().payloadSize() == TELEPHONE_EVENT_SIZE;
    if (arrival == Arrival.JUMP) {
      estimate.interrupt();
    } else if (rate == 0 && !mayBeEvent) {
      estimate.update(header.timestamp(), arrivalNanos);
    }
    return arrival;
  }

  public ReceptionStatistics counts() {
    return counts;
  }

  /** In Hz, or 0 if it is neither known nor to be told from the packets. */
  public int clockRate() {
    return counts.clockRate() > 0 ? counts.clockRate() : estimate.clockRate();
  }

  public boolean isClockEstimated() {
    return counts.clockRate() == 0 && estimate.clockRate() > 0;
  }

  public OptionalDouble maxJitterMillis() {
    return counts.clockRate() > 0
        ? OptionalDouble.of(counts.maxJitterMillis())
        : estimate.maxJitterMillis();
  }

  /** The jitter now, or NaN while the clock rate is unknown. */
  public double jitterMillis() {
    return counts.clockRate() > 0 ? counts.jitterMillis() : estimate.jitterMillis();
  }

  /** RFC 3551, tables 4 and 5. */
  static int staticClockRate(int payloadType) {
    return switch (payloadType) {
      case 0, 3, 4, 5, 7, 8, 9, 12, 13, 15, 18 -> 8000;
      case 16 -> 11025;
      case 6 -> 16000;
      case 17 -> 22050;
      case 10, 11 -> 44100;
      case 14, 25, 26, 28, 31, 32, 33, 34 -> 90000;
      default -> 0;
    };
  }
}
