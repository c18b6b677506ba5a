package dev.rtpgen.benchmarks;

import dev.rtpgen.benchmarks.scenarios.Row;
import dev.rtpgen.benchmarks.scenarios.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;

/**
 * Runs the benchmarks and the scenarios, and prints the table of ratios. It takes JMH's own
 * arguments, whose patterns select scenarios too.
 */
public final class Table {
  private Table() {}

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
    Map<String, Score> scores = Rounds.measure(given);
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
}
