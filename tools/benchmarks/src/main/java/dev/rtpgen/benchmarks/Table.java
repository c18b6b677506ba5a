package dev.rtpgen.benchmarks;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks, and prints the table of ratios. It takes JMH's own arguments. */
public final class Table {
  private Table() {}

  /** A benchmark's median time, and its allocation, per operation. */
  record Score(double nanos, double bytes) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.1f (%.0f)", nanos, bytes);
    }
  }

  public static void main(String[] arguments) throws CommandLineOptionException, RunnerException {
    Options given = new CommandLineOptions(arguments);
    Options options =
        new OptionsBuilder()
            .parent(given)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .forks(given.getForkCount().orElse(2))
            .warmupIterations(given.getWarmupIterations().orElse(4))
            .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(300)))
            .measurementIterations(given.getMeasurementIterations().orElse(5))
            .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(200)))
            .build();
    Map<String, Score> scores = new HashMap<>();
    new Runner(options).run().forEach(result -> scores.put(key(result), score(result)));

    System.out.println();
    System.out.println(
        "| Work | rtpgen, ns (bytes) | Peer | Peer, ns (bytes) | Ratio | Target | |");
    System.out.println("| --- | --- | --- | --- | --- | --- | --- |");
    for (Comparison comparison : Comparison.all()) {
      Score mine = scores.get(comparison.ours());
      Score theirs = scores.get(comparison.peer());
      if (mine != null && theirs != null) {
        System.out.println(comparison.row(mine, theirs));
      }
    }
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
