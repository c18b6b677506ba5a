package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** One format, decoded and encoded, on an array and again on a direct buffer. */
public abstract class MemoryBenchmark extends PoolBenchmark {
  @Param({"array", "direct"})
  public String memory = "array";

  private final byte[] targetArray;
  private final ByteBuffer targetBuffer;
  private boolean direct;

  protected MemoryBenchmark(Pool pool) {
    super(pool);
    targetArray = new byte[pool.array.length];
    targetBuffer = ByteBuffer.allocateDirect(pool.array.length);
  }

  /**
   * Refuses to measure a contestant that gets the wrong result. Checking the setters wraps a second
   * array, which would change how the JIT compiles a view, so it is done only for their own rows.
   */
  @Setup
  public final void prepare(BenchmarkParams run) {
    checkCodecs();
    if (run.getBenchmark().contains(".edit")) {
      checkMore();
    }
  }

  /** Checks every contestant. */
  public final void setUp() {
    checkCodecs();
    checkMore();
  }

  private void checkCodecs() {
    direct = memory.equals("direct");
    sums("view", this::decodeGenerated);
    sums("hand", this::decodeByHand);
    writes("writer", target -> {}, this::encodeGenerated);
    writes("hand", target -> {}, this::encodeByHand);
  }

  /** Checks the contestants that a subclass adds. */
  void checkMore() {}

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long decodeGenerated() {
    return sumWithView();
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long decodeByHand() {
    return sumByHand();
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long encodeGenerated() {
    return writeWithWriter();
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long encodeByHand() {
    return writeByHand();
  }

  /** The sum of every field of every packet. */
  abstract long sumWithView();

  abstract long sumByHand();

  /** Writes every packet from its values, and returns the number of bytes. */
  abstract long writeWithWriter();

  abstract long writeByHand();

  final Object source() {
    return direct ? pool.direct : pool.array;
  }

  final Object target() {
    return direct ? targetBuffer : targetArray;
  }

  final int capacity() {
    return direct ? pool.direct.limit() : pool.array.length;
  }

  final int room(int packet) {
    return targetArray.length - pool.starts[packet];
  }

  final int size(int packet) {
    return pool.starts[packet + 1] - pool.starts[packet];
  }

  final <V extends View<?, V>> V wrap(V view, int packet) {
    int at = pool.starts[packet];
    return direct
        ? view.wrap(pool.direct, at, size(packet))
        : view.wrap(pool.array, at, size(packet));
  }

  final int write(Writer<?> writer, int packet) {
    return direct
        ? writer.write(targetBuffer, pool.starts[packet])
        : writer.write(targetArray, pool.starts[packet]);
  }

  /** Checks that a contestant writes the pool's very bytes, and returns their number. */
  final void writes(String contestant, Consumer<byte[]> prepare, LongSupplier run) {
    Arrays.fill(targetArray, (byte) 0x55);
    prepare.accept(targetArray);
    targetBuffer.put(0, targetArray);
    long written = run.getAsLong();
    ByteBuffer result = direct ? targetBuffer : ByteBuffer.wrap(targetArray);
    if (written != pool.array.length || !result.equals(pool.direct)) {
      throw new IllegalStateException(contestant + " wrote other bytes");
    }
  }

  static int bit(boolean value) {
    return value ? 1 : 0;
  }
}
