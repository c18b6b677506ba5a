package dev.rtpgen.formats.files;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the RTP packets of one source as a media file, without a session: from a capture, say.
 * Damaged frames are left out and gaps in sound are filled. A file of sound follows a switch to any
 * other format that has a decoder.
 */
public final class MediaRecorder implements Closeable {
  private final Payload<?>[] formats = new Payload<?>[MediaFormat.MAX_PAYLOAD_TYPE + 1];
  private final RtpPacketView packet = new RtpPacketView();
  private final Consumer<String> warnings;
  private final MediaWriters writers;
  private final Path path;
  private final @Nullable PcmSink sound;
  private final BitSet refusedTypes = new BitSet();
  private final FrameFileSink.Tally tally = new FrameFileSink.Tally();
  private Track track;
  private int nextSequence = -1;
  private long missing;
  private long skippedPackets;

  private MediaRecorder(List<Payload<?>> all, Path path, Consumer<String> warnings)
      throws IOException {
    all.forEach(format -> formats[format.payloadType()] = format);
    this.path = path;
    this.warnings = warnings;
    writers = new MediaWriters(warnings);
    Payload<?> main = all.get(0);
    formats[main.payloadType()] = main;
    sound =
        MediaWriters.holdsSound(main, path) ? writers.sound(path, Codecs.pcmFormat(main)) : null;
    try {
      track = newTrack(main);
    } catch (IOException | RuntimeException e) {
      if (sound != null) {
        sound.close();
      }
      throw e;
    }
  }

  /**
   * Opens a file of the kind that its name asks for, as {@link MediaWriters} does.
   *
   * @param formats those that the source may send; the file is made for the first
   * @throws IOException if such a file cannot hold that format; no file has then been touched
   */
  public static MediaRecorder open(List<Payload<?>> formats, Path path, Consumer<String> warnings)
      throws IOException {
    return new MediaRecorder(formats, path, warnings);
  }

  /** Gives a payload type its meaning from now on, as a new offer in a call can. */
  public void add(Payload<?> format) {
    formats[format.payloadType()] = format;
    refusedTypes.clear(format.payloadType());
  }

  private Track newTrack(Payload<?> format) throws IOException {
    boolean units = MediaFiles.hasTimedUnits(format);
    if (sound == null) {
      return units
          ? new UnitTrack(format, writers.units(format, path))
          : new FrameTrack(format, writers.frameFile(format, path));
    }

    PcmSink shared = Sinks.keptOpen(sound);
    return units
        ? new UnitTrack(format, Codecs.decode(format, any -> shared, warnings))
        : new FrameTrack(format, writers.decoder(format, sound));
  }

  /**
   * Takes a whole RTP packet, from position to limit. Packets must come in the order of their
   * sequence numbers: a duplicate or an older one is dropped.
   */
  public void write(ByteBuffer datagram) throws IOException {
    if (!packet.tryWrap(datagram, datagram.position(), datagram.remaining())) {
      skippedPackets++;
      return;
    }
    int ahead = nextSequence < 0 ? 0 : (short) (packet.sequenceNumber() - nextSequence);
    // Further back than this, the sender has started again (RFC 3550, appendix A.1).
    if (ahead < 0 && ahead > -100) {
      return;
    }
    missing += Math.max(0, ahead);
    nextSequence = packet.sequenceNumber() + 1;
    Payload<?> format = formats[packet.payloadType()];
    boolean isMedia =
        packet.payloadSize() > 0 && (format == null || !format.format().isAuxiliary());
    if (isMedia && format != null && (format == track.format || switchTo(format))) {
      track.write(datagram);
      missing = 0;
      return;
    }
    track.skip();
    skippedPackets += isMedia ? 1 : 0;
    if (isMedia && !refusedTypes.get(packet.payloadType())) {
      refuse(format == null ? "it is unknown" : "the file holds " + track.format.encoding());
    }
  }

  private boolean switchTo(Payload<?> format) throws IOException {
    if (format.toString().equals(track.format.toString())) {
      track.format = format;
      return true;
    } else if (sound == null || refusedTypes.get(format.payloadType())) {
      return false;
    }
    Track next;
    try {
      next = newTrack(format);
    } catch (IOException e) {
      refuse(String.valueOf(e.getMessage()));
      return false;
    }
    Track last = track;
    track = next;

    try (last) {
      if (last instanceof UnitTrack units && format.clockRate() == last.format.clockRate()) {
        units.fillUpToPacket();
      }
    }
    return true;
  }

  private void refuse(String reason) {
    refusedTypes.set(packet.payloadType());
    warnings.accept(path + ": payload type " + packet.payloadType() + " is left out: " + reason);
  }

  /** The frames written; for a format of units, the packets. */
  public long frames() {
    return tally.frames;
  }

