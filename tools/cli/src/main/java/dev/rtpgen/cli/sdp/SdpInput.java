package dev.rtpgen.cli.sdp;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Streams;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.dsl.interpret.sdp.InterpretedFormats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The descriptions and formats that a command line names. */
public final class SdpInput {
  private SdpInput() {}

  /** The built-in formats, and those of {@code --schema} before them. */
  public static PayloadFormats formats(SchemaOption schemas) {
    PayloadFormats installed;
    try {
      installed = PayloadFormats.installed();
    } catch (IllegalStateException clash) {
      throw CommandFailure.usage(String.valueOf(clash.getMessage()));
    }
    return schemas.files().isEmpty()
        ? installed
        : installed.with(new InterpretedFormats(schemas.catalogue().schema()));
  }

  /** Reads a file, or standard input for {@code -}. */
  public static SessionDescription read(Path file, Streams streams) {
    try {
      return file.toString().equals("-")
          ? SessionDescription.read(streams.in())
          : SessionDescription.read(file);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    } catch (SdpException e) {
      throw CommandFailure.invalidInput(file + ": " + e.getMessage());
    }
  }

  /** A violation as a line for people. */
  public static String text(SdpViolation violation) {
    String spec = violation.spec().isEmpty() ? "" : " (" + violation.spec() + ")";
    return TerminalText.safe((violation.isError() ? "error: " : "warning: ") + violation + spec);
  }

  static int status(List<SdpViolation> violations) {
    return violations.stream().anyMatch(SdpViolation::isError)
        ? ExitStatus.INVALID_INPUT
        : ExitStatus.OK;
  }
}
