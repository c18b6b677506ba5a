package dev.rtpgen.cli;

import java.io.IOException;
import java.io.InputStream;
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
  /** The most bytes that a command reads in one piece. */
  static final int LONGEST_FILE = 8 << 20;

  @Spec private @Nullable CommandSpec spec;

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

  /** A step of a command, whose result is the exit status. */
  protected interface Work {
    /** Does it. */
    int run() throws IOException;
  }

  /** Does work whose memory grows with its input, and says what it was if the heap runs out. */
  protected static int withinHeap(String doing, Work work) throws IOException {
    try {
      return work.run();
    } catch (OutOfMemoryError e) {
      throw CommandFailure.outOfMemory(doing);
    }
  }

  /** What messages call an input. */
  static String nameOf(Path file) {
    return file.toString().equals("-") ? "standard input" : file.toString();
  }

  /** All of a file, or of standard input for {@code -}. */
  protected final byte[] readBytes(Path file) {
    byte[] bytes;
    try (InputStream opened = file.toString().equals("-") ? null : Files.newInputStream(file)) {
      bytes = (opened == null ? streams().in() : opened).readNBytes(LONGEST_FILE + 1);
    } catch (IOException e) {
      throw CommandFailure.cannotRead(file, e);
    }
    if (bytes.length > LONGEST_FILE) {
      throw CommandFailure.tooLong(nameOf(file), LONGEST_FILE);
    }
    return bytes;
  }
}
