package dev.rtpgen.monitor.internal;

import dev.rtpgen.monitor.TsFault;
import java.util.Arrays;

/** Transport stream packets, and their faults. */
public final class TsCounts {
  private static final int KINDS = TsFault.values().length;
  static final TsCounts NONE = new TsCounts();

  private final long[] faults = new long[KINDS];
  long packets;

  public long packets() {
    return packets;
  }

  public long of(TsFault fault) {
    return faults[index(fault)];
  }

  public long faults() {
    return Arrays.stream(faults).sum();
  }

  void count(TsFault fault) {
    faults[index(fault)]++;
  }

  TsCounts minus(TsCounts earlier) {
    TsCounts difference = new TsCounts();
    difference.packets = packets - earlier.packets;
    Arrays.setAll(difference.faults, i -> faults[i] - earlier.faults[i]);
    return difference;
  }

  @SuppressWarnings("EnumOrdinal") // Only ever an index of an array in memory.
  private static int index(TsFault fault) {
    return fault.ordinal();
  }
}
