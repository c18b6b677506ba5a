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
import org.jspecify.annotations.Nullable;

/** The descriptions and formats that a command line names. */
public final class SdpInput {
  private static volatile @Nullable Thread loading;

  private SdpInput() {}

  /** Starts to load the built-in formats' classes, on a core that would be idle during start-up. */
  public static void loadFormatsEarly() {
    Thread thread = new Thread(PayloadFormats::installed, "rtpgen formats");
    // The command meets the same fault when it asks for the formats, and reports it.
    thread.setUncaughtExceptionHandler((unused, fault) -> {});
    thread.setDaemon(true);
    loading = thread;
    thread.start();
  }

  /** Two threads that initialize the same classes in different orders could deadlock. */
  private static void awaitEarlyLoading() {
    Thread thread = loading;
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The built-in formats, and those of {@code --schema} before them. */
  public static PayloadFormats formats(SchemaOption schemas) {
    awaitEarlyLoading();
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
