package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.MediaWriters;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Reopening;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Codecs;
import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opens the sink that {@code --out} names, as often as {@code --reopen} asks. It is closed after
 * the session.
 */
final class SinkOpener implements Closeable {
  private final boolean reopens;
  private final Endpoint to;
  private final Payload<?> payload;
  private final MediaOptions media;
  private final MediaWriters writers;

  /** Whether it is a file that holds the coded stream, in the way that its name says. */
  private final boolean coded;

  /** A file that stays open while the codec in front of it is started again. */
  private @Nullable PcmSink recording;

  private int decoders;

  SinkOpener(Endpoint to, Payload<?> payload, MediaOptions media, boolean skipGaps) {
    this.to = to;
    this.payload = payload;
    this.media = media;
    writers = skipGaps ? media.writers().skipGaps() : media.writers();
    coded = to.kind.equals(Endpoint.MEDIA) && !MediaWriters.holdsSound(payload, to.path());
    reopens = media.reopen && (!to.opensOnce() || takesSound() || !to.program.isEmpty());
  }

  private boolean takesSound() {
    return !coded
        && to.program.isEmpty()
        && Set.of("wav", "speaker", Endpoint.MEDIA).contains(to.kind);
  }

  Sink units() throws IOException {
    return reopens ? Reopening.sink(this::openUnits, media.warnings) : openUnits();
  }

  FrameSink frames() throws IOException {
    return reopens ? Reopening.frameSink(this::openFrames, media.warnings) : openFrames();
  }

  private Sink openUnits() throws IOException {
    if (takesSound()) {
      decoders++;
      return Codecs.decode(payload, this::sound, media.warnings);
    }
    return coded ? writers.units(payload, to.path()) : bytes();
  }

  private FrameSink openFrames() throws IOException {
    if (takesSound()) {
      return writers.decode(payload, sound(Codecs.pcmFormat(payload)));
    }
    return coded ? writers.frames(payload, to.path()) : writers.frames(payload, bytes());
  }

  private PcmSink sound(PcmFormat usual) throws IOException {
    return (PcmSink) place(media.withBits(usual));
  }

  private Sink bytes() throws IOException {
    Sink sink = place(media.pcmFormat(payload));
    return to.program.isEmpty() || to.kind.equals("exec") ? sink : Sinks.decoded(to.program, sink);
  }

  private Sink place(PcmFormat pcm) throws IOException {
    if (!reopens || !to.opensOnce()) {
      return open(pcm);
    }
    // The first decoder asks again only if the stream begins in a format with other sound.
    if (recording == null || decoders == 1) {
      close();
      recording = Sinks.sound(open(pcm), pcm);
    }
    return Sinks.keptOpen(recording);
  }

  private Sink open(PcmFormat pcm) throws IOException {
    return switch (to.kind) {
      case "exec" -> Sinks.process(to.program);
      case "wav" -> Sinks.sound(writers.open(to.path(), file -> Sinks.wav(file, pcm)), pcm);
      case "speaker" -> Sinks.speaker(to.rest, pcm);
      case "serial" -> Sinks.serial(to.serialPort(), to.serialSettings());
      case "file" -> writers.open(to.path(), Sinks::file);
      case "-" -> Sinks.standardOutput();
      case "mic" -> throw CommandFailure.usage("a microphone is no sink; did you mean speaker?");
      default -> writers.sound(to.path(), pcm);
    };
  }

  @Override
  public void close() throws IOException {
    if (recording != null) {
      recording.close();
    }
  }
}
