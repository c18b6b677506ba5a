package dev.rtpgen.monitor.internal;

import dev.rtpgen.monitor.Thresholds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Accounts for each sequence number once, in order: in the totals, and in an {@link Interval}. */
final class Ledger {
  static final int MAX_WAITING = 4096;
  private static final int MAX_WAITING_WITH_TRACES = 64;

  /** A timestamp that goes back further than this has been set, not reordered. */
  private static final int MAX_REORDERED_TICKS = 1 << 20;

  final Thresholds thresholds;
  final LossBursts bursts;

  /** The intervals that have ended and await a report, oldest first. */
  final List<Interval> waiting = new ArrayList<>(1);

  Content content = Content.UNKNOWN;
  int clockRate;
  long declaredBandwidth;
  int receiptTimes;
  @Nullable Frames frames;
  long expected;
  long lost;
  long discarded;
  long bytes;
  long droppedIntervals;
  int firstSequence;
  long firstArrival;
  long lastArrival = Long.MIN_VALUE;

  private @Nullable TsAnalyser transportStream;
  private TsCounts reportedTs = TsCounts.NONE;
  private boolean missedPayloads;
  private @Nullable Interval open;
  private boolean begun;
  private long next;
  private long firstTimestamp;

  // A media clock that starts at 0 and never goes back, whatever the timestamps do.
  private long clock;
  private long clockTimestamp;
  private long step;

  Ledger(Thresholds thresholds) {
    this.thresholds = thresholds;
    bursts = new LossBursts(thresholds.gmin());
  }

  void describe(Content content, int clockRate) {
    this.content = content;
    this.clockRate = clockRate;
    if (content == Content.H264 && frames == null) {
      frames = new Frames(thresholds.gmin());
    } else if (content == Content.TRANSPORT_STREAM && transportStream == null) {
      transportStream = new TsAnalyser(thresholds);
    }
  }

  /** Roughly the bytes of heap that it holds, with the blocks that will be made of it. */
  long footprint() {
    long mostRuns = (MAX_WAITING_WITH_TRACES + 1L) * Interval.MAX_SPAN / 2;
    return 2048L * (1 + waiting.size())
        + Long.BYTES * Math.min(Math.min(lost, expected - lost), mostRuns)
        + (frames == null ? 0 : 2048)
        + (transportStream == null ? 0 : transportStream.footprint());
  }

  boolean hasBegun() {
    return begun;
  }

  boolean isNext(long sequence) {
    return !begun || sequence == next;
  }

  boolean isPast(long sequence) {
    return begun && sequence < next;
  }

  /** Takes the next packet that there is. Those between it and the last one are lost. */
  void enter(Packet packet) {
    if (!begun) {
      begin(packet);
    }
    int missing = (int) (packet.sequence - next);
    if (open != null && packet.sequence - open.begin >= Interval.MAX_SPAN) {
      closeInterval(false);
    }
    if (open == null) {
      long since = expected == 0 ? packet.arrival : lastArrival;
      open = new Interval(next, since, receiptTimes);
    }
    open.add(packet, firstTimestamp, packet.arrival - firstArrival);
    next = packet.sequence + 1;
    lastArrival = Math.max(lastArrival, packet.arrival);
    expected += missing + 1;
    lost += missing;
    discarded += packet.discarded ? 1 : 0;
    bytes += packet.size;
    time(packet, missing);
    readPayload(packet, missing);
  }

  private void begin(Packet packet) {
    if (expected == 0) {
      firstSequence = Fields.sequence(packet.sequence);
      firstTimestamp = packet.timestamp;
      firstArrival = packet.arrival;
    }
    begun = true;
    next = packet.sequence;
    clockTimestamp = packet.timestamp;
  }

  private void time(Packet packet, int missing) {
    int ahead = packet.isMedia ? (int) (packet.timestamp - clockTimestamp) : 0;
    long before = clock;
    if (ahead > 0 || ahead < -MAX_REORDERED_TICKS) {
      clockTimestamp = packet.timestamp;
      clock += ahead > 0 ? ahead : step;
      // The step across a silence is no packet's duration, so a longer one is believed by halves.
      long each = missing == 0 ? clock - before : (clock - before) / (missing + 1);
      step = step == 0 ? each : Math.min(each, 2 * step);
    }
    if (missing > 0) {
      // Lost packets are taken to be evenly spaced. Within one frame, they spoil that frame.
      long start = before + (clock - before) / (missing + 1);
      bursts.bad(missing, start, clock > before ? clock : clock + step);
    }
    if (packet.discarded) {
      bursts.bad(1, clock, clock + step);
    } else {
      bursts.good(clock + step);
    }
  }

  private void readPayload(Packet packet, int missing) {
    missedPayloads |= packet.isMedia && packet.payloadSize < 0;
    if (frames != null) {
      frames.enter(packet, missing);
    }
    if (transportStream != null) {
      if (missing > 0) {
        transportStream.interrupt();
      }
      if (packet.hasMedia() && packet.isReadable()) {
        transportStream.packets(packet.bytes, packet.payloadOffset, packet.payloadSize);
      }
    }
  }

  /** A packet has come after it was given up. For the decoder it stays lost. */
  void late(Packet packet) {
    if (open != null && !packet.repaired) {
      open.found(packet.sequence);
    }
  }

  void lateDuplicate(long sequence) {
    if (open == null) {
      open = new Interval(next, lastArrival, receiptTimes);
    }
    open.duplicated(sequence, 1);
    if (frames != null) {
      frames.lateDuplicate();
    }
  }

  void closeInterval(boolean last) {
    Interval closed = open;
    if (closed == null || closed.end == closed.begin) {
      return;
    }
    open = null;
    closed.until = lastArrival;
    if (frames != null) {
      closed.frames = frames.closeInterval(last);
    }
    if (transportStream != null) {
      TsCounts total = transportStream.total();
      closed.transportStream = total.minus(reportedTs);
      reportedTs = total;
    }
    waiting.add(closed);
    if (waiting.size() > MAX_WAITING_WITH_TRACES) {
      waiting.get(waiting.size() - MAX_WAITING_WITH_TRACES - 1).dropTraces();
    }
    if (waiting.size() > MAX_WAITING) {
      waiting.remove(0);
      droppedIntervals++;
    }
  }

  /** The source has moved to other sequence numbers. */
  void restart() {
    begun = false;
    open = null;
    clock += step;
    if (frames != null) {
      frames.restart();
    }
    if (transportStream != null) {
      transportStream.interrupt();
    }
  }

  /** Counts from payloads that were cut short or encrypted would be false, so there are none. */
  @Nullable Frames readFrames() {
    return missedPayloads || content != Content.H264 ? null : frames;
  }

  @Nullable TsAnalyser readTransportStream() {
    return missedPayloads || content != Content.TRANSPORT_STREAM ? null : transportStream;
  }

  /** In kbit/s. */
  long bandwidth() {
    long nanos = lastArrival - firstArrival;
    if (declaredBandwidth > 0 || nanos <= 0) {
      return declaredBandwidth;
    }
    return Math.round((double) bytes * Byte.SIZE * 1e6 / (double) nanos);
  }
}
