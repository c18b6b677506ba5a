package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.stream.Collectors;

/** The integers from {@code low} to {@code high}, both included. Never empty. */
public record Range(long low, long high) {
  public static boolean contain(List<Range> ranges, long value) {
    return ranges.stream().anyMatch(range -> value >= range.low && value <= range.high);
  }

  /** The ranges as a schema and a message write them: {@code 1..14, 20}. */
  public static String text(List<Range> ranges) {
    return ranges.stream().map(Range::toString).collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return low == high ? Long.toString(low) : low + ".." + high;
  }
}
