package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The blocks of one report, within a number of bytes. */
public final class ReportBudget {
  private static final int MAX_THINNING = 15;

  public final List<XrBlock> blocks = new ArrayList<>();

  private final boolean unlimited;
  private int left;

  public ReportBudget(int bytes) {
    unlimited = bytes == Integer.MAX_VALUE;
    left = bytes;
  }

  public int left() {
    return left;
  }

  /** Adds all of them or none, and answers false if it was room that they lacked. */
  public boolean add(List<XrBlock> together, int maxSize) {
    if (unlimited && maxSize == Integer.MAX_VALUE) {
      blocks.addAll(together);
      return true;
    }
    return largest(together) > maxSize || addWithin(together, left);
  }

  /** Adds a trace with the least thinning that keeps to both limits. */
  void addThinned(IntFunction<List<XrBlock>> byThinning, int maxSize, int share) {
    if (unlimited && maxSize == Integer.MAX_VALUE) {
      blocks.addAll(byThinning.apply(0));
      return;
    }
    for (int thinning = 0; thinning <= MAX_THINNING; thinning++) {
      List<XrBlock> trace = byThinning.apply(thinning);
      if (largest(trace) <= maxSize && addWithin(trace, share)) {
        return;
      }
    }
  }

  private boolean addWithin(List<XrBlock> together, int limit) {
    int size = size(together);
    if (size <= limit) {
      blocks.addAll(together);
      left -= size;
    }
    return size <= limit;
  }

  private static int largest(List<XrBlock> blocks) {
    return blocks.stream().mapToInt(ReportBudget::size).max().orElse(0);
  }

  public static int size(List<XrBlock> blocks) {
    return blocks.stream().mapToInt(ReportBudget::size).sum();
  }

  private static int size(XrBlock block) {
    try {
      return new XrBlockWriter().set(block).wireSize();
    } catch (EncodeException e) {
      // An application's score is out of range. The session leaves the block out, and says why.
      return 0;
    }
  }
}
