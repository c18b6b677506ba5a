package dev.rtpgen.benchmarks;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.rtpgen.rtp.RtcpCompound;
import java.util.List;
import java.util.Set;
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
  void theHandWrittenValidatorMakesTheSameChecks() {
    byte[] valid = Pools.compound().separately()[0];
    // A flip here gives a type that the hand-written code does not know.
    Set<Integer> types = Set.of(1, 53, 85, 92);
    int refused = 0;
    for (int bit = 0; bit < 8 * valid.length; bit++) {
      if (!types.contains(bit / 8)) {
        byte[] flipped = valid.clone();
        flipped[bit / 8] ^= (byte) (0x80 >>> (bit % 8));
        boolean expected = RtcpCompound.validate(flipped).isEmpty();
        assertEquals(expected, isValidByHand(flipped), "bit " + bit % 8 + " of byte " + bit / 8);
        refused += expected ? 0 : 1;
      }
    }
    assertTrue(refused > 100, refused + " were refused");
  }

  private static boolean isValidByHand(byte[] compound) {
    try {
      return HandWrittenCompound.isValid(compound, 0, compound.length);
    } catch (IllegalArgumentException unframed) {
      return false;
    }
  }

  @Test
  void aWrongResultStopsTheRun() {
    RtpBenchmark benchmark = new RtpBenchmark();
    benchmark.pool.array[7]++;

    assertThrows(IllegalStateException.class, benchmark::setUp);
  }
}
