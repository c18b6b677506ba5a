package dev.rtpgen.core.sdp.spi;

import java.util.StringJoiner;

/** Ranges of integers, held as pairs of a lowest and a highest. No pairs allow every number. */
final class Bounds {
  private final long[] pairs;

  Bounds(long... pairs) {
    this.pairs = pairs.clone();
  }

  boolean contain(long value) {
    for (int i = 0; i < pairs.length; i += 2) {
      if (value >= pairs[i] && value <= pairs[i + 1]) {
        return true;
      }
    }
    return pairs.length == 0;
  }

  /** Completes "must be". */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" or ");
    for (int i = 0; i < pairs.length; i += 2) {
      text.add(pairs[i] == pairs[i + 1] ? "" + pairs[i] : "in " + pairs[i] + ".." + pairs[i + 1]);
    }
    return text.toString();
  }
}
