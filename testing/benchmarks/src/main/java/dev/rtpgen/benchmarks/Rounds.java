package dev.rtpgen.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Runs JMH so that other work on the host distorts the ratios least. Such work comes in spells and
 * only ever adds time. So every benchmark runs once a round, in a new JVM, and its score is taken
 * from the fastest of many short iterations.
 */
final class Rounds {
  private static final int ROUNDS = 4;
  private static final int PERCENTILE = 5;

  private Rounds() {}

  /** Scores by {@code Class.method}, and then {@code :memory}. JMH's forks are the rounds. */
  static Map<String, Score> measure(Options given) throws RunnerException {
    Map<String, ListStatistics> nanos = new HashMap<>();
    Map<String, ListStatistics> bytes = new HashMap<>();
    try {
      for (int round = 0; round < Math.max(1, given.getForkCount().orElse(ROUNDS)); round++) {
        for (RunResult result : new Runner(oneRound(given)).run()) {
          String key = key(result);
          for (IterationResult iteration : result.getAggregatedResult().getIterationResults()) {
            Result<?> allocation =
                Objects.requireNonNull(iteration.getSecondaryResults().get("gc.alloc.rate.norm"));
            add(nanos, key, iteration.getPrimaryResult());
            add(bytes, key, allocation);
          }
        }
      }
    } catch (NoBenchmarksException onlyScenariosAreWanted) {
      return Map.of();
    }
    Map<String, Score> scores = new HashMap<>();
    nanos.forEach(
        (key, times) ->
            scores.put(
                key,
                new Score(
                    times.getPercentile(PERCENTILE),
                    Objects.requireNonNull(bytes.get(key)).getMean())));
    return scores;
  }

  private static void add(Map<String, ListStatistics> all, String key, Result<?> result) {
    all.computeIfAbsent(key, unused -> new ListStatistics()).addValue(result.getScore());
  }

  private static Options oneRound(Options given) {
    return new OptionsBuilder()
        .parent(given)
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true)
        // Otherwise contestants that allocate pay for the first touch of each page of the heap.
        .jvmArgsPrepend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
        .forks(1)
        .warmupIterations(given.getWarmupIterations().orElse(4))
        .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(300)))
        .measurementIterations(given.getMeasurementIterations().orElse(20))
        .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(30)))
        .build();
  }

  private static String key(RunResult result) {
    String method = result.getParams().getBenchmark().replaceFirst("^[a-z.]+", "");
    for (String parameter : result.getParams().getParamsKeys()) {
      method += ":" + result.getParams().getParam(parameter);
    }
    return method;
  }
}
