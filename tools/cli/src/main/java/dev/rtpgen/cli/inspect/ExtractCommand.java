package dev.rtpgen.cli.inspect;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.media.Extraction;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.analysis.stream.StreamContext;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.monitor.Thresholds;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen extract}. */
@AutoService(Subcommand.class)
@Command(
    name = "extract",
    description = "Write the sound or video in a capture as files that play.")
public final class ExtractCommand extends CaptureCommand {
  @Option(
      names = "--out",
      paramLabel = "PATH",
      required = true,
      description =
          "The file, whose ending chooses its kind, such as .wav, .opus, .h264 or .mp4."
              + " With several streams and no --ssrc, a folder that gets a file for each.")
  private Path out = Path.of("");

  @Mixin private SsrcOption ssrc = new SsrcOption();
  private boolean damaged;

  /** For picocli. */
  public ExtractCommand() {}

  @Override
  public Integer call() throws IOException {
    if (out.toString().equals("-")) {
      throw CommandFailure.usage("--out needs a file or a folder, and cannot be standard output");
    }
    Outputs files = outputs().output("--out", out);
    Closeable copy = makeRereadable();
    try (files;
        copy) {

      PayloadFormats formats = SdpInput.formats(schemas);
      Decoders decoders = decoders(Map.of());
      List<SessionDescription> given = descriptions(formats);
      Extraction.Capture source =
          listener -> {
            StreamContext context =
                new StreamContext(
                    decoders, formats, given, Thresholds.DEFAULT, StreamContext.Depth.COUNTS);
            return read(true, (analysis, progress) -> analysis.read(context, listener, progress));
          };
      if (new Extraction(source, out, new Printer(files)).run(ssrc.value) == 0) {
        throw CommandFailure.invalidInput("nothing could be extracted");
      }
      return damaged ? ExitStatus.INVALID_INPUT : ExitStatus.OK;
    }
  }

  private final class Printer implements Extraction.Observer {
    private final Outputs files;

    Printer(Outputs files) {
      this.files = files;
    }

    @Override
    public void found(Findings findings) {
      printFaults(findings);
      damaged = !findings.errors().isEmpty();
      ssrc.requireStream(findings);
    }

    @Override
    public void writing(Path file) {
      files.output("--out", file);
    }

    @Override
    public void wrote(Path file, String contents) {
      out().println(TerminalText.safe(file + ": " + contents));
      out().flush();
    }

    @Override
    public void warn(String warning) {
      ExtractCommand.this.warn(warning);
    }
  }
}
