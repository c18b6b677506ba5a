package dev.rtpgen.monitor.internal.source;

import dev.rtpgen.monitor.internal.MonitorSettings;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.h264.FrameLossCounter;
import dev.rtpgen.monitor.internal.loss.LossBursts;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for each sequence number once, in order: in the totals, and in a {@link ReportInterval}.
 */
public final class SourceStatistics {
  static final int MAX_WAITING = 4096;
  private static final int MAX_WAITING_WITH_TRACES = 64;

  /** A timestamp that goes back further than this has been set, not reordered. */
  private static final int MAX_REORDERED_TICKS = 1 << 20;

  public final MonitorSettings thresholds;

  /** Of lost and discarded packets together, and then of each kind alone. */
  final LossBursts bursts;

  public final LossBursts lossBursts;
  public final LossBursts discardBursts;
  public final LossBursts periods = LossBursts.periods();

  /** The intervals that have ended and await a report, oldest first. */
  public final List<ReportInterval> waiting = new ArrayList<>(1);

  /** That of the last packet that was entered. */
  public StreamFormat format = StreamFormat.UNKNOWN;

  long declaredBandwidth;
  public int receiptTimes;
  public @Nullable FrameLossCounter frames;
  public long expected;
  public long lost;
  public long discarded;
  public long latePackets;
  public long lateBytes;
  public long duplicates;
  long bytes;
  long droppedIntervals;
  public int firstSequence;
  public long firstArrival;
  long lastArrival = Long.MIN_VALUE;

  private @Nullable TsAnalyser transportStream;
  private TsCounts reportedTs = TsCounts.NONE;
  private boolean missedPayloads;
  private @Nullable ReportInterval open;
  boolean begun;
  private long next;
  private long firstTimestamp;

  // A media clock that starts at 0 and never goes back, whatever the timestamps do.
  private long clock;
  private long clockTimestamp;
  private long step;

  /** That clock's rate, once the source has switched formats. Until then it is the format's. */
  private int rateBeforeSwitch;

  SourceStatistics(MonitorSettings thresholds) {
    this.thresholds = thresholds;
    bursts = LossBursts.byGmin(thresholds.gmin());
    lossBursts = LossBursts.byGmin(thresholds.gmin());
    discardBursts = LossBursts.byGmin(thresholds.gmin());
  }

  /** Another payload type takes effect with its first packet, as earlier ones may still wait. */
  void describe(StreamFormat described) {
    if (!isSwitch(described) || format.payloadType() < 0) {
      format = described;
    }
    if (described.content() == MediaKind.H264 && frames == null) {
      frames = new FrameLossCounter();
    } else if (described.content() == MediaKind.TRANSPORT_STREAM && transportStream == null) {
      transportStream = new TsAnalyser(thresholds);
    }
  }

  /** Roughly the bytes of heap that it holds, with the blocks that will be made of it. */
  public long footprint() {
    long mostRuns = (MAX_WAITING_WITH_TRACES + 1L) * ReportInterval.MAX_SPAN / 2;
    return 2048L * (1 + waiting.size())
        + Long.BYTES * Math.min(Math.min(lost, expected - lost), mostRuns)
        + (frames == null ? 0 : 2048)
        + (transportStream == null ? 0 : transportStream.footprint());
  }

  boolean isNext(long sequence) {
    return !begun || sequence == next;
  }

  boolean isPast(long sequence) {
    return begun && sequence < next;
  }

  /** Takes the next packet that there is. Those between it and the last one are lost. */
  void enter(MeasuredPacket packet) {
    if (!begun) {
      begin(packet);
    }
    int missing = (int) Math.min(Integer.MAX_VALUE - 1, packet.sequence - next);
    next = packet.sequence - missing;
    if (packet.isMedia && isSwitch(packet.format)) {
      switchTo(packet);
    }
    if (open != null && packet.sequence - open.begin >= ReportInterval.MAX_SPAN) {
      closeInterval(false);
    }
    // An outage may be longer than one block can name.
    while (packet.sequence - next >= ReportInterval.MAX_SPAN) {
      open = new ReportInterval(next, lastArrival, 0);
      next += ReportInterval.MAX_SPAN;
      open.loseUpTo(next);
      closeInterval(false);
    }
    if (open == null) {
      long since = expected == 0 ? packet.arrival : lastArrival;
      open = new ReportInterval(next, since, receiptTimes);
    }
    open.add(packet, firstTimestamp, packet.arrival - firstArrival);
    next = packet.sequence + 1;
    lastArrival = Math.max(lastArrival, packet.arrival);
    expected += missing + 1;
    lost += missing;
    discarded += packet.discarded ? 1 : 0;
    if (packet.discarded && !packet.malformed) {
      latePackets++;
      lateBytes += Math.max(0, packet.payloadSize);
    }
    bytes += packet.size;
    time(packet, missing);
    readPayload(packet, missing);
  }

