package dev.rtpgen.core.spi;

import dev.rtpgen.core.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The writers of a list's elements. They are kept when it is cleared, so that reuse allocates
 * nothing.
 *
 * @param <W> the elements' writer
 */
public final class WriterList<W extends Writer<?>> {
  private final Supplier<W> newWriter;
  private final List<W> writers = new ArrayList<>();
  private int size;

  /** An empty list. */
  public WriterList(Supplier<W> newWriter) {
    this.newWriter = newWriter;
  }

  /** The number of elements. */
  public int size() {
    return size;
  }

  /** One element's writer. */
  public W get(int index) {
    return writers.get(Objects.checkIndex(index, size));
  }

  /** Appends an element, and returns its writer, reset. */
  public W add() {
    if (size == writers.size()) {
      writers.add(newWriter.get());
    }
    W writer = writers.get(size++);
    writer.reset();
    return writer;
  }

  /** Empties the list. */
  public void clear() {
    size = 0;
  }
}
