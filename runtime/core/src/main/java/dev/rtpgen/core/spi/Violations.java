package dev.rtpgen.core.spi;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import java.util.ArrayList;
import java.util.List;

/** Builds lists of violations that cost nothing while they are empty. */
public final class Violations {
  private Violations() {}

  /** Appends to a list that is empty or that this class made. Returns the list to go on with. */
  public static List<Violation> add(List<Violation> found, Violation violation) {
    List<Violation> list = found.isEmpty() ? new ArrayList<>() : found;
    list.add(violation);
    return list;
  }

  /** Appends the violations of a nested struct that starts {@code shift} bytes in. */
  public static List<Violation> nest(
      List<Violation> found, String field, int index, int shift, List<Violation> inner) {
    List<Violation> list = found;
    for (Violation v : inner) {
      String path = Messages.path(field, index, v.field());
      list =
          add(list, new Violation(v.severity(), path, v.offset() + shift, v.message(), v.spec()));
    }
    return list;
  }

  /** The violations of a wrapped view that should take all of {@code size} bytes. */
  public static List<Violation> ofWhole(View<?, ?> view, int size) {
    return withSurplus(view.validate(), view.wireSize(), size);
  }

  /** The violations of a struct that used so many bytes, and should have taken {@code size}. */
  public static List<Violation> withSurplus(List<Violation> found, int used, int size) {
    return used == size
        ? found
        : add(
            new ArrayList<>(found),
            new Violation(Severity.WARNING, "", used, Messages.surplus(size - used), ""));
  }

  /** The violations of a whole array. Bytes that cannot be framed give one error. */
  public static List<Violation> ofWhole(View<?, ?> view, byte[] bytes) {
    return view.tryWrap(bytes)
        ? ofWhole(view, bytes.length)
        : List.of(Messages.unframed(view.wrapError()));
  }
}
