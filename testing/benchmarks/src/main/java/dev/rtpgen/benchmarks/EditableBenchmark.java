package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.core.FixedView;
import java.nio.ByteBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;

/** A format that is also edited in place, by a view's setters and by hand. */
public abstract class EditableBenchmark extends MemoryBenchmark {
  protected EditableBenchmark(Pool pool) {
    super(pool);
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long editGenerated() {
    return editWithView();
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long editByHand() {
    return editRaw();
  }

  /** Gives every packet of the target its values, and returns the number of bytes. */
  abstract long editWithView();

  /** Unless a format says otherwise, a hand-written encoder already builds in place. */
  long editRaw() {
    return writeByHand();
  }

  /** Prepares the target with what an edit starts from. */
  void beforeEditing(byte[] target) {}

  @Override
  final void checkMore() {
    writes("setters", this::beforeEditing, this::editGenerated);
    writes("hand", this::beforeEditing, this::editByHand);
  }

  final <V extends FixedView<?, V>> V wrapBlank(V view, int packet) {
    return target() instanceof byte[] array
        ? view.wrapBlank(array, pool.starts[packet])
        : view.wrapBlank((ByteBuffer) target(), pool.starts[packet]);
  }
}
