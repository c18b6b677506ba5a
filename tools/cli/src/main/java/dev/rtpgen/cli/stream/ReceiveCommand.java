package dev.rtpgen.cli.stream;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.rtp.session.MediaStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen receive}. */
@AutoService(Subcommand.class)
@Command(
    name = "receive",
    description = "Receive a live RTP stream into a file, a device or a program.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class ReceiveCommand extends StreamCommand {
  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      order = -9,
      description = "The stream's description.")
  @Nullable Path sdp;

  @Mixin ReceiveOptions receiving = new ReceiveOptions();

  @Option(
      names = "--bind",
      order = -5,
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to listen; port 0 takes any. Default: the SDP's address.")
  Values.@Nullable Address bind;

  @Override
  Plan plan(PayloadFormats formats) throws IOException {
    Endpoint out = endpoint(receiving.out, program(false).get(0));
    if (sdp == null && described.format == null && pcap != null && Files.exists(pcap)) {
      throw CommandFailure.usage(
          "receive listens on the network, and --pcap records; to get the media out of "
              + pcap
              + ", use rtpgen extract");
    }
    MediaStream at = stream(formats, sdp, bind, "--sdp, or else --format and --bind", true);
    at = described.payloadType == null ? ReceiveOptions.choose(at, out) : at;
    return new Plan(null, new Receiving(receiving, at, sdp, out));
  }
}
