package dev.rtpgen.benchmarks;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.rtpgen.formats.tetra.TetraPayload;
import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.RtpPacket;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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
    assertDoesNotThrow(new ValidationBenchmark()::checkResults);
    assertDoesNotThrow(new TetraValidationBenchmark()::checkResults);
    assertDoesNotThrow(new FramesBenchmark()::setUp);
    assertDoesNotThrow(new AptxBenchmark()::checkResults);
  }

  @Test
  void theHandWrittenCompoundValidatorMakesTheSameChecks() {
    // A flip in these bytes gives a type that the hand-written code does not know.
    Set<Integer> types = Set.of(1, 53, 85, 92);
    int refused =
        refusedFlips(
            Pools.compound().separately()[0],
            types,
            bytes -> RtcpCompound.validate(bytes).isEmpty(),
            bytes -> HandWrittenCompound.isValid(bytes, 0, bytes.length));
    assertTrue(refused > 100, refused + " were refused");
  }

  @Test
  void theHandWrittenRtpValidatorMakesTheSameChecks() {
    byte[] packet = Pools.rtp().separately()[0];
    // One flip away from the reserved payload type 72.
    packet[1] = 104;
    int refused =
        refusedFlips(
            packet,
            Set.of(),
            bytes -> RtpPacket.validate(bytes).isEmpty(),
            bytes -> ValidationBenchmark.isValid(bytes, 0, bytes.length));
    // Both bits of the version, padding, extension, eight CSRCs, and the payload type.
    assertEquals(6, refused);
  }

  @Test
  void theHandWrittenTetraValidatorMakesTheSameChecks() {
    int refused =
        refusedFlips(
            new TetraValidationBenchmark().pool.separately()[0],
            Set.of(),
            bytes -> TetraPayload.validate(bytes).isEmpty(),
            bytes -> TetraValidationBenchmark.isValid(bytes, 0, bytes.length));
    // Five control bits and seven spare bits, in each block.
    assertEquals(24, refused);
  }

  /** Flips each bit in turn, requires that both validators agree, and counts their refusals. */
  private static int refusedFlips(
      byte[] valid, Set<Integer> skipped, Predicate<byte[]> generated, Predicate<byte[]> byHand) {
    int refused = 0;
    for (int bit = 0; bit < 8 * valid.length; bit++) {
      if (!skipped.contains(bit / 8)) {
        byte[] flipped = valid.clone();
        flipped[bit / 8] ^= (byte) (0x80 >>> (bit % 8));
        boolean expected = generated.test(flipped);
        assertEquals(expected, accepts(byHand, flipped), "bit " + bit % 8 + " of byte " + bit / 8);
        refused += expected ? 0 : 1;
      }
    }
    return refused;
  }

  private static boolean accepts(Predicate<byte[]> byHand, byte[] packet) {
    try {
      return byHand.test(packet);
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
