package dev.rtpgen.cli.stream;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.MediaWriters;
import dev.rtpgen.rtp.io.PcmFormat;
import dev.rtpgen.rtp.session.Codecs;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that both sources and sinks follow. */
final class MediaOptions {
  @Option(
      names = "--pcm-bits",
      paramLabel = "N",
      description =
          "The width of the sound that a codec takes or gives: 16, 24 or 32. Default: 16; 24 for L24.")
  @Nullable Integer pcmBits;

  @Option(
      names = "--reopen",
      description = "If a device or a program goes away, warn and open it again each second.")
  boolean reopen;

  @Option(
      names = "--roll-over",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description =
          "Begin new --out and --pcap files this often, with the UTC time in their names.")
  @Nullable Duration rollOver;

  Consumer<String> warnings = warning -> {};

  PcmFormat pcmFormat(Payload<?> payload) {
    return withBits(Codecs.pcmFormat(payload));
  }

  PcmFormat withBits(PcmFormat usual) {
    return pcmBits == null ? usual : new PcmFormat(usual.rate(), usual.channels(), pcmBits);
  }

  MediaWriters writers() {
    MediaWriters writers = new MediaWriters(warnings);
    return rollOver == null ? writers : writers.rollEvery(rollOver, InstantSource.system());
  }
}
