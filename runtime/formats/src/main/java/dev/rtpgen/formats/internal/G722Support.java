package dev.rtpgen.formats.internal;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.audio.G722;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;

/** G.722 through ffmpeg. Its sound has 16000 samples a second, under an RTP clock of 8000. */
public final class G722Support implements FormatSupport {
  /** Decoded, it is 80 dB down; a byte of zeros is full scale. */
  private static final byte QUIET = (byte) 0xff;

  /** For {@link java.util.ServiceLoader}. */
  public G722Support() {}

  @Override
  public boolean supports(Payload<?> payload) {
    return payload.parameters() instanceof G722 && payload.channels() == 1;
  }

  @Override
  public Optional<UnitTracker> newTracker(Payload<?> payload, Consumer<String> warnings) {
    return Optional.of(
        new UnitTracker() {
          @Override
          public void accept(ByteBuffer units) {}

          @Override
          public void fill(ByteBuffer units) {
            for (int at = units.position(); at < units.limit(); at++) {
              units.put(at, QUIET);
            }
          }
        });
  }

  @Override
  public Optional<Source> encoder(Payload<?> payload, PcmSource sound) throws IOException {
    return Optional.of(Ffmpeg.encode(sound, "-ar 16000 -ac 1 -f g722"));
  }

  @Override
  public Optional<Sink> decoder(Payload<?> payload, PcmSink sound) throws IOException {
    return Optional.of(Ffmpeg.decode("-f g722 -raw_packet_size 160", "", sound));
  }
}
