package dev.rtpgen.formats.internal;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.aptx.Aptx;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Standard apt-X in stereo, the one kind that ffmpeg is known to code as RTP peers do. */
public final class AptxSupport implements FormatSupport {
  /** For {@link java.util.ServiceLoader}. */
  public AptxSupport() {}

  @Override
  public boolean supports(Payload<?> payload) {
    return payload.parameters() instanceof Aptx aptx
        && aptx.variant() == Aptx.Variant.STANDARD
        && aptx.channels() == 2;
  }

  @Override
  public Optional<UnitTracker> newTracker(Payload<?> payload, Consumer<String> warnings) {
    return Optional.of(new AptxSyncTracker());
  }

  @Override
  public Optional<Source> encoder(Payload<?> payload, PcmSource sound) throws IOException {
    String rate = Integer.toString(payload.clockRate());
    List<String> coded = List.of("-ar", rate, "-ac", "2", "-c:a", "aptx", "-f", "aptx");
    return Optional.of(Sources.encoded(sound, Ffmpeg.command(Ffmpeg.pcm(sound.format()), coded)));
  }

  @Override
  public Optional<Sink> decoder(Payload<?> payload, PcmSink sound) throws IOException {
    List<String> coded =
        List.of("-f", "aptx", "-sample_rate", Integer.toString(payload.clockRate()));
    return Optional.of(
        new AptxAligner(Sinks.decoded(Ffmpeg.command(coded, Ffmpeg.pcm(sound.format())), sound)));
  }
}
