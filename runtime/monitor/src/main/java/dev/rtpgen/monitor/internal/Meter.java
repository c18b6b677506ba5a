package dev.rtpgen.monitor.internal;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.rtp.internal.stats.Arrival;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes one source's packets as they arrive, and passes them to its {@link Ledger} in sequence
 * order, as a receiver would to its decoder.
 */
public final class Meter {
  /** At the start there is no hole to show that an earlier packet is still on its way. */
  private static final int HELD_AT_START = 8;

  /** A frame is judged once its duplicates have had as long as RFC 3550 gives them. */
  private static final int HELD_FOR_DUPLICATES = 100;

  final Ledger ledger;
  final SyncTrack sync;

  private final long ssrc;
  private final long patience;
  private final ReceptionStatistics sequences = ReceptionStatistics.capture(0);
  private final PacketWindow window = new PacketWindow();
  private @Nullable Packet jumped;
  private @Nullable NalReader nalReader;

  private StreamFormat format = StreamFormat.UNKNOWN;
  private double transit;
  private boolean timed;
  private long lastTimestamp;
  private long lastArrival;

  /** Streams are compared for synchronization only if their {@code receiver} is equal. */
  public Meter(long ssrc, Object receiver, Thresholds thresholds, Senders senders) {
    this.ssrc = ssrc;
    patience = thresholds.lostAfter().toNanos();
    ledger = new Ledger(thresholds);
    sync = senders.track(ssrc, receiver);
  }

  /** Names the format of the packets to come. A source may switch at any time. */
  public void describe(MediaFormat described) {
    describe(StreamFormat.of(described));
  }

  /** Corrects what the current format carries, and its clock rate in Hz or 0. */
  public void describe(Content content, int clockRate) {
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
    ledger.describe(described);
    sync.describe(described.content(), described.clockRate());
  }

  /** Gives the session's bandwidth, if the SDP has it. Otherwise it is measured. */
  public void bandwidth(long kilobitsPerSecond) {
    ledger.declaredBandwidth = kilobitsPerSecond;
  }

  /** Takes a packet of that format; null for one that is no media, such as a telephone event. */
  @SuppressWarnings(
      "ReferenceEquality") // It runs for every packet, and a caller keeps its formats.
  public void accept(Packet packet, @Nullable StreamFormat own) {
    packet.isMedia = own != null;
    if (own != null && own != format) {
      describe(own);
    }
    accept(packet);
  }

  /** Takes a packet of the format that was described last. */
  public void accept(Packet packet) {
    packet.format = format;
    int number = Fields.sequence(packet.sequence);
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
      jumped = jumped == null ? new Packet() : jumped;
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
    ledger.restart();
    sync.restart();
    timed = false;
  }

  private void duplicate(long sequence) {
    ledger.duplicates++;
    Packet waiting = window.find(sequence);
    if (waiting == null) {
      ledger.lateDuplicate(sequence);
    } else if (waiting.duplicates < Integer.MAX_VALUE) {
      waiting.duplicates++;
    }
  }

  private void arrive(Packet packet) {
    if (packet.isMedia) {
      if (timed && format.clockRate() > 0) {
        double ticks = (double) (packet.arrival - lastArrival) * format.clockRate() / Fields.SECOND;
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

  private void place(Packet packet) {
    if (ledger.isPast(packet.sequence)) {
      ledger.late(packet);
      return;
    }
    Packet rebuilt = window.find(packet.sequence);
    if (rebuilt != null) {
      rebuilt.repaired &= packet.repaired;
      return;
    }
    readFrame(packet);
    int held = held();
    if (held == 0 && window.size() == 0 && ledger.isNext(packet.sequence)) {
      ledger.enter(packet);
      return;
    }
    window.add(packet, format.content() == Content.TRANSPORT_STREAM);
    release(held, packet.arrival);
  }

  private void readFrame(Packet packet) {
    Frames frames = ledger.frames;
    packet.nal.clear();
    if (frames != null
        && format.content() == Content.H264
        && packet.hasMedia()
        && packet.isReadable()) {
      nalReader = nalReader == null ? new NalReader() : nalReader;
      nalReader.read(packet);
      frames.foresee(packet.timestamp);
    }
  }

  private int held() {
    if (ledger.frames != null) {
      return HELD_FOR_DUPLICATES;
    }
    return ledger.hasBegun() ? 0 : HELD_AT_START;
  }

  private void release(int held, long now) {
    while (window.size() > held || window.isFull()) {
      Packet oldest = window.oldest();
      if (!ledger.isNext(oldest.sequence) && !window.isFull() && now - oldest.arrival < patience) {
        return;
      }
      ledger.enter(window.removeOldest());
    }
  }

  /** Ends an interval before the first missing packet that may still come. */
  public void settle(long nowNanos) {
    release(0, nowNanos);
    ledger.closeInterval(false);
  }

  /** Ends an interval after the highest packet, so those that are missing are lost. */
  public void finish() {
    while (window.size() > 0) {
      ledger.enter(window.removeOldest());
    }
    ledger.closeInterval(true);
  }

  /** Roughly the bytes of heap that it holds, for a caller that has many meters. */
  public long footprint() {
    return ledger.footprint() + window.footprint() + (jumped == null ? 0 : jumped.bytes.length);
  }

  public long ssrc() {
    return ssrc;
  }

  /** The packets that have been judged so far: not those behind a hole that may still be filled. */
  public LossCounts losses() {
    return ledger.losses();
  }

  /** The count behind a frame type's loss rate, up to the last report. */
  public long lostPackets(FrameType type) {
    Frames frames = ledger.readFrames();
    if (frames == null) {
      return type == FrameType.UNSPECIFIED ? ledger.lost : 0;
    }
    return FrameCounts.sum(frames.total.of(type).lostPackets);
  }

  /** For the whole stream. It is empty if the codec has no values for the E-model. */
  public Optional<SpeechQuality> speechQuality(double roundTripMillis) {
    return speechQuality(LossCounts.NONE, roundTripMillis / 2);
  }

  /** For the packets since {@link #losses} gave those counts. */
  public Optional<SpeechQuality> speechQuality(LossCounts since, double oneWayMillis) {
    long expected = ledger.expected - since.expected();
    long bad = ledger.lost + ledger.discarded - since.lost() - since.discarded();
    long runs = ledger.bursts.runs() - since.runs();
    return eModel(ledger.format, ledger.thresholds)
        .filter(unused -> expected > 0)
        .map(model -> model.rate(expected, bad, runs, oneWayMillis));
  }

  static Optional<EModel> eModel(StreamFormat format, Thresholds limits) {
    String encoding = format.encoding();
    return limits
        .codecImpairment(encoding)
        .map(given -> new EModel(given.ie(), given.bpl()))
        .or(() -> EModel.published(encoding, limits.concealment()));
  }

  public long frames(FrameType type) {
    return ledger.frames == null ? 0 : ledger.frames.total.of(type).frames;
  }

  public boolean hasFrames() {
    return ledger.readFrames() != null;
  }

  /** What has watched the transport stream, if the payloads were one and could all be read. */
  public @Nullable TsAnalyser transportStream() {
    return ledger.readTransportStream();
  }

  /** The intervals that were never reported because too many waited. */
  public long droppedIntervals() {
    return ledger.droppedIntervals;
  }
}
