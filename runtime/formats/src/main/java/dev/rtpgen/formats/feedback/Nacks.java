package dev.rtpgen.formats.feedback;

import java.util.ArrayList;
import java.util.List;

/** Turns sequence numbers into the entries of a {@link GenericNack}, and back, modulo 65536. */
public final class Nacks {
  private static final int SEQUENCE_NUMBERS = 65536;
  private static final int FOLLOWING = 16;

  private Nacks() {}

  /** The sequence numbers that the entries name, in their order. */
  public static List<Integer> lost(List<NackEntry> entries) {
    List<Integer> lost = new ArrayList<>();
    for (NackEntry entry : entries) {
      lost.add(entry.packetId());
      for (int distance = 1; distance <= FOLLOWING; distance++) {
        if ((entry.following() & bit(distance)) != 0) {
          lost.add((entry.packetId() + distance) % SEQUENCE_NUMBERS);
        }
      }
    }
    return List.copyOf(lost);
  }

  /**
   * The entries that name these packets. They are fewest if the packets are in the order of
   * sending.
   *
   * @param lost sequence numbers; extended ones are taken modulo 65536
   */
  public static List<NackEntry> entries(List<? extends Number> lost) {
    List<NackEntry> entries = new ArrayList<>();
    for (Number number : lost) {
      int sequence = Math.floorMod(number.longValue(), SEQUENCE_NUMBERS);
      int last = entries.size() - 1;
      int distance =
          last < 0
              ? Integer.MAX_VALUE
              : Math.floorMod(sequence - entries.get(last).packetId(), SEQUENCE_NUMBERS);
      if (distance > FOLLOWING) {
        entries.add(new NackEntry(sequence, 0));
      } else if (distance > 0) {
        NackEntry entry = entries.get(last);
        entries.set(last, new NackEntry(entry.packetId(), entry.following() | bit(distance)));
      }
    }
    return List.copyOf(entries);
  }

  private static int bit(int distance) {
    return 1 << (distance - 1);
  }
}
