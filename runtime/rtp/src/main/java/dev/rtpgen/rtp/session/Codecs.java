package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import java.io.IOException;
import java.util.Optional;

/** Turns sound into a stream's payload and back, with the codec of its {@link FormatSupport}. */
public final class Codecs {
  private Codecs() {}

  /** Sound at the stream's clock rate and channels, of 16 bits unless the format carries more. */
  public static PcmFormat pcmFormat(MediaStream stream) {
    Payload<?> payload = stream.payload();
    return new PcmFormat(
        payload.clockRate(), payload.channels(), FormatSupport.of(payload).pcmBits(payload));
  }

  /** The sound as the stream's payload. The result closes the sound, as a failure here does. */
  public static Source encode(MediaStream stream, PcmSource sound) throws IOException {
    Payload<?> payload = stream.payload();
    Optional<Source> encoder = FormatSupport.of(payload).encoder(payload, sound);
    if (encoder.isEmpty()) {
      sound.close();
      throw unknown("encoder", payload);
    }
    return encoder.get();
  }

  /** A sink for the stream's payload. The result closes the sound, as a failure here does. */
  public static Sink decode(MediaStream stream, PcmSink sound) throws IOException {
    Payload<?> payload = stream.payload();
    Optional<Sink> decoder = FormatSupport.of(payload).decoder(payload, sound);
    if (decoder.isEmpty()) {
      sound.close();
      throw unknown("decoder", payload);
    }
    return decoder.get();
  }

  private static IOException unknown(String missing, Payload<?> payload) {
    return new IOException(
        "no " + missing + " is known for " + payload + "; name a program, or use coded payload");
  }
}
