package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/**
 * What a format can add beyond its schema, found through {@link java.util.ServiceLoader}. A format
 * streams without it: its gaps are then filled with zeros, and it has no codec.
 */
public interface FormatSupport {
  /** The support that is installed for a format, or else one that adds nothing. */
  static FormatSupport of(Payload<?> payload) {
    for (FormatSupport support : ServiceLoader.load(FormatSupport.class)) {
      if (support.supports(payload)) {
        return support;
      }
    }
    return any -> true;
  }

  /** Whether this is for that format. */
  boolean supports(Payload<?> payload);

  /** A tracker for one stream, which tells people of what it finds through {@code warnings}. */
  default Optional<UnitTracker> newTracker(Payload<?> payload, Consumer<String> warnings) {
    return Optional.empty();
  }

  /**
   * Whether the layout's rules for neighbouring units also hold between the last unit of a packet
   * and the first of the next.
   */
  default boolean rulesSpanPackets(Payload<?> payload) {
    return false;
  }

  /** The width of sound that holds all that the format carries: 16, 24 or 32 bits. */
  default int pcmBits(Payload<?> payload) {
    return 16;
  }

  /** What the parameters ask for and the codec does not do, each as a sentence for people. */
  default List<String> codecWarnings(Payload<?> payload) {
    return List.of();
  }

  /** The sound as coded payload; empty if there is no encoder for these parameters. */
  default Optional<Source> encoder(Payload<?> payload, PcmSource sound) throws IOException {
    return Optional.empty();
  }

  /**
   * A sink that makes sound of coded payload; empty if there is no decoder for these parameters.
   */
  default Optional<Sink> decoder(Payload<?> payload, PcmSink sound) throws IOException {
    return Optional.empty();
  }

  /** The same for a format of frames. */
  default Optional<FrameSink> frameDecoder(
      Payload<?> payload, PcmSink sound, Consumer<String> warnings) throws IOException {
    return Optional.empty();
  }
}
