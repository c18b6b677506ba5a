package dev.rtpgen.core.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Builds the lists inside immutable values. */
public final class Values {
  private Values() {}

  /** An immutable list of {@code element(0)} to {@code element(count - 1)}. */
  public static <E> List<E> list(int count, IntFunction<E> element) {
    if (count == 0) {
      return List.of();
    }
    List<E> elements = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      elements.add(element.apply(i));
    }
    return List.copyOf(elements);
  }

  /** An immutable copy of a list of rows. */
  public static <E> List<List<E>> rows(List<List<E>> rows) {
    return list(rows.size(), row -> List.copyOf(rows.get(row)));
  }
}
