package dev.rtpgen.cli;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Ends a command with a message on standard error and an exit status. */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  private CommandFailure(int status, String message) {
    super(message);
    this.status = status;
  }

  /** The input was read, and has errors. */
  public static CommandFailure invalidInput(String message) {
    return new CommandFailure(ExitStatus.INVALID_INPUT, message);
  }

  /** The command line asks for something that cannot be done. */
  public static CommandFailure usage(String message) {
    return new CommandFailure(ExitStatus.CANNOT_RUN, message);
  }

  /** A file cannot be read. */
  public static CommandFailure cannotRead(Path file, IOException cause) {
    return usage("cannot read " + file + ": " + IoErrors.reason(cause));
  }

  /** A file cannot be written. */
  public static CommandFailure cannotWrite(Path file, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException ? "its folder does not exist" : IoErrors.reason(cause);
    return usage("cannot write " + file + ": " + reason);
  }

  /** The input is beyond a limit. */
  static CommandFailure tooLong(String input, int mostBytes) {
    return invalidInput(
        "%s has more than %s bytes, which is the most that this command reads"
            .formatted(input, mostBytes));
  }

  /** The heap ran out. {@code doing} is such as {@code decoding a.bin}. */
  static CommandFailure outOfMemory(String doing) {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    long more = 4 * Long.highestOneBit(2 * mebibytes - 1);
    String advice = "give more with JAVA_OPTS=-Xmx%sm, or with java -Xmx%1$sm -jar".formatted(more);
    return usage(
        "out of memory while %s: a heap of %s MB is too small; %s"
            .formatted(doing, mebibytes, advice));
  }

  int status() {
    return status;
  }
}
