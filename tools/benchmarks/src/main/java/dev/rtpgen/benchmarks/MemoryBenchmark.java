package dev.rtpgen.benchmarks;

import dev.rtpgen.core.View;
import dev.rtpgen.core.Writer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A benchmark that runs on an array, and again on a direct buffer. */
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

  /** Refuses to measure a contestant that gets the wrong result. */
  @Setup
  public final void setUp() {
    direct = memory.equals("direct");
    checkResults();
  }

  protected abstract void checkResults();

  final Object source() {
    return direct ? pool.direct : pool.array;
  }

  final Object target() {
    return direct ? targetBuffer : targetArray;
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
  final void writes(String contestant, LongSupplier run) {
    Arrays.fill(targetArray, (byte) 0x55);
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
