package dev.rtpgen.benchmarks;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The checks that come before a measurement, so that a broken benchmark shows without running one.
 */
class ContestantsTest {
  @ParameterizedTest
  @ValueSource(strings = {"array", "direct"})
  void viewsAndWritersGetThePoolsValuesAndBytes(String memory) {
    for (MemoryBenchmark benchmark :
        List.of(
            new RtpBenchmark(),
            new TetraBenchmark(),
            new VoipBenchmark(),
            new DecodabilityBenchmark())) {
      benchmark.memory = memory;
      assertDoesNotThrow(benchmark::setUp, benchmark.getClass().getSimpleName());
    }
  }

  @Test
  void theOtherContestantsGetThePoolsValues() {
    assertDoesNotThrow(new CompoundBenchmark()::checkResults);
    assertDoesNotThrow(new RecordBenchmark()::checkResults);
    assertDoesNotThrow(new AptxBenchmark()::checkResults);
  }

  @Test
  void aWrongResultStopsTheRun() {
    RtpBenchmark benchmark = new RtpBenchmark();
    benchmark.pool.array[7]++;

    assertThrows(IllegalStateException.class, benchmark::setUp);
  }
}
