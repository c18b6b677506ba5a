package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.ForwardingSink;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Source;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Turns sound into a stream's payload and back, with the codec of its {@link FormatSupport}. */
public final class Codecs {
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
    return decode(stream.payload(), stream.media().formats().size() > 1, sound, Codecs::log);
  }

  /** The same, where {@code warnings} hears of parameters that the codec does not honour. */
  public static Sink decode(Payload<?> payload, PcmSink sound, Consumer<String> warnings)
      throws IOException {
    return decode(payload, true, sound, warnings);
  }

  private static Sink decode(
      Payload<?> payload, boolean maySwitch, PcmSink sound, Consumer<String> warnings)
      throws IOException {
    try {
      Sink decoder = new SwitchingDecoder(payload, maySwitch, sound);
      FormatSupport.of(payload).codecWarnings(payload).forEach(warnings);
      return decoder;
    } catch (IOException | RuntimeException e) {
      sound.close();
      throw e;
    }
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
    private final PcmSink sound;
    private final boolean maySwitch;
    private final Map<String, Boolean> decodable = new ConcurrentHashMap<>();
    private volatile Sink decoder;

    SwitchingDecoder(Payload<?> first, boolean maySwitch, PcmSink sound) throws IOException {
      this.sound = sound;
      this.maySwitch = maySwitch;
      decoder = newDecoder(first);
    }

    private Sink newDecoder(Payload<?> format) throws IOException {
      return FormatSupport.of(format)
          .decoder(format, Sinks.sound(Sinks.keptOpen(sound), sound.format()))
          .orElseThrow(() -> unknown("decoder", format));
    }

    @Override
    public boolean canSwitchTo(Payload<?> format) {
      return decodable.computeIfAbsent(format.toString(), name -> hasDecoder(format));
    }

    /** Only making one tells, since it may need a program that is not installed. */
    private boolean hasDecoder(Payload<?> format) {
      try {
        newDecoder(format).close();
        return true;
      } catch (IOException none) {
        return false;
      }
    }

    @Override
    public void switchTo(Payload<?> format) throws IOException {
      decoder.close();
      decoder = newDecoder(format);
      decoder.start();
    }

    @Override
    protected Sink next() {
      return decoder;
    }

    @Override
    public Optional<Playback> playback() {
      return sound.playback();
    }

    @Override
    public void start() throws IOException {
      sound.start();
      decoder.start();
    }

    /** The next decoder may be a program. */
    @Override
    public boolean mayBlock() {
      return maySwitch || decoder.mayBlock();
    }

    @Override
    public void close() throws IOException {
      try (sound) {
        decoder.close();
      }
    }
  }
}
