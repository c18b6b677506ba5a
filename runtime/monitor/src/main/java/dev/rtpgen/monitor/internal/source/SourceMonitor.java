package dev.rtpgen.monitor.internal.source;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.EModel;
import dev.rtpgen.monitor.internal.MonitorSettings;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.monitor.internal.h264.FrameCounts;
import dev.rtpgen.monitor.internal.h264.FrameLossCounter;
import dev.rtpgen.monitor.internal.h264.NalReader;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.loss.SpeechQuality;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.monitor.internal.sync.TransitTime;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.rtp.internal.stats.Arrival;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes one source's packets as they arrive, and passes them to its {@link SourceStatistics} in
 * sequence order, as a receiver would to its decoder.
 */
public final class SourceMonitor {
  /** At the start there is no hole to show that an earlier packet is still on its way. */
  private static final int HELD_AT_START = 8;

  /** A frame is judged once its duplicates have had as long as RFC 3550 gives them. */
  private static final int HELD_FOR_DUPLICATES = 100;

  public final SourceStatistics statistics;
  public final TransitTime sync;

  private final long ssrc;
  private final long patience;
  private final ReceptionStatistics sequences = ReceptionStatistics.capture(0);
  private final ReorderBuffer window = new ReorderBuffer();
  private @Nullable MeasuredPacket jumped;
  private @Nullable NalReader nalReader;

  private StreamFormat format = StreamFormat.UNKNOWN;
  private double transit;
  private boolean jumpAhead;
  private boolean timed;
  private long lastTimestamp;
  private long lastArrival;

  /** Streams are compared for synchronization only if their {@code receiver} is equal. */
  public SourceMonitor(
      long ssrc, Object receiver, MonitorSettings thresholds, SenderClocks senders) {
    this.ssrc = ssrc;
    patience = thresholds.lostAfter().toNanos();
    statistics = new SourceStatistics(thresholds);
    sync = senders.track(ssrc, receiver);
  }

  /** Names the format of the packets to come. A source may switch at any time. */
  public void describe(MediaFormat described) {
    describe(StreamFormat.of(described));
  }

  /** Corrects what the current format carries, and its clock rate in Hz or 0. */
  public void describe(MediaKind content, int clockRate) {
    describe(new StreamFormat(format.payloadType(), format.encoding(), content, clockRate));
  }

  private void describe(StreamFormat described) {
    if (described.clockRate() != format.clockRate()) {
      timed = false;
      if (format.clockRate() > 0 && described.payloadType() != format.payloadType()) {
        sync.restart();
      }
    }
    format = described;
    sequences.clockRate(described.clockRate());
    statistics.describe(described);
    sync.describe(described.content(), described.clockRate());
  }

  /** The next media packet's timestamp has jumped, so its step is neither jitter nor duration. */
  public void timestampJump() {
    jumpAhead = true;
    sequences.timestampJump();
    sync.restart();
  }

  /** Gives the session's bandwidth, if the SDP has it. Otherwise it is measured. */
  public void bandwidth(long kilobitsPerSecond) {
    statistics.declaredBandwidth = kilobitsPerSecond;
  }

  /** Takes a packet of that format; null for one that is no media, such as a telephone event. */
  @SuppressWarnings(
      "ReferenceEquality") // It runs for every packet, and a caller keeps its formats.
  public void accept(MeasuredPacket packet, @Nullable StreamFormat own) {
    packet.isMedia = own != null;
    if (own != null && own != format) {
      describe(own);
    }
    accept(packet);
  }

  /** Takes a packet of the format that was described last. */
  public void accept(MeasuredPacket packet) {
    packet.format = format;
    int number = XrFields.sequence(packet.sequence);
    packet.duplicates = 0;
    packet.jitter = -1;
    if (packet.repaired) {
      packet.sequence = sequences.extend(number);
      place(packet);
      return;
    }
    Arrival arrival =
        packet.isMedia
            ? sequences.update(number, packet.timestamp, packet.arrival)
            : sequences.update(number);
    packet.sequence = sequences.extendedSequence();
    if (arrival == Arrival.JUMP) {
      jumped = jumped == null ? new MeasuredPacket() : jumped;
      jumped.copy(packet, true);
      return;
    }
    if (arrival == Arrival.DUPLICATE) {
      duplicate(packet.sequence);
      return;
    }
    if (arrival == Arrival.RESTART && jumped != null) {
      restart();
      jumped.sequence = packet.sequence - 1;
      arrive(jumped);
    }
    arrive(packet);
  }

  private void restart() {
    finish();
    statistics.restart();
    sync.restart();
    timed = false;
  }

  private void duplicate(long sequence) {
    statistics.duplicates++;
    MeasuredPacket waiting = window.find(sequence);
    if (waiting == null) {
      statistics.lateDuplicate(sequence);
    } else if (waiting.duplicates < Integer.MAX_VALUE) {
      waiting.duplicates++;
    }
  }

