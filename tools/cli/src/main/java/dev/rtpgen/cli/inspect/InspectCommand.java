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
import dev.rtpgen.cli.inspect.signalling.Descriptions;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description =
          "Describe streams by this file, before any SDP in the capture. May be repeated.")
  private List<Path> sdpFiles = new ArrayList<>();

  @Mixin private JsonOption json = new JsonOption();
  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private ParamOption params = new ParamOption();

  /** For picocli. */
  public InspectCommand() {}

  @Override
  public Integer call() throws IOException {
    Decoders decoders = new Decoders(schemas, params.values());
    PayloadFormats formats = SdpInput.formats(schemas);
    List<SessionDescription> given = sdpFiles.stream().map(file -> readSdp(file, formats)).toList();
    boolean givenErrors =
        given.stream().flatMap(sdp -> formats.check(sdp).stream()).anyMatch(SdpViolation::isError);
    Descriptions descriptions = new Descriptions(given);
    try (CaptureReader reader = open()) {
      Report report =
          json.enabled()
              ? new JsonReport(out(), decoders, showPackets)
              : new TextReport(out(), decoders);
      PacketListing listing = showPackets ? new PacketListing(report, decoders) : null;
      Inspection inspection =
          new Inspection(
              decoders,
              listing,
              descriptions,
              stream -> analysersFor(stream, descriptions, formats));
      read(reader, inspection);
      Findings findings = inspection.finish(reader);
      report.summary(findings);
      out().flush();
      findings.warnings().forEach(warning -> err().println("rtpgen: warning: " + warning));
      findings.errors().forEach(error -> err().println("rtpgen: " + capture + ": " + error));
      return findings.hasErrors() || givenErrors ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
    }
  }

  private List<StreamAnalyser> analysersFor(
      RtpStream stream, Descriptions descriptions, PayloadFormats formats) {
    return List.of(new PayloadAnalyser(stream, descriptions, formats));
  }

  private SessionDescription readSdp(Path file, PayloadFormats formats) {
    if (isStandardInput() && file.toString().equals("-")) {
      throw CommandFailure.usage("the capture and --sdp cannot both be standard input");
    }
    SessionDescription description = SdpInput.read(file, streams());
    formats
        .check(description)
        .forEach(violation -> err().println("rtpgen: " + file + ": " + SdpInput.text(violation)));
    return description;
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
