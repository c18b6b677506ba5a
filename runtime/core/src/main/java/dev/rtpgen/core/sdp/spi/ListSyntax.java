package dev.rtpgen.core.sdp.spi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Elements with a separator between them. An empty list is one that was not given. */
final class ListSyntax<E> extends Syntax<List<E>> {
  /** Rules may compare every element with every other, so a hostile list must not be long. */
  static final int MAX_ELEMENTS = 256;

  private final Word separator;
  private final String stop;
  private final Syntax<E> element;
  private final boolean heedsStops;
  private final boolean isSet;

  ListSyntax(String separator, Syntax<E> element, boolean isSet) {
    this.isSet = isSet;
    this.separator = new Word(separator);
    this.stop = separator.substring(0, 1);
    this.element = element;
    this.heedsStops = element.heedsStops();
  }

  @Override
  @Nullable List<E> read(Cursor cursor) {
    Cursor.Stops outerStops = cursor.stops;
    cursor.stops = heedsStops ? outerStops.and(stop) : outerStops;
    List<E> elements = new ArrayList<>(2);
    int end = cursor.at;
    // A separator that no element follows is left for what surrounds the list.
    do {
      if (elements.size() == MAX_ELEMENTS) {
        cursor.fail("a list can have at most " + MAX_ELEMENTS + " elements");
        break;
      }
      E next = element.read(cursor);
      if (next == null) {
        break;
      }
      elements.add(next);
      end = cursor.at;
    } while (cursor.take(separator));
    cursor.at = end;
    cursor.stops = outerStops;
    return switch (elements.size()) {
      case 0 -> null;
      case 1 -> List.of(elements.get(0));
      default -> List.copyOf(elements);
    };
  }

  /** In a line with keys, a semicolon parts the elements of a parameter that repeats. */
  boolean repeats() {
    return separator.text.equals(";");
  }

  @Override
  boolean heedsStops() {
    return heedsStops;
  }

  @Override
  void write(List<E> value, StringBuilder out) {
    for (int i = 0; i < value.size(); i++) {
      element.write(value.get(i), out.append(i == 0 ? "" : separator.text));
    }
  }

  @Override
  List<Object> plain(List<E> value) {
    return value.stream().map(element::plain).toList();
  }

  @Override
  List<E> absent() {
    return List.of();
  }

  @Override
  @Nullable List<E> combine(Policy policy, List<E> offered, List<E> own) {
    if (isSet && new HashSet<>(plain(offered)).equals(new HashSet<>(plain(own)))) {
      return offered;
    }
    return policy == Policy.INTERSECTION
        ? shared(offered, own)
        : super.combine(policy, offered, own);
  }

  static <E> @Nullable List<E> shared(List<E> offered, List<E> own) {
    List<E> shared = offered.stream().filter(new HashSet<>(own)::contains).toList();
    return shared.isEmpty() ? null : shared;
  }
}
