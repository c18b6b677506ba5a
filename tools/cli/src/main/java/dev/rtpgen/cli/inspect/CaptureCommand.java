package dev.rtpgen.cli.inspect;

import dev.rtpgen.analysis.CaptureAnalysis;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the commands that read a capture share. */
abstract class CaptureCommand extends BaseCommand {
  @Parameters(
      paramLabel = "CAPTURE",
      description = "A pcap or pcapng file, which may be gzipped, or - for standard input.")
  Path capture = Path.of("-");

  @Option(
      names = "--sdp",
      paramLabel = "FILE",
      description =
          "Take formats and SRTP keys from this SDP file, before any SDP in the capture."
              + " May be repeated.")
  private List<Path> sdpFiles = new ArrayList<>();

  @Mixin SchemaOption schemas = new SchemaOption();

  /** Whether a file of {@code --sdp} has an error. */
  boolean sdpErrors;

  /** A copy of a capture that came through a pipe. */
  private @Nullable Path copy;

  /** Reads an opened capture. */
  interface Reading {
    Findings read(CaptureAnalysis analysis, ProgressLine progress) throws IOException;
  }

  /** A guard that knows the inputs, to which the command adds its outputs. */
  final Outputs outputs() {
    return new Outputs(err())
        .input("the capture", capture)
        .inputs("--sdp", sdpFiles)
        .schemas(schemas.files());
  }

  final Decoders decoders(Map<String, Long> params) {
    try {
      return new Decoders(() -> schemas.catalogue().schema(), !schemas.files().isEmpty(), params);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("--param: " + e.getMessage());
    }
  }

  /** Reads the files of {@code --sdp}, and prints their violations. */
  final List<SessionDescription> descriptions(PayloadFormats formats) {
    List<SessionDescription> given = new ArrayList<>();
    for (Path file : sdpFiles) {
      if (isStandardInput() && file.equals(capture)) {
        throw CommandFailure.usage("the capture and --sdp cannot both be standard input");
      }
      SessionDescription description = SdpInput.read(file, streams());
      for (SdpViolation violation : formats.check(description)) {
        err().println("rtpgen: " + file + ": " + SdpInput.text(violation));
        sdpErrors |= violation.isError();
      }
      given.add(description);
    }
    return given;
  }

  private boolean isFile() {
    return !isStandardInput() && Files.isRegularFile(capture);
  }

  private InputStream open() throws IOException {
    return copy == null && isStandardInput()
        ? streams().in()
        : Files.newInputStream(copy == null ? capture : copy);
  }

  /** Keeps a pipe's contents in a temporary file, until the result is closed. */
  final Closeable makeRereadable() throws IOException {
    if (isFile()) {
      return () -> {};
    }
    Path file = Files.createTempFile("rtpgen", ".pcap");
    file.toFile().deleteOnExit(); // For Ctrl-C.
    try (InputStream in = open();
        OutputStream out = Files.newOutputStream(file)) {
      in.transferTo(out);
    } catch (IOException e) {
      Files.delete(file);
      throw CommandFailure.cannotRead(capture, e);
    }
    copy = file;
    return () -> Files.delete(file);
  }

  final Findings read(boolean showProgress, Reading reading) throws IOException {
    long size = isFile() ? Files.size(capture) : 0;
    PrintWriter terminal = showProgress && streams().errIsTerminal() ? err() : null;
    boolean opened = false;
    try (InputStream in = open();
        ProgressLine progress = new ProgressLine(terminal, size, System::nanoTime)) {
      CaptureAnalysis analysis = CaptureAnalysis.open(in);
      opened = true;
      return reading.read(analysis, progress);
    } catch (IOException e) {
      if (opened) {
        throw e;
      }
      throw CommandFailure.cannotRead(capture, e);
    }
  }

  /** Prints what the reading had to leave out. */
  final void printFaults(Findings findings) {
    out().flush();
    findings.warnings().forEach(this::warn);
    findings.errors().forEach(error -> err().println("rtpgen: " + capture + ": " + error));
  }

  final void warn(String warning) {
    err().println("rtpgen: warning: " + TerminalText.safe(warning));
  }

  final boolean isStandardInput() {
    return capture.toString().equals("-");
  }
}
