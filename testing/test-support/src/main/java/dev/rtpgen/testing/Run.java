package dev.rtpgen.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The outcome of running a peer program to its end. */
public record Run(int status, String out, String err) {
  /** The launcher of the JDK that runs the tests. */
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final int TIMEOUT_MINUTES = 5;

  /** Runs a program from the PATH, and fails unless it exits with 0. */
  public static Run peer(String program, String... arguments) {
    List<String> command = new ArrayList<>(List.of(Needs.program(program).toString()));
    command.addAll(List.of(arguments));
    Run run = of(new ProcessBuilder(command));
    if (run.status != 0) {
      throw new AssertionError(command + " exited with " + run.status + ":\n" + run.err);
    }
    return run;
  }

  /** The lines that tshark prints for these arguments. */
  public static List<String> tshark(List<String> arguments) {
    return peer("tshark", arguments.toArray(String[]::new)).out.lines().toList();
  }

  /** Runs a process with an empty standard input. */
  public static Run of(ProcessBuilder builder) {
    try {
      Path out = Files.createTempFile("rtpgen", ".out");
      Path err = Files.createTempFile("rtpgen", ".err");
      try {
        Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
        if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
          throw new AssertionError(builder.command() + " did not end:\n" + text(err));
        }
        return new Run(process.exitValue(), text(out), text(err));
      } finally {
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError(e);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
