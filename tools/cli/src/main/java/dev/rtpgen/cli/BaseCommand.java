package dev.rtpgen.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Gives a command, at any depth, the streams of its run. {@code call} returns the exit status. */
public abstract class BaseCommand implements Subcommand, Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  /** For commands. */
  protected BaseCommand() {}

  /** The standard streams. Tests replace them, so commands never use those of {@link System}. */
  protected final Streams streams() {
    return Main.streamsOf(Objects.requireNonNull(spec));
  }

  /** Standard output. */
  protected final PrintWriter out() {
    return streams().out();
  }

  /** Standard error. */
  protected final PrintWriter err() {
    return streams().err();
  }

  /** All of a file, or of standard input for {@code -}. */
  protected final byte[] readBytes(Path file) {
    try {
      return file.toString().equals("-") ? streams().in().readAllBytes() : Files.readAllBytes(file);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
  }
}
