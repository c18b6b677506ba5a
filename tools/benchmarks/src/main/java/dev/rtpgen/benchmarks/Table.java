package dev.rtpgen.benchmarks;

import dev.rtpgen.benchmarks.scenarios.Row;
import dev.rtpgen.benchmarks.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks and the scenarios, and prints the table of ratios. It takes JMH's own
 * arguments, whose patterns select scenarios too.
 */
public final class Table {
  private Table() {}

  /** A benchmark's median time, and its allocation, per operation. */
  record Score(double nanos, double bytes) {
    @Override
    public String toString() {
      return Row.text("%,.1f ns (%,.0f B)", nanos, bytes);
    }
  }

  public static void main(String[] arguments)
      throws CommandLineOptionException, RunnerException, IOException, InterruptedException {
    Options given = new CommandLineOptions(arguments);
    List<Row> rows = new ArrayList<>();
    try {
      rows.addAll(benchmarks(given));
      for (Scenario scenario : Scenario.all(Path.of(System.getProperty("launcher", "./rtpgen")))) {
        String name = scenario.getClass().getSimpleName();
        boolean included = given.getIncludes().isEmpty() || matches(given.getIncludes(), name);
        if (included && !matches(given.getExcludes(), name)) {
          System.out.println("# " + name);
          rows.addAll(inScratchFolder(scenario));
        }
      }
    } finally {
      // A late failure must not cost what was measured before it.
      System.out.println("\n" + Row.HEADING);
      rows.forEach(System.out::println);
    }
    if (rows.isEmpty()) {
      System.err.println("No row has both of its contestants among " + given.getIncludes());
      System.exit(2);
    }
  }

  private static boolean matches(List<String> patterns, String name) {
    return patterns.stream().anyMatch(pattern -> Pattern.compile(pattern).matcher(name).find());
  }

  private static List<Row> inScratchFolder(Scenario scenario)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("rtpgen-benchmark");
    try {
      return scenario.run(folder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static List<Row> benchmarks(Options given) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .parent(given)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            // Otherwise contestants that allocate pay for the first touch of each page of the heap.
            .jvmArgsPrepend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
            .forks(given.getForkCount().orElse(2))
            .warmupIterations(given.getWarmupIterations().orElse(4))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(300)))
            .measurementIterations(given.getMeasurementIterations().orElse(5))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(200)))
            .build();
    Map<String, Score> scores = new HashMap<>();
    try {
      new Runner(options).run().forEach(result -> scores.put(key(result), score(result)));
    } catch (NoBenchmarksException onlyScenariosAreWanted) {
      return List.of();
    }
    List<Row> rows = new ArrayList<>();
    for (Comparison comparison : Comparison.all()) {
      Score mine = scores.get(comparison.ours());
      Score theirs = scores.get(comparison.peer());
      if (mine != null && theirs != null) {
        rows.add(comparison.row(mine, theirs));
      }
    }
    return rows;
  }

  private static String key(RunResult result) {
    String method = result.getParams().getBenchmark().replaceFirst("^[a-z.]+", "");
    String memory = result.getParams().getParam("memory");
    return memory == null ? method : method + ":" + memory;
  }

  private static Score score(RunResult result) {
    Result<?> allocation =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"));
    return new Score(
        result.getPrimaryResult().getStatistics().getPercentile(50), allocation.getScore());
  }
}
