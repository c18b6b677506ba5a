package dev.rtpgen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The standard streams of one run. Text is UTF-8, whatever the locale.
 *
 * @param rawOut standard output, for bytes; not buffered
 * @param out standard output, for text; buffered until the command ends or flushes
 * @param err flushed after each line
 * @param errIsTerminal whether a person is watching {@code err}
 */
public record Streams(
    InputStream in, OutputStream rawOut, PrintWriter out, PrintWriter err, boolean errIsTerminal) {

  static Streams of(InputStream in, OutputStream out, OutputStream err, boolean errIsTerminal) {
    return new Streams(in, out, text(out, false), text(err, true), errIsTerminal);
  }

  static Streams ofProcess() {
    return of(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        standardErrorIsTerminal());
  }

  private static PrintWriter text(OutputStream stream, boolean flushEachLine) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), flushEachLine);
  }

  /** The JDK only knows about input and output together, so Linux is asked first. */
  @SuppressWarnings("SystemConsoleNull") // The release targeted has no Console.isTerminal.
  private static boolean standardErrorIsTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
