package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.formats.tetra.TetraPayloadView;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/**
 * Valid TETRA payloads of two blocks, the default packet, framed and checked against every rule.
 */
public class TetraValidationBenchmark extends PoolBenchmark {
  private static final int BLOCK = 20;
  private static final int CONTROL_BITS = 0x3e;

  private final TetraPayloadView view = new TetraPayloadView();

  public TetraValidationBenchmark() {
    super(new Pool(TetraValidationBenchmark::pair));
  }

  /** A first and a second block, with the same control bits. */
  private static void pair(Pool.Packer p) {
    int control = p.draw(0, 31);
    for (int first = 1; first >= 0; first--) {
      p.field(1, first);
      p.any(1);
      p.field(5, control);
      for (int bits : new int[] {9, 64, 64, 9}) {
        p.any(bits);
      }
      p.framing(7, 0);
    }
  }

  @Setup
  public void checkResults() {
    Raw.require(validateGenerated() == Pool.PACKETS && validateByHand() == Pool.PACKETS);
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long validateGenerated() {
    long valid = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      view.wrap(pool.array, pool.starts[i], pool.starts[i + 1] - pool.starts[i]);
      valid += view.validate().isEmpty() ? 1 : 0;
    }
    return valid;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long validateByHand() {
    long valid = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      valid += isValid(pool.array, pool.starts[i], pool.starts[i + 1] - pool.starts[i]) ? 1 : 0;
    }
    return valid;
  }

  static boolean isValid(byte[] in, int start, int size) {
    int end = Raw.end(start, size, in.length);
    Raw.require(size % BLOCK == 0);
    int previous = 0;
    for (int at = start; at < end; at += BLOCK) {
      int head = in[at];
      if ((in[at + BLOCK - 1] & 0x7f) != 0
          || (previous < 0 && ((head ^ previous) & CONTROL_BITS) != 0)) {
        return false;
      }
      previous = head;
    }
    return size > 0;
  }
}
