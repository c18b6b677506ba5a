package dev.rtpgen.monitor.internal;

import dev.rtpgen.monitor.TsFault;
import java.util.Arrays;
import java.util.Locale;
import java.util.StringJoiner;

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

  /** For people: "14 continuity errors, 1 PTS error". */
  public String summary() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no TR 101 290 faults");
    for (TsFault fault : TsFault.values()) {
      String plural = fault == TsFault.SYNC_LOSS ? "es" : "s";
      if (of(fault) > 0) {
        text.add(
            String.format(
                Locale.US, "%,d %s%s", of(fault), name(fault), of(fault) == 1 ? "" : plural));
      }
    }
    return text.toString();
  }

  public static String name(TsFault fault) {
    return switch (fault) {
      case SYNC_LOSS -> "sync loss";
      case SYNC_BYTE -> "sync byte error";
      case CONTINUITY -> "continuity error";
      case TRANSPORT -> "transport error";
      case PCR -> "PCR error";
      case PCR_REPETITION -> "PCR repetition error";
      case PCR_DISCONTINUITY -> "PCR discontinuity error";
      case PCR_ACCURACY -> "PCR accuracy error";
      case PTS -> "PTS error";
    };
  }

  void count(TsFault fault) {
    faults[index(fault)]++;
  }

  TsCounts minus(TsCounts earlier) {
    return plus(earlier, -1);
  }

  TsCounts plus(TsCounts other, int times) {
    TsCounts sum = new TsCounts();
    sum.packets = packets + times * other.packets;
    Arrays.setAll(sum.faults, i -> faults[i] + times * other.faults[i]);
    return sum;
  }

  @SuppressWarnings("EnumOrdinal") // Only ever an index of an array in memory.
  private static int index(TsFault fault) {
    return fault.ordinal();
  }
}
