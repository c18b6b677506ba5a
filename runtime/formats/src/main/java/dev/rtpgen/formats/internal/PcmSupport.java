package dev.rtpgen.formats.internal;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.audio.L16;
import dev.rtpgen.formats.audio.L24;
import dev.rtpgen.formats.audio.Pcma;
import dev.rtpgen.formats.audio.Pcmu;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.PcmSource;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.session.FormatSupport;
import dev.rtpgen.rtp.session.UnitTracker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** PCMU, PCMA, L16 and L24. Only sound of another rate or other channels needs ffmpeg. */
public final class PcmSupport implements FormatSupport {
  private static final Map<Class<?>, Supplier<SampleCoder>> CODERS =
      Map.of(
          Pcmu.class, SampleCoder::muLaw,
          Pcma.class, SampleCoder::aLaw,
          L16.class, SampleCoder::linear16,
          L24.class, SampleCoder::linear24);

  /** For {@link java.util.ServiceLoader}. */
  public PcmSupport() {}

  @Override
  public boolean supports(Payload<?> payload) {
    return CODERS.containsKey(payload.parameters().getClass());
  }

  private static SampleCoder coder(Payload<?> payload) {
    return Objects.requireNonNull(CODERS.get(payload.parameters().getClass())).get();
  }

  @Override
  public int pcmBits(Payload<?> payload) {
    return Math.max(Short.SIZE, coder(payload).bytes() * Byte.SIZE);
  }

  @Override
  public Optional<UnitTracker> newTracker(Payload<?> payload, Consumer<String> warnings) {
    return Optional.of(new Silence(coder(payload)));
  }

  @Override
  public Optional<Source> encoder(Payload<?> payload, PcmSource sound) throws IOException {
    return Optional.of(
        matches(payload, sound.format())
            ? new SampleEncoder(coder(payload), sound)
            : Ffmpeg.encode(sound, raw(payload)));
  }

  @Override
  public Optional<Sink> decoder(Payload<?> payload, PcmSink sound) throws IOException {
    return Optional.of(
        matches(payload, sound.format())
            ? new SampleDecoder(coder(payload), sound)
            : Ffmpeg.decode(raw(payload), "", sound));
  }

  private static boolean matches(Payload<?> payload, PcmFormat format) {
    return format.rate() == payload.clockRate() && format.channels() == payload.channels();
  }

  private static String raw(Payload<?> payload) {
    return "-f "
        + coder(payload).rawFormat()
        + " -ar "
        + payload.clockRate()
        + " -ac "
        + payload.channels();
  }

  /** In G.711, a byte of zeros is loud. */
  private record Silence(SampleCoder coder) implements UnitTracker {
    @Override
    public void accept(ByteBuffer units) {}

    @Override
    public void fill(ByteBuffer units) {
      for (int i = 0; i < units.remaining() / coder.bytes(); i++) {
        coder.add().accept(0);
      }
      coder.write(units.duplicate());
    }
  }
}
