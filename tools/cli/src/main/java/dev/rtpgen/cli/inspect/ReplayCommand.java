package dev.rtpgen.cli.inspect;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.media.Replay;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.cli.stream.Values;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.monitor.Thresholds;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen replay}. */
@AutoService(Subcommand.class)
@Command(
    name = "replay",
    description = "Send a capture's RTP packets again, with their timing, to test a receiver.")
public final class ReplayCommand extends CaptureCommand {
  @Option(
      names = "--to",
      paramLabel = "HOST:PORT",
      required = true,
      converter = Values.HostAndPort.class,
      description = "Where every packet goes. No address in the capture is ever used.")
  private Values.@Nullable Address to;

  @Mixin private SsrcOption ssrc = new SsrcOption();

  /** For picocli. */
  public ReplayCommand() {}

  @Override
  public Integer call() throws IOException {
    InetSocketAddress target = Objects.requireNonNull(to).orPort(0);
    if (target.getPort() == 0) {
      throw CommandFailure.usage("--to needs a port, as in 127.0.0.1:5004");
    }
    PayloadFormats formats = SdpInput.formats(schemas);
    StreamContext context =
        new StreamContext(
            decoders(Map.of()),
            formats,
            descriptions(formats),
            Thresholds.DEFAULT,
            StreamContext.Depth.COUNTS);
    try (Replay replay = new Replay(target, ssrc.value)) {
      Findings findings =
          read(true, (analysis, progress) -> analysis.read(context, replay, progress));
      printFaults(findings);
      ssrc.requireStream(findings);
      replay.warnings().forEach(this::warn);
      out()
          .println(
              Numbers.format(
                  "sent %s to %s in %.2f s",
                  Words.count(replay.sent(), "packet"), Addresses.text(target), replay.seconds()));
      return replay.sent() > 0 && findings.errors().isEmpty()
          ? ExitStatus.OK
          : ExitStatus.INVALID_INPUT;
    }
  }
}
