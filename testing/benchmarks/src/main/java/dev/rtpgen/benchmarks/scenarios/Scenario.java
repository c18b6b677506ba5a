package dev.rtpgen.benchmarks.scenarios;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Work that is measured as a whole. Its class's name selects it. */
public interface Scenario {
  /** Every scenario, in the table's order. */
  static List<Scenario> all(Path launcher) {
    return List.of(
        new InspectScenario(launcher),
        new ExtractScenario(launcher),
        new ReceiveScenario(),
        new RawVideoScenario(launcher),
        new StreamsScenario(),
        new ProbeScenario(),
        new GeneratorScenario(launcher),
        new EditorScenario(launcher));
  }

  /**
   * Measures, with an empty folder for its files.
   *
   * @throws IllegalStateException if a contestant's result is wrong
   */
  List<Row> run(Path folder) throws IOException, InterruptedException;
}
