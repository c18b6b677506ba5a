package dev.rtpgen.cli.stream;

import dev.rtpgen.analysis.print.TerminalText;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/**
 * Standard error during a stream: one line that is rewritten on a terminal, and messages above it.
 */
final class StatusLine {
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal;
  private final boolean quiet;
  private final long logSeconds;
  private boolean showing;
  private long nextLog;

  StatusLine(PrintWriter err, boolean terminal, boolean quiet, boolean verbose) {
    logSeconds = verbose ? 1 : 5;
    nextLog = logSeconds;
    this.err = err;
    this.terminal = terminal;
    this.quiet = quiet;
  }

  synchronized void show(Duration elapsed, String figures) {
    long seconds = elapsed.toSeconds();
    String time =
        String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    String line = time + "  " + figures;
    if (terminal && !quiet) {
      err.append(ERASE).append(line).flush();
      showing = true;
    } else if (seconds >= nextLog) {
      nextLog = seconds + logSeconds;
      note(line);
    }
  }

  void note(String text) {
    if (!quiet) {
      print(text);
    }
  }

  void warn(String message) {
    print("rtpgen: warning: " + message);
  }

  void error(String message) {
    print("rtpgen: " + message);
  }

  private synchronized void print(String text) {
    err.println((showing ? ERASE : "") + TerminalText.safeLines(text));
    showing = false;
  }
}
