package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sets of integers, where no ranges at all stand for any number. */
final class Ranges {
  private Ranges() {}

  /** Sorted, with those that touch joined. */
  static List<Range> merged(List<Range> ranges) {
    List<Range> merged = new ArrayList<>();
    for (Range next : ranges.stream().sorted(Comparator.comparingLong(Range::low)).toList()) {
      Range last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && (next.low() <= last.high() || next.low() - 1 == last.high())) {
        merged.set(merged.size() - 1, new Range(last.low(), Math.max(last.high(), next.high())));
      } else {
        merged.add(next);
      }
    }
    return merged;
  }

  /** Reports a set that has lost a number. */
  static void compare(String what, List<Range> before, List<Range> after, Report report) {
    if (!covers(after, before)) {
      String was = before.isEmpty() ? "any" : Range.text(before);
      report.add(what + " must now be in " + Range.text(after) + " (before: " + was + ")");
    }
  }

  private static boolean covers(List<Range> outer, List<Range> inner) {
    if (outer.isEmpty() || inner.isEmpty()) {
      return outer.isEmpty();
    }
    List<Range> spans = merged(outer);
    return inner.stream()
        .allMatch(r -> spans.stream().anyMatch(s -> s.low() <= r.low() && r.high() <= s.high()));
  }
}