  private void arrive(MeasuredPacket packet) {
    if (packet.isMedia) {
      packet.followsJump = jumpAhead;
      timed &= !jumpAhead;
      jumpAhead = false;
      if (timed && format.clockRate() > 0) {
        double ticks =
            (double) (packet.arrival - lastArrival) * format.clockRate() / XrFields.SECOND;
        double slower = ticks - (int) (packet.timestamp - lastTimestamp);
        packet.jitter = Math.abs(slower);
        transit += slower * 1000 / format.clockRate();
      }
      packet.transit = transit;
      timed = true;
      lastTimestamp = packet.timestamp;
      lastArrival = packet.arrival;
      sync.packet(packet.timestamp, packet.arrival);
    }
    place(packet);
  }

  private void place(MeasuredPacket packet) {
    if (statistics.isPast(packet.sequence)) {
      statistics.late(packet);
      return;
    }
    MeasuredPacket rebuilt = window.find(packet.sequence);
    if (rebuilt != null) {
      rebuilt.repaired &= packet.repaired;
      return;
    }
    readFrame(packet);
    int held = held();
    if (held == 0 && window.size() == 0 && statistics.isNext(packet.sequence)) {
      statistics.enter(packet);
      return;
    }
    window.add(packet, format.content() == MediaKind.TRANSPORT_STREAM);
    release(held, packet.arrival);
  }

  private void readFrame(MeasuredPacket packet) {
    FrameLossCounter frames = statistics.frames;
    packet.nal.clear();
    if (frames != null
        && format.content() == MediaKind.H264
        && packet.hasMedia()
        && packet.isReadable()) {
      nalReader = nalReader == null ? new NalReader() : nalReader;
      nalReader.read(packet.bytes, packet.payloadOffset, packet.payloadSize, packet.nal);
      frames.foresee(packet.timestamp);
    }
  }

  private int held() {
    if (statistics.frames != null) {
      return HELD_FOR_DUPLICATES;
    }
    return statistics.begun ? 0 : HELD_AT_START;
  }

  private void release(int held, long now) {
    while (window.size() > held || window.isFull()) {
      MeasuredPacket oldest = window.oldest();
      if (!statistics.isNext(oldest.sequence)
          && !window.isFull()
          && now - oldest.arrival < patience) {
        return;
      }
      statistics.enter(window.removeOldest());
    }
  }

  /** Gives up the missing packets that have been waited for long enough. */
  public void expire(long nowNanos) {
    release(0, nowNanos);
  }

  /** Ends an interval before the first missing packet that may still come. */
  public void settle(long nowNanos) {
    expire(nowNanos);
    statistics.closeInterval(false);
  }

  /** Ends an interval after the highest packet, so those that are missing are lost. */
  public void finish() {
    while (window.size() > 0) {
      statistics.enter(window.removeOldest());
    }
    statistics.closeInterval(true);
  }

  /** Roughly the bytes of heap that it holds, for a caller that has many monitors. */
  public long footprint() {
    return statistics.footprint() + window.footprint() + (jumped == null ? 0 : jumped.bytes.length);
  }

  /** The counts of RFC 3550, which do not wait for missing packets. */
  public ReceptionStatistics reception() {
    return sequences;
  }

  public long ssrc() {
    return ssrc;
  }

  /** The packets that have been judged so far: not those behind a hole that may still be filled. */
  public LossCounts losses() {
    return statistics.losses();
  }

  /** The count behind a frame type's loss rate, up to the last report. */
  public long lostPackets(FrameType type) {
    FrameLossCounter frames = statistics.readFrames();
    if (frames == null) {
      return type == FrameType.UNSPECIFIED ? statistics.lost : 0;
    }
    return FrameCounts.sum(frames.total.of(type).lostPackets);
  }

  /** For the whole stream. It is empty if the codec has no values for the E-model. */
  public Optional<SpeechQuality> speechQuality(double roundTripMillis) {
    return speechQuality(LossCounts.NONE, roundTripMillis / 2);
  }

  /** For the packets since {@link #losses} gave those counts. */
  public Optional<SpeechQuality> speechQuality(LossCounts since, double oneWayMillis) {
    long expected = statistics.expected - since.expected();
    long bad = statistics.lost + statistics.discarded - since.lost() - since.discarded();
    long runs = statistics.bursts.runs() - since.runs();
    return EModel.of(statistics.format.encoding(), statistics.thresholds)
        .filter(unused -> expected > 0)
        .map(model -> model.rate(expected, bad, runs, oneWayMillis));
  }

  public long frames(FrameType type) {
    return statistics.frames == null ? 0 : statistics.frames.total.of(type).frames;
  }

  /** The frames of all types that arrived, up to the last report. */
  public long frames() {
    return Arrays.stream(FrameType.values()).mapToLong(this::frames).sum();
  }

  /** The frames that were lost whole or in part, up to the last report. */
  public long damagedFrames() {
    FrameLossCounter frames = statistics.frames;
    return frames == null
        ? 0
        : Arrays.stream(FrameType.values())
            .map(frames.total::of)
            .mapToLong(counts -> counts.lostFrames + counts.partialFrames)
            .sum();
  }

  /** The format of the latest packet. */
  public StreamFormat format() {
    return format;
  }

  public boolean hasFrames() {
    return statistics.readFrames() != null;
  }

  /** What has watched the transport stream, if the payloads were one and could all be read. */
  public @Nullable TsAnalyser transportStream() {
    return statistics.readTransportStream();
  }

  /** The intervals that were never reported because too many waited. */
  public long droppedIntervals() {
    return statistics.droppedIntervals;
  }
}
