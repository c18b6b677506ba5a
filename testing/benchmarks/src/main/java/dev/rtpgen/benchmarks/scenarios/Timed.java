package dev.rtpgen.benchmarks.scenarios;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** What a process printed, and the time from its start to its exit. */
record Timed(String output, double seconds) {
  private static final int LONGEST_MINUTES = 10;

  /** Writes a process's standard input. */
  interface Input {
    void writeTo(OutputStream stream) throws IOException;
  }

  static Timed run(Path folder, String... command) throws IOException, InterruptedException {
    return run(folder, new ProcessBuilder(command), stream -> {});
  }

  /** Runs a process, which must succeed. */
  static Timed run(Path folder, ProcessBuilder builder, Input input)
      throws IOException, InterruptedException {
    Path log = folder.resolve("output.txt");
    builder.redirectErrorStream(true).redirectOutput(log.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    CompletableFuture.delayedExecutor(LONGEST_MINUTES, TimeUnit.MINUTES)
        .execute(process::destroyForcibly);
    IOException unread = null;
    try (OutputStream stream = process.getOutputStream()) {
      input.writeTo(stream);
    } catch (IOException e) {
      unread = e;
    }
    int status = process.waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    String output = Files.readString(log);
    if (status != 0 || unread != null) {
      throw new IOException(builder.command() + " ended with " + status + ":\n" + output, unread);
    }
    return new Timed(output, seconds);
  }

  static double median(List<Double> figures) {
    return figures.stream().sorted().toList().get(figures.size() / 2);
  }
}
