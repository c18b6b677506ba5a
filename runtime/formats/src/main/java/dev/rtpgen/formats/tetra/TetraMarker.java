package dev.rtpgen.formats.tetra;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Marks the blocks of one stream, following pairs from one packet into the next.
 *
 * <p>The control bits describe both halves of a pair, and each block gets the marks of its own
 * half. A block that has no known first block may be either half, so it gets those of both.
 */
public final class TetraMarker {
  private static final TetraMark[] MARKS = TetraMark.values();

  /** Every combination, so that marking allocates nothing. */
  private static final List<Set<TetraMark>> SETS = allSets();

  private @Nullable Stealing pairStealing;
  private boolean pairFirstBad;
  private boolean pairSecondBad;

  /** For the start of a stream. */
  public TetraMarker() {}

  /** The marks of the stream's next block; none for good speech. The set is immutable. */
  public Set<TetraMark> mark(TetraBlockView block) {
    Stealing stealing = block.stealing();
    boolean paired = pairStealing != null;
    boolean firstHalf = block.first() || !paired;
    boolean secondHalf = !block.first();
    boolean stolen = (firstHalf && stealsFirst(stealing)) || (secondHalf && stealsSecond(stealing));
    boolean bad = (firstHalf && block.firstBad()) || (secondHalf && block.secondBad());
    boolean mismatch =
        paired
            && (stealing != pairStealing
                || block.firstBad() != pairFirstBad
                || block.secondBad() != pairSecondBad);
    pairStealing = block.first() ? stealing : null;
    pairFirstBad = block.firstBad();
    pairSecondBad = block.secondBad();
    return SETS.get(
        weight(TetraMark.STOLEN, stolen)
            + weight(TetraMark.MAINTENANCE, stealing == Stealing.MAINTENANCE)
            + weight(TetraMark.BAD, bad)
            + weight(TetraMark.CRYPTO_FAILED, block.cryptoFailed())
            + weight(TetraMark.PAIR_MISMATCH, mismatch));
  }

  /** Notes that blocks are missing here, so that the next is not the second of a pair. */
  public void gap() {
    pairStealing = null;
  }

  private static boolean stealsFirst(Stealing stealing) {
    return stealing != Stealing.NORMAL && stealing != Stealing.MAINTENANCE;
  }

  private static boolean stealsSecond(Stealing stealing) {
    return stealsFirst(stealing) && stealing != Stealing.C_NORMAL && stealing != Stealing.U_NORMAL;
  }

  @SuppressWarnings("EnumOrdinal") // Only an index of SETS.
  private static int weight(TetraMark mark, boolean present) {
    return present ? 1 << mark.ordinal() : 0;
  }

  private static List<Set<TetraMark>> allSets() {
    List<Set<TetraMark>> sets = new ArrayList<>(List.of(Set.of()));
    for (TetraMark mark : MARKS) {
      for (Set<TetraMark> without : List.copyOf(sets)) {
        Set<TetraMark> with = EnumSet.of(mark);
        with.addAll(without);
        sets.add(Set.copyOf(with));
      }
    }
    return List.copyOf(sets);
  }
}
