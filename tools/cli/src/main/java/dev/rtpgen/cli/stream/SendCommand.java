package dev.rtpgen.cli.stream;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen send}. */
@AutoService(Subcommand.class)
@Command(
    name = "send",
    description = "Send a file, a device or a program's output as a live RTP stream.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class SendCommand extends StreamCommand {
  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      order = -9,
      description =
          "The stream's description. Default: from --format, or from the file that is sent.")
  @Nullable Path sdp;

  @Mixin SendOptions sending = new SendOptions();

  @Option(
      names = "--bind",
      order = -5,
      paramLabel = "HOST[:PORT]",
      converter = Values.HostAndPort.class,
      description = "Where to send from. Default: any free pair of ports.")
  Values.@Nullable Address bind;

  @Override
  Plan plan(PayloadFormats formats) throws IOException {
    Endpoint in = endpoint(sending.in, program(false).get(0));
    sending.describe(described, in);
    MediaStream to = stream(formats, sdp, sending.to, "--sdp, or else --format and --to", true);
    return new Plan(new Sending(sending, to, sdp, in), null);
  }

  @Override
  void configure(SessionBuilder builder) {
    if (bind != null) {
      builder.sendFrom(bind.orPort(0));
    }
  }
}
