package dev.rtpgen.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * A benchmark whose methods each go once through a pool, and whose scores are per packet. They are
 * kept out of JMH's own loop, which would be compiled again, and differently, while it is measured.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Pool.PACKETS)
public abstract class PoolBenchmark {
  protected final Pool pool;

  protected PoolBenchmark(Pool pool) {
    this.pool = pool;
  }

  /** Checks the result of a contestant that sums the fields. */
  protected final void sums(String contestant, LongSupplier run) {
    pool.checkSum(contestant, run.getAsLong());
  }
}
