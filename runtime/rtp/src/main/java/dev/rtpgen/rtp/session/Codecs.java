package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.internal.sound.Resampler;
import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.io.Reopening;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Source;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns sound into a stream's payload and back, with the codec of its {@link FormatSupport}. */
public final class Codecs {
  /** Opens the sink for decoded sound. */
  @FunctionalInterface
  public interface SoundOpener {
    /** A sink of that format if possible; sound is converted for one of another. */
    PcmSink open(PcmFormat format) throws IOException;
  }

  private Codecs() {}

  /** Sound at the stream's sample rate and channels, of 16 bits unless the format carries more. */
  public static PcmFormat pcmFormat(MediaStream stream) {
    return pcmFormat(stream.payload());
  }

  /** Sound at the format's sample rate and channels, of 16 bits unless it carries more. */
  public static PcmFormat pcmFormat(Payload<?> payload) {
    return new PcmFormat(
        payload.sampleRate(), payload.channels(), FormatSupport.of(payload).pcmBits(payload));
  }

  /** The sound as the stream's payload. The result closes the sound, as a failure here does. */
  public static Source encode(MediaStream stream, PcmSource sound) throws IOException {
    return encode(stream.payload(), sound, Codecs::log);
  }

  /** The same, where {@code warnings} hears of parameters that the codec does not honour. */
  public static Source encode(Payload<?> payload, PcmSource sound, Consumer<String> warnings)
      throws IOException {
    Optional<Source> encoder = FormatSupport.of(payload).encoder(payload, sound);
    if (encoder.isEmpty()) {
      sound.close();
      throw unknown("encoder", payload);
    }
    FormatSupport.of(payload).codecWarnings(payload).forEach(warnings);
    return encoder.get();
  }

  /**
   * A sink for the stream's payload. If the sender switches to another format of the section that
   * has a decoder, the sound goes on. The result closes the sound, as a failure here does.
   */
  public static Sink decode(MediaStream stream, PcmSink sound) throws IOException {
    boolean maySwitch = stream.media().formats().size() > 1;
    return new SwitchingDecoder(stream.payload(), maySwitch, sound, null, Codecs::log);
  }

  /**
   * The same, where the sound gets the sample rate and channels of the format that comes first.
   *
   * @param sound is called now, and again if the stream begins in a format with other sound
   * @param warnings hears of parameters that the codec does not honour
   */
  public static Sink decode(Payload<?> payload, SoundOpener sound, Consumer<String> warnings)
      throws IOException {
    return new SwitchingDecoder(payload, true, sound.open(pcmFormat(payload)), sound, warnings);
  }

  private static void log(String warning) {
    System.getLogger("dev.rtpgen.rtp").log(System.Logger.Level.WARNING, warning);
  }

  private static IOException unknown(String missing, Payload<?> payload) {
    return new IOException(
        "no " + missing + " is known for " + payload + "; name a program, or use coded payload");
  }

  /** Decodes into one sound sink, with a new decoder at each switch of format. */
  private static final class SwitchingDecoder extends ForwardingSink {
    private final boolean maySwitch;
    private final Consumer<String> warnings;
    private final Map<String, Boolean> decodable = new ConcurrentHashMap<>();
    private volatile PcmSink sound;

    /** Null once there is sound, whose format can then no longer change. */
    private @Nullable SoundOpener opener;

    SwitchingDecoder(
        Payload<?> first,
        boolean maySwitch,
        PcmSink sound,
        @Nullable SoundOpener opener,
        Consumer<String> warnings)
        throws IOException {
      super(Sinks.discard());
      this.sound = steady(sound);
      this.maySwitch = maySwitch;
      this.opener = opener;
      this.warnings = warnings;
      try {
        next = newDecoder(first);
      } catch (IOException | RuntimeException e) {
        sound.close();
        throw e;
      }
      FormatSupport.of(first).codecWarnings(first).forEach(warnings);
    }

    private static PcmSink steady(PcmSink sound) {
      return sound.playback().isPresent() ? new Resampler(sound) : sound;
    }

    private Sink newDecoder(Payload<?> format) throws IOException {
      return FormatSupport.of(format)
          .decoder(format, Sinks.keptOpen(sound))
          .orElseThrow(() -> unknown("decoder", format));
    }

    private FrameSink newFrameDecoder(Payload<?> format) throws IOException {
      return FormatSupport.of(format)
          .frameDecoder(format, Sinks.keptOpen(sound), warnings)
          .orElseThrow(() -> unknown("decoder", format));
    }

    @Override
    public boolean canSwitchTo(Payload<?> format) {
      return decodable.computeIfAbsent(format.toString(), name -> opens(() -> newDecoder(format)));
    }

    /** Only making a decoder tells, since it may need a program that is not installed. */
    private static boolean opens(Reopening.Opener<? extends Closeable> decoder) {
      try {
        decoder.open().close();
        return true;
      } catch (IOException none) {
        return false;
      }
    }

    @Override
    public void switchTo(Payload<?> format) throws IOException {
      endFormatFor(format);
      next = newDecoder(format);
      next.start();
    }

    @Override
    public Optional<FrameSink> switchToFrames(Payload<?> format) throws IOException {
      if (!opens(() -> newFrameDecoder(format))) {
        return Optional.empty();
      }
      endFormatFor(format);
      opener = null;
      return Optional.of(newFrameDecoder(format));
    }

    private void endFormatFor(Payload<?> format) throws IOException {
      Sink ended = next;
      next = Sinks.discard();
      ended.close();
      if (opener != null && !pcmFormat(format).equals(sound.format())) {
        sound.close();
        sound = steady(opener.open(pcmFormat(format)));
        sound.start();
      }
    }

    @Override
    public void write(ByteBuffer units) throws IOException {
      opener = null;
      next.write(units);
    }

    @Override
    public Optional<Playback> playback() {
      return sound.playback();
    }

    @Override
    public void start() throws IOException {
      sound.start();
      next.start();
    }

    /** The next decoder may be a program. */
    @Override
    public boolean mayBlock() {
      return maySwitch || next.mayBlock();
    }

    @Override
    public void close() throws IOException {
      PcmSink last = sound;
      try (last) {
        next.close();
      }
    }
  }
}
