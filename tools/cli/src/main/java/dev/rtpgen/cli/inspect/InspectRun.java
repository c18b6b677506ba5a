package dev.rtpgen.cli.inspect;

import dev.rtpgen.capture.CaptureException;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.Streams;
import dev.rtpgen.cli.inspect.signalling.Descriptions;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.monitor.internal.Senders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of {@code inspect}: opens the capture, reads it, and writes the reports. */
final class InspectRun {
  private static final int PACKETS_PER_FLUSH = 256;

  private final InspectCommand options;
  private final Path capture;
  private final boolean showPackets;
  private final boolean json;
  private final @Nullable Path html;
  private final Streams streams;
  private final Supplier<Catalogue> catalogue;

  InspectRun(InspectCommand options, boolean json, Streams streams, Supplier<Catalogue> catalogue) {
    this.options = options;
    this.capture = options.capture;
    this.showPackets = options.showPackets;
    this.json = json;
    this.html = options.html;
    this.streams = streams;
    this.catalogue = catalogue;
  }

  /** Returns the exit status. */
  int run() throws IOException {
    PayloadFormats formats = SdpInput.formats(options.schemas);
    Decoders decoders =
        new Decoders(catalogue, !options.schemas.files().isEmpty(), options.params.values());
    List<SessionDescription> given =
        options.sdpFiles.stream().map(file -> readSdp(file, formats)).toList();
    boolean givenErrors =
        given.stream().flatMap(sdp -> formats.check(sdp).stream()).anyMatch(SdpViolation::isError);
    Descriptions descriptions = new Descriptions(given);
    Measuring measuring =
        new Measuring(options.thresholds.thresholds(), new Senders(), html != null);
    requireOwnFileForPage();
    Report report;
    Findings findings;
    try (InputStream in = open()) {
      Input input = recognize(in);
      report =
          json
              ? new JsonReport(streams.out(), decoders, showPackets)
              : new TextReport(streams.out(), decoders);
      if (input.capture == null) {
        findings = read(Objects.requireNonNull(input.transportStream), measuring);
      } else {
        PacketListing listing = showPackets ? new PacketListing(report, decoders) : null;
        Function<RtpStream, List<StreamAnalyser>> analysers =
            stream ->
                List.of(
                    new PayloadAnalyser(stream, descriptions, formats),
                    new BoundedMeasuring(
                        measuring, () -> new MeasuringAnalyser(stream, descriptions, measuring)));
        findings =
            read(
                input.capture,
                new Inspection(decoders, listing, descriptions, measuring, analysers));
      }
    }
    report.summary(findings);
    streams.out().flush();
    findings.warnings().forEach(warning -> streams.err().println("rtpgen: warning: " + warning));
    findings.errors().forEach(error -> streams.err().println("rtpgen: " + capture + ": " + error));
    if (html != null) {
      writePage(html, decoders, findings);
    }
    return findings.hasErrors() || givenErrors ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
  }

  private void requireOwnFileForPage() throws IOException {
    if (html != null && html.toString().equals("-")) {
      throw CommandFailure.usage("--html needs a file, since the report is on standard output");
    }
    for (Path input : Stream.concat(Stream.of(capture), options.sdpFiles.stream()).toList()) {
      if (html != null
          && Files.exists(html)
          && Files.exists(input)
          && Files.isSameFile(html, input)) {
        throw CommandFailure.usage("--html would overwrite " + input);
      }
    }
  }

  private void writePage(Path file, Decoders decoders, Findings findings) throws IOException {
    String name = isStandardInput() ? "standard input" : String.valueOf(capture.getFileName());
    String page = new HtmlReport(decoders, catalogue.get()).page(name, findings);
    try {
      Files.write(file, page.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(file, e);
    }
  }

  private SessionDescription readSdp(Path file, PayloadFormats formats) {
    if (isStandardInput() && file.toString().equals("-")) {
      throw CommandFailure.usage("the capture and --sdp cannot both be standard input");
    }
    SessionDescription description = SdpInput.read(file, streams);
    formats
        .check(description)
        .forEach(
            violation ->
                streams.err().println("rtpgen: " + file + ": " + SdpInput.text(violation)));
    return description;
  }

  private InputStream open() {
    try {
      return isStandardInput() ? streams.in() : Files.newInputStream(capture);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(capture, e);
    }
  }

  /** One or the other. */
  private record Input(@Nullable CaptureReader capture, @Nullable TsFile transportStream) {}

  /** A capture may hold a transport stream, so that is tried second. */
  private Input recognize(InputStream in) {
    Rewindable input = new Rewindable(in);
    try {
      CaptureReader reader = CaptureReader.open(input);
      input.commit();
      return new Input(reader, null);
    } catch (CaptureException e) {
      TsFile file = new TsFile(input.fromTheStart());
      if (!file.begin()) {
        throw CommandFailure.usage("cannot read " + capture + ": " + e.getMessage());
      }
      return new Input(null, file);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(capture, e);
    }
  }

  private Findings read(TsFile file, Measuring measuring) throws IOException {
    try (Progress progress = progress()) {
      return file.read(measuring, progress);
    }
  }

  private Findings read(CaptureReader reader, Inspection inspection) throws IOException {
    try (reader;
        Progress progress = progress()) {
      for (long packets = 1; next(reader, inspection); packets++) {
        if (showPackets && packets % PACKETS_PER_FLUSH == 0 && streams.out().checkError()) {
          // Nobody reads the listing any more, as after "| head".
          break;
        }
        inspection.accept(reader.packet());
        progress.update(reader.frames(), reader.bytesRead());
      }
      return inspection.finish(reader);
    }
  }

  private Progress progress() throws IOException {
    long size = isStandardInput() || !Files.isRegularFile(capture) ? 0 : Files.size(capture);
    // Packets that are being listed show progress by themselves.
    boolean watched = streams.errIsTerminal() && !showPackets;
    return new Progress(watched ? streams.err() : null, size, System::nanoTime);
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
