package dev.rtpgen.cli.inspect;

import com.google.auto.service.AutoService;
import dev.rtpgen.capture.CaptureException;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.ParamOption;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen inspect}. */
@AutoService(Subcommand.class)
@Command(name = "inspect", description = "Find the RTP and RTCP in a capture, and report on it.")
public final class InspectCommand extends BaseCommand {
  private static final int PACKETS_PER_FLUSH = 256;

  @Parameters(
      paramLabel = "CAPTURE",
      description = "A pcap or pcapng file, which may be gzipped, or - for standard input.")
  private Path capture = Path.of("-");

  @Option(names = "--packets", description = "Also show each RTP and RTCP packet, decoded.")
  private boolean showPackets;

  @Mixin private JsonOption json = new JsonOption();
  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private ParamOption params = new ParamOption();

  /** For picocli. */
  public InspectCommand() {}

  @Override
  public Integer call() throws IOException {
    Decoders decoders = new Decoders(schemas, params.values());
    try (CaptureReader reader = open()) {
      Report report =
          json.enabled()
              ? new JsonReport(out(), decoders, showPackets)
              : new TextReport(out(), decoders);
      PacketListing listing = showPackets ? new PacketListing(report, decoders) : null;
      Inspection inspection = new Inspection(decoders, listing, this::analysersFor);
      read(reader, inspection);
      Findings findings = inspection.finish(reader);
      report.summary(findings);
      out().flush();
      findings.warnings().forEach(warning -> err().println("rtpgen: warning: " + warning));
      findings.errors().forEach(error -> err().println("rtpgen: " + capture + ": " + error));
      return findings.hasErrors() ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
    }
  }

  private List<StreamAnalyser> analysersFor(RtpStream stream) {
    return List.of();
  }

  private CaptureReader open() {
    try {
      return isStandardInput() ? CaptureReader.open(streams().in()) : CaptureReader.open(capture);
    } catch (CaptureException e) {
      throw CommandFailure.usage("cannot read " + capture + ": " + e.getMessage());
    } catch (IOException e) {
      throw CommandFailure.cannotRead(capture, e);
    }
  }

  private void read(CaptureReader reader, Inspection inspection) throws IOException {
    long size = isStandardInput() || !Files.isRegularFile(capture) ? 0 : Files.size(capture);
    // Packets that are being listed show progress by themselves.
    boolean watched = streams().errIsTerminal() && !showPackets;
    try (Progress progress = new Progress(watched ? err() : null, size, System::nanoTime)) {
      for (long packets = 1; next(reader, inspection); packets++) {
        if (showPackets && packets % PACKETS_PER_FLUSH == 0 && out().checkError()) {
          // Nobody reads the listing any more, as after "| head".
          return;
        }
        inspection.accept(reader.packet());
        progress.update(reader.frames(), reader.bytesRead());
      }
    }
  }

  /** A failure ends the reading, and what came before it is still reported. */
  private static boolean next(CaptureReader reader, Inspection inspection) {
    try {
      return reader.next();
    } catch (IOException e) {
      inspection.stoppedBy(e.getMessage() + "; the report ends at frame " + reader.frames());
      return false;
    }
  }

  private boolean isStandardInput() {
    return capture.toString().equals("-");
  }
}