  /** The frames left out because pieces were missing, once the recorder is closed. */
  public long damagedFrames() {
    return tally.damagedFrames;
  }

  /** The time of sound for which filler was written. */
  public Duration filled() {
    return Duration.ofNanos(Math.round(1e9 * tally.filledSeconds));
  }

  /** The packets that were unreadable, or of a format that the file cannot hold. */
  public long skippedPackets() {
    return skippedPackets;
  }

  @Override
  public void close() throws IOException {
    try (sound) {
      track.close();
    }
  }

  /** The part of the stream that is in one format. */
  private abstract static class Track implements Closeable {
    Payload<?> format;

    Track(Payload<?> format) {
      this.format = format;
    }

    abstract void write(ByteBuffer datagram) throws IOException;

    void skip() {}
  }

  private final class UnitTrack extends Track {
    private final Sink sink;
    private final Units units;
    private final UnitTracker tracker;
    private boolean begun;
    private long lastTicks;
    private long end;
    private boolean leapt;

    UnitTrack(Payload<?> format, Sink sink) {
      super(format);
      this.sink = sink;
      units = format.units().orElseThrow();
      tracker = FormatSupport.of(format).newTracker(format, warnings).orElse(any -> {});
    }

    @Override
    void write(ByteBuffer datagram) throws IOException {
      if (packet.payloadSize() % units.bytes() != 0) {
        skippedPackets++;
        return;
      }
      fillUpToPacket();
      ByteBuffer payload = datagram.slice(packet.payloadOffset(), packet.payloadSize());
      tracker.accept(payload);
      sink.write(payload);
      lastTicks = units.ticksOf(packet.payloadSize());
      end = (begun ? end : packet.timestamp()) + lastTicks;
      begun = true;
      tally.frames++;
    }

    void fillUpToPacket() throws IOException {
      long ticks = begun ? (int) (packet.timestamp() - end) : 0;
      long believable =
          (long) FrameFileSink.LONGEST_GAP_SECONDS * units.clockRate() + missing * lastTicks;
      if (ticks < 0 || ticks > believable) {
        end = packet.timestamp();
        gap(new Gap(Gap.Cause.RESTART, 0, 0));
        if (ticks > 0 && !leapt) {
          leapt = true;
          warnings.accept(path + ": the timestamps leap, and the file goes on without a gap");
        }
      } else if (ticks >= units.ticks()) {
        long count = ticks / units.ticks();
        end += count * units.ticks();
        tally.filledSeconds += (double) count * units.ticks() / units.clockRate();
        Gap.Cause cause = missing > 0 ? Gap.Cause.LOSS : Gap.Cause.SILENCE;
        gap(new Gap(cause, ticks, count * units.bytes()));
      }
    }

    private void gap(Gap gap) throws IOException {
      tracker.gap(gap);
      sink.gap(gap);
      long chunk = (long) Math.max(1, 8192 / units.bytes()) * units.bytes();
      for (long left = gap.bytes(); left > 0; left -= chunk) {
        ByteBuffer filler = ByteBuffer.allocate((int) Math.min(left, chunk));
        tracker.fill(filler);
        sink.write(filler);
      }
    }

    @Override
    public void close() throws IOException {
      sink.close();
    }
  }

  private final class FrameTrack extends Track {
    private final FrameFileSink sink;
    private final FrameDepacketizer depacketizer;
    private @Nullable IOException failure;
    private long deliveredDamaged;

    FrameTrack(Payload<?> format, FrameFileSink sink) {
      super(format);
      this.sink = sink;
      sink.batches = true;
      sink.tally = tally;
      depacketizer = format.frameDepacketizer(this::accept);
    }

    private void accept(MediaFrame frame) {
      deliveredDamaged += frame.isWhole() ? 0 : 1;
      try {
        if (failure == null) {
          sink.write(frame);
        }
      } catch (IOException e) {
        failure = e;
      }
    }

    @Override
    void write(ByteBuffer datagram) throws IOException {
      depacketizer.accept(
          packet.sequenceNumber(),
          packet.timestamp(),
          packet.marker(),
          datagram,
          packet.payloadOffset(),
          packet.payloadSize());
      check();
    }

    private void check() throws IOException {
      if (failure != null) {
        throw failure;
      }
    }

    @Override
    void skip() {
      depacketizer.skip(packet.sequenceNumber());
    }

    @Override
    public void close() throws IOException {
      try (sink) {
        if (failure == null) {
          depacketizer.flush();
          check();
        }
        tally.damagedFrames += depacketizer.droppedFrames();
        // A damaged frame of which nothing is usable never reaches the sink.
        tally.damagedFrames += depacketizer.damagedFrames() - deliveredDamaged;
        skippedPackets += depacketizer.unreadablePackets();
      }
    }
  }
}
