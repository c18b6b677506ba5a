package dev.rtpgen.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.CaptureAnalysis;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.PacketListener;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.report.CaptureReport;
import dev.rtpgen.analysis.report.HtmlReport;
import dev.rtpgen.analysis.report.JsonReport;
import dev.rtpgen.analysis.report.PacketListing;
import dev.rtpgen.analysis.report.TextReport;
import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.ParamOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.cli.ThresholdOption;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.sdp.PayloadFormats;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen inspect}. */
@AutoService(Subcommand.class)
@Command(
    name = "inspect",
    description = "Find the streams in a capture or a .ts file, measure them, and report.")
public final class InspectCommand extends CaptureCommand {
  private static final int FRAMES_PER_FLUSH = 256;

  @Option(names = "--packets", description = "Also show each RTP and RTCP packet, decoded.")
  private boolean showPackets;

  @Option(names = "--all", description = "Show every stream and event of a long report.")
  private boolean all;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a page with verdicts, plots and metrics.")
  private @Nullable Path html;

  @Mixin private ThresholdOption thresholds = new ThresholdOption();
  @Mixin private JsonOption json = new JsonOption();
  @Mixin private ParamOption params = new ParamOption();

  /** For picocli. */
  public InspectCommand() {}

  @Override
  public Integer call() throws IOException {
    if (html != null && html.toString().equals("-")) {
      throw CommandFailure.usage("--html needs a file, since the report is on standard output");
    }
    try (Outputs files = outputs()) {
      files.output("--html", html);
      PayloadFormats formats = SdpInput.formats(schemas);
      Decoders decoders = decoders(params.values());
      StreamContext context =
          new StreamContext(
              decoders,
              formats,
              descriptions(formats),
              thresholds.thresholds(),
              html == null ? StreamContext.Depth.MEASUREMENTS : StreamContext.Depth.PLOTS);
      // Packets that are being listed show progress by themselves.
      Findings findings = read(!showPackets, (analysis, line) -> report(analysis, context, line));
      printFaults(findings);
      if (html != null) {
        String name = isStandardInput() ? "standard input" : String.valueOf(capture.getFileName());
        Outputs.write(html, new HtmlReport(decoders).page(name, findings).getBytes(UTF_8));
      }
      return findings.hasErrors() || sdpErrors ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
    }
  }

  private Findings report(CaptureAnalysis analysis, StreamContext context, ProgressLine progress)
      throws IOException {
    Decoders decoders = context.decoders();
    CaptureReport report =
        json.enabled()
            ? new JsonReport(JsonOption.open(out()), decoders, showPackets)
            : new TextReport(out(), decoders, all);
    Findings findings =
        showPackets
            ? analysis.read(context, new PacketListing(report, decoders), this::isStillRead)
            : analysis.read(context, new PacketListener() {}, progress);
    progress.close();
    report.summary(findings);
    return findings;
  }

  /** After "| head", nobody reads the listing any more. */
  private boolean isStillRead(long frames, long unusedBytes) {
    return frames % FRAMES_PER_FLUSH != 0 || !out().checkError();
  }
}
