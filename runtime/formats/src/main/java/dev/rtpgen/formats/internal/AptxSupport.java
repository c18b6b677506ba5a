package dev.rtpgen.formats.internal;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.aptx.Aptx;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** apt-X. Only standard stereo has a codec: the one kind that ffmpeg codes as RTP peers do. */
public final class AptxSupport implements FormatSupport {
  /** For {@link java.util.ServiceLoader}. */
  public AptxSupport() {}

  @Override
  public boolean supports(Payload<?> payload) {
    return payload.parameters() instanceof Aptx;
  }

  private static boolean hasCodec(Payload<?> payload) {
    return payload.parameters() instanceof Aptx aptx
        && aptx.variant() == Aptx.Variant.STANDARD
        && aptx.channels() == 2;
  }

  @Override
  public Optional<UnitTracker> newTracker(Payload<?> payload, Consumer<String> warnings) {
    return Optional.of(hasCodec(payload) ? new AptxSyncTracker() : new OpaqueBlocks());
  }

  @Override
  public List<String> codecWarnings(Payload<?> payload) {
    Aptx aptx = (Aptx) payload.parameters();
    String text =
        "the SDP has %s, but ffmpeg's apt-X codec neither writes nor reads %s; remove the parameter, or use another codec";
    List<String> warnings = new ArrayList<>();
    if (!aptx.embeddedAutosyncChannels().isEmpty()) {
      warnings.add(text.formatted("embedded-autosync-channels", "autosync"));
    }
    if (!aptx.embeddedAuxChannels().isEmpty()) {
      warnings.add(text.formatted("embedded-aux-channels", "auxiliary data"));
    }
    return warnings;
  }

  /** The other variants, whose sync pattern is not known. */
  private static final class OpaqueBlocks implements UnitTracker {
    @Override
    public void accept(ByteBuffer units) {}

    @Override
    public int slipUnits() {
      return AptxSync.SLIP_BLOCKS;
    }
  }

  @Override
  public Optional<Source> encoder(Payload<?> payload, PcmSource sound) throws IOException {
    if (!hasCodec(payload)) {
      return Optional.empty();
    }
    // The codec works alike at every rate, but ffmpeg takes only a few, so it is told 48 kHz.
    // It would also end inside a block, unless the samples come in fours.
    String filters = "aresample=" + payload.clockRate() + ",asetrate=48000,asetnsamples=4";
    return Optional.of(Ffmpeg.encode(sound, "-af " + filters + " -ac 2 -c:a aptx -f aptx"));
  }

  @Override
  public Optional<Sink> decoder(Payload<?> payload, PcmSink sound) throws IOException {
    if (!hasCodec(payload)) {
      return Optional.empty();
    }
    String coded = "-f aptx -sample_rate " + payload.clockRate();
    return Optional.of(new AptxAligner(Ffmpeg.decode(coded, "", sound)));
  }
}