  private void begin(MeasuredPacket packet) {
    if (expected == 0) {
      firstSequence = XrFields.sequence(packet.sequence);
      firstTimestamp = packet.timestamp;
      firstArrival = packet.arrival;
    }
    begun = true;
    next = packet.sequence;
    clockTimestamp = packet.timestamp;
  }

  private boolean isSwitch(StreamFormat other) {
    return other.payloadType() != format.payloadType() && other.payloadType() >= 0;
  }

  private void switchTo(MeasuredPacket packet) {
    rateBeforeSwitch = clockRate();
    // Timestamps of two clocks cannot be compared.
    packet.followsJump |= packet.format.clockRate() != format.clockRate();
    format = packet.format;
  }

  private int clockRate() {
    return rateBeforeSwitch > 0 ? rateBeforeSwitch : format.clockRate();
  }

  /** The unit of the times of bursts; 0 if it is unknown. */
  public double millisPerTick() {
    return clockRate() == 0 ? 0 : 1000.0 / clockRate();
  }

  public LossCounts losses() {
    LossBursts.Totals totals = bursts.totals();
    return new LossCounts(
        expected,
        lost,
        discarded,
        bursts.runs(),
        totals.bursts(),
        totals.packets(),
        totals.bad(),
        totals.meanBurst() * millisPerTick(),
        totals.meanGap(bursts.end()) * millisPerTick());
  }

  private void time(MeasuredPacket packet, int missing) {
    int ahead = packet.isMedia ? (int) (packet.timestamp - clockTimestamp) : 0;
    long before = clock;
    if (packet.followsJump) {
      clockTimestamp = packet.timestamp;
      clock += step * (missing + 1L);
    } else if (ahead > 0 || ahead < -MAX_REORDERED_TICKS) {
      clockTimestamp = packet.timestamp;
      int rate = format.clockRate();
      clock += ahead < 0 ? step : rate == 0 ? ahead : (long) ahead * clockRate() / rate;
      // The step across a silence is no packet's duration, so a longer one is believed by halves.
      long each = missing == 0 ? clock - before : (clock - before) / (missing + 1);
      step = step == 0 ? each : Math.min(each, 2 * step);
    }
    if (missing > 0) {
      // Lost packets are taken to be evenly spaced. Within one frame, they spoil that frame.
      long start = before + (clock - before) / (missing + 1);
      long end = clock > before ? clock : clock + step;
      bursts.bad(missing, start, end);
      periods.bad(missing, start, end);
      lossBursts.bad(missing, start, end);
      discardBursts.good(missing, end);
    }
    lossBursts.good(1, clock + step);
    arrived(bursts, packet);
    arrived(periods, packet);
    arrived(discardBursts, packet);
  }

  private void arrived(LossBursts kind, MeasuredPacket packet) {
    if (packet.discarded) {
      kind.bad(1, clock, clock + step);
    } else {
      kind.good(1, clock + step);
    }
  }

  private void readPayload(MeasuredPacket packet, int missing) {
    missedPayloads |= packet.isMedia && packet.payloadSize < 0;
    if (frames != null && format.content() == MediaKind.H264) {
      frames.enter(
          packet.nal,
          packet.timestamp,
          packet.marker,
          packet.duplicates,
          packet.discarded,
          missing);
    }
    if (transportStream != null && format.content() == MediaKind.TRANSPORT_STREAM) {
      if (missing > 0) {
        transportStream.interrupt();
      }
      if (packet.hasMedia() && packet.isReadable()) {
        transportStream.packets(packet.bytes, packet.payloadOffset, packet.payloadSize);
      }
    }
  }

  /** A packet has come after it was given up. For the decoder it stays lost. */
  void late(MeasuredPacket packet) {
    if (open != null && !packet.repaired) {
      open.found(packet.sequence);
    }
  }

  void lateDuplicate(long sequence) {
    if (open == null) {
      open = new ReportInterval(next, lastArrival, receiptTimes);
    }
    open.duplicated(sequence, 1);
    if (frames != null) {
      frames.lateDuplicate();
    }
  }

  void closeInterval(boolean last) {
    ReportInterval closed = open;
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
  public @Nullable FrameLossCounter readFrames() {
    return missedPayloads || format.content() != MediaKind.H264 ? null : frames;
  }

  public @Nullable TsAnalyser readTransportStream() {
    return missedPayloads || format.content() != MediaKind.TRANSPORT_STREAM
        ? null
        : transportStream;
  }

  /** In kbit/s. */
  public long bandwidth() {
    long nanos = lastArrival - firstArrival;
    if (declaredBandwidth > 0 || nanos <= 0) {
      return declaredBandwidth;
    }
    return Math.round((double) bytes * Byte.SIZE * 1e6 / (double) nanos);
  }
}
