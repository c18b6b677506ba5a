package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.rtp.internal.stats.Arrival;
import org.jspecify.annotations.Nullable;

/** Checks that each timestamp lies as far after the one before as that packet's payload lasts. */
final class TimestampSteps {
  private static final int TIMESTAMP_OFFSET = 4;
  private static final int SEQUENCE_NUMBERS = 65536;
  private int nextSequence;
  private int lastType;
  private long lastTimestamp;
  private long lastTicks = -1;

  private boolean lastStepWasLong;

  /**
   * Takes the next packet.
   *
   * @param ticks how long its payload lasts, or -1
   * @param continuous whether its format is a plain row of units, without frames that a sender may
   *     repeat or hold back
   */
  @Nullable Violation check(RtpStartView header, Arrival arrival, long ticks, boolean continuous) {
    if (arrival == Arrival.DUPLICATE || arrival == Arrival.REORDERED) {
      return null;
    }
    boolean follows =
        lastTicks >= 0
            && header.sequenceNumber() == nextSequence
            && header.payloadType() == lastType;
    // Timestamps wrap at 32 bits.
    int step = (int) (header.timestamp() - lastTimestamp);
    boolean isLong = follows && continuous && step > lastTicks && !header.marker();
    Violation violation = null;
    if (follows && step < lastTicks) {
      violation =
          violation(
              continuous ? Severity.ERROR : Severity.WARNING, step, "", "RFC 3550, section 5.1");
    } else if (isLong && lastStepWasLong) {
      violation = violation(Severity.ERROR, step, ", again", "RFC 3550, section 5.1");
    } else if (isLong) {
      violation =
          violation(
              Severity.WARNING,
              step,
              ", and no marker tells of a silence",
              "RFC 3551, section 4.1");
    }
    nextSequence = (header.sequenceNumber() + 1) % SEQUENCE_NUMBERS;
    lastType = header.payloadType();
    lastTimestamp = header.timestamp();
    lastTicks = ticks;

    lastStepWasLong = isLong;
    return violation;
  }

  private Violation violation(Severity severity, int step, String more, String spec) {
    String message =
        "it advances by " + step + " after a payload of " + lastTicks + " ticks" + more;
    return new Violation(severity, "timestamp", TIMESTAMP_OFFSET, message, spec);
  }
}
