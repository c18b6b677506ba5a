package dev.rtpgen.cli.inspect;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.ParamOption;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.cli.ThresholdOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen inspect}. */
@AutoService(Subcommand.class)
@Command(name = "inspect", description = "Find the streams in a capture, measure them, and report.")
public final class InspectCommand extends BaseCommand {
  @Parameters(
      paramLabel = "CAPTURE",
      description =
          "A pcap or pcapng file, which may be gzipped; a .ts file; or - for standard input.")
  Path capture = Path.of("-");

  @Option(names = "--packets", description = "Also show each RTP and RTCP packet, decoded.")
  boolean showPackets;

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description =
          "Describe streams by this file, before any SDP in the capture. May be repeated.")
  List<Path> sdpFiles = new ArrayList<>();

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page with verdicts, plots and metrics.")
  @Nullable Path html;

  @Mixin ThresholdOption thresholds = new ThresholdOption();
  @Mixin private JsonOption json = new JsonOption();
  @Mixin SchemaOption schemas = new SchemaOption();
  @Mixin ParamOption params = new ParamOption();

  /** For picocli. */
  public InspectCommand() {}

  @Override
  public Integer call() throws IOException {
    return new InspectRun(this, json.enabled(), streams(), schemas::catalogue).run();
  }
}
