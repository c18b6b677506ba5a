package dev.rtpgen.monitor.internal.ts;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

/** Transport stream packets, and their faults. */
public final class TsCounts {
  private static final int KINDS = TsIndicator.values().length;
  public static final TsCounts NONE = new TsCounts();

  private final long[] faults = new long[KINDS];
  public long packets;

  public long packets() {
    return packets;
  }

  public long of(TsIndicator fault) {
    return faults[index(fault)];
  }

  public long faults() {
    return Arrays.stream(faults).sum();
  }

  /** For people: "14 continuity errors, 1 PTS error". */
  public String summary() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no TR 101 290 faults");
    for (TsIndicator fault : TsIndicator.values()) {
      String plural = fault == TsIndicator.SYNC_LOSS ? "es" : "s";
      if (of(fault) > 0) {
        text.add(
            String.format(
                Locale.US, "%,d %s%s", of(fault), name(fault), of(fault) == 1 ? "" : plural));
      }
    }
    return text.toString();
  }

  public static String name(TsIndicator fault) {
    return fault.words;
  }

  public void count(TsIndicator fault) {
    faults[index(fault)]++;
  }

  public TsCounts minus(TsCounts earlier) {
    return plus(earlier, -1);
  }

  public TsCounts plus(TsCounts other, int times) {
    TsCounts sum = new TsCounts();
    sum.packets = packets + times * other.packets;
    Arrays.setAll(sum.faults, i -> faults[i] + times * other.faults[i]);
    return sum;
  }

  @SuppressWarnings("EnumOrdinal") // Only ever an index of an array in memory.
  private static int index(TsIndicator fault) {
    return fault.ordinal();
  }
}
