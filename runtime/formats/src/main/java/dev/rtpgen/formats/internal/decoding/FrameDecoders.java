package dev.rtpgen.formats.internal.decoding;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.MediaWriters;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.session.FormatSupport;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** Sound from Opus, AAC, AMR and G.729, for a call that switches to one of them. */
public final class FrameDecoders implements FormatSupport {
  /** For {@link java.util.ServiceLoader}. */
  public FrameDecoders() {}

  @Override
  public boolean supports(Payload<?> payload) {
    return MediaWriters.canDecode(payload);
  }

  @Override
  public Optional<FrameSink> frameDecoder(
      Payload<?> payload, PcmSink sound, Consumer<String> warnings) throws IOException {
    return Optional.of(new MediaWriters(warnings).decode(payload, sound));
  }
}
