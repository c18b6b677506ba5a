package dev.rtpgen.monitor.internal.sync;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.MediaKind;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One stream's mean transit: the arrival of each frame or audio packet, less the sender's wall
 * clock for its timestamp. The two clocks' difference cancels when streams of one sender are
 * compared (RFC 7244, section 4.2).
 */
public final class TransitTime {
  /** Streams that are this close in time ran together. */
  private static final long OVERLAP = 5 * XrFields.SECOND;

  public final SenderClocks senders;
  final SenderClocks.Sender sender;

  private final Object receiver;

  // The threads of other streams read these.
  volatile MediaKind content = MediaKind.UNKNOWN;
  volatile long firstArrival;
  private volatile long lastArrival;
  private volatile boolean started;

  private int clockRate;
  private long lastTimestamp;
  private long ticks;

  // Packets that wait for the next sender report, which may be the first, to be given a time.
  private SenderClocks.@Nullable Mapping applied;
  private long pending;
  private double pendingNanos;
  private double pendingTicks;

  // Transits in seconds, from firstArrival and ntpOrigin, which keep the numbers small.
  private boolean hasOrigin;
  private long ntpOrigin;
  private long count;
  private double sum;
  private long earlierCount;
  private double earlierSum;

  TransitTime(SenderClocks senders, SenderClocks.Sender sender, Object receiver) {
    this.senders = senders;
    this.sender = sender;
    this.receiver = receiver;
  }

  public synchronized void describe(MediaKind content, int clockRate) {
    this.content = content;
    this.clockRate = clockRate;
  }

  public synchronized void packet(long timestamp, long arrival) {
    if (!started) {
      firstArrival = arrival;
      started = true;
    } else if (timestamp == lastTimestamp) {
      // A large frame must weigh no more than a small one.
      return;
    }
    ticks += (int) (timestamp - lastTimestamp);
    lastTimestamp = timestamp;
    lastArrival = arrival;
    pending++;
    pendingNanos += (double) (arrival - firstArrival);
    pendingTicks += (double) ticks;
    if (hasNewReport()) {
      apply();
    }
  }

  @SuppressWarnings("ReferenceEquality") // It runs for every packet, and each report is one object.
  private boolean hasNewReport() {
    return sender.mapping != applied;
  }

  /** The timestamps to come have nothing to do with those so far. */
  public synchronized void restart() {
    apply();
    dropPending();
  }

  private void apply() {
    SenderClocks.Mapping mapping = sender.mapping;
    if (mapping == null || clockRate == 0) {
      return;
    }
    applied = mapping;
    ntpOrigin = hasOrigin ? ntpOrigin : mapping.ntp();
    hasOrigin = true;
    double reportTicks = (double) (ticks + (int) (mapping.timestamp() - lastTimestamp));
    double atTickZero = seconds(mapping.ntp() - ntpOrigin) - reportTicks / clockRate;
    sum +=
        pendingNanos / XrFields.SECOND - pendingTicks / clockRate - (double) pending * atTickZero;
    count += pending;
    dropPending();
  }

  private void dropPending() {
    pending = 0;
    pendingNanos = 0;
    pendingTicks = 0;
  }

  private static double seconds(long ntp) {
    return (double) ntp / XrFields.WORD;
  }

  private record Transit(double seconds, long arrivalOrigin, long ntpOrigin) {}

  /** Another stream's reports come at other times, so its last interval is taken too. */
  private synchronized @Nullable Transit transit(boolean withEarlier) {
    apply();
    long samples = count + (withEarlier ? earlierCount : 0);
    double total = sum + (withEarlier ? earlierSum : 0);
    return samples == 0 ? null : new Transit(total / (double) samples, firstArrival, ntpOrigin);
  }

  /** By how many seconds this stream arrives ahead of the other. */
  public OptionalDouble leadOver(TransitTime other, boolean withEarlier) {
    Transit own = transit(withEarlier);
    Transit theirs = other.transit(true);
    if (own == null || theirs == null) {
      return OptionalDouble.empty();
    }
    double arrivals = (double) (theirs.arrivalOrigin - own.arrivalOrigin) / XrFields.SECOND;
    double clocks = seconds(theirs.ntpOrigin - own.ntpOrigin);
    return OptionalDouble.of(theirs.seconds - own.seconds + arrivals - clocks);
  }

  /** By how many seconds the audio is ahead of the video, against the first of the other kind. */
  public OptionalDouble audioLead(SenderClocks.Group group, boolean withEarlier) {
    boolean video = content.isVideo();
    return group
        .first(
            kind -> video ? kind == MediaKind.AUDIO : content == MediaKind.AUDIO && kind.isVideo())
        .stream()
        .flatMapToDouble(partner -> leadOver(partner, withEarlier).stream())
        .map(seconds -> video ? -seconds : seconds)
        .findFirst();
  }

  public @Nullable String cname() {
    return sender.cname;
  }

  /** The same over the last two intervals, for a reader that is not in step with the reports. */
  public OptionalDouble audioLead() {
    SenderClocks.Group group = senders.groupOf(this);
    return group == null ? OptionalDouble.empty() : audioLead(group, true);
  }

  public synchronized void nextInterval() {
    apply();
    if (count > 0) {
      earlierCount = count;
      earlierSum = sum;
      count = 0;
      sum = 0;
    }
  }

  boolean accompanies(TransitTime other) {
    return receiver.equals(other.receiver)
        && started
        && firstArrival - other.lastArrival < OVERLAP
        && other.firstArrival - lastArrival < OVERLAP;
  }
}
