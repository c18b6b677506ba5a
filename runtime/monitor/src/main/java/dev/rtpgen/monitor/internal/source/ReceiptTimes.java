package dev.rtpgen.monitor.internal.source;

import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.rtp.PacketReceiptTimes;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arrival times of an interval. When there are too many, they are thinned by half. */
public final class ReceiptTimes {
  private final int capacity;
  private long[] sequences = new long[2];
  private long[] nanos = new long[2];
  private long origin;
  private int count;
  private int thinning;

  /** With room for at least 4, the coarsest thinning always fits. */
  ReceiptTimes(int capacity) {
    this.capacity = capacity;
  }

  public void add(long sequence, long originTicks, long elapsedNanos) {
    while (count == capacity && survives(sequence, thinning)) {
      thin();
    }
    if (!survives(sequence, thinning)) {
      return;
    }
    if (count == sequences.length) {
      sequences = Arrays.copyOf(sequences, 2 * count);
      nanos = Arrays.copyOf(nanos, 2 * count);
    }
    origin = originTicks;
    sequences[count] = sequence;
    nanos[count++] = elapsedNanos;
  }

  private void thin() {
    thinning++;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (survives(sequences[i], thinning)) {
        sequences[kept] = sequences[i];
        nanos[kept++] = nanos[i];
      }
    }
    count = kept;
  }

  private static boolean survives(long sequence, int thinning) {
    return Long.numberOfTrailingZeros(sequence) >= thinning;
  }

  /** A block cannot skip a lost packet, so there is one for each run (RFC 3611, section 4.3). */
  public List<XrBlock> blocks(long ssrc, int clockRate, int leastThinning) {
    int used = Math.max(thinning, leastThinning);
    List<XrBlock> blocks = new ArrayList<>();
    List<Long> run = new ArrayList<>();
    long first = 0;
    long last = 0;
    for (int i = 0; i < count; i++) {
      if (survives(sequences[i], used)) {
        if (!run.isEmpty() && sequences[i] != last + (1L << used)) {
          blocks.add(block(used, ssrc, first, last, run));
          run.clear();
        }
        first = run.isEmpty() ? sequences[i] : first;
        last = sequences[i];
        run.add(
            XrFields.word(origin + Math.round((double) nanos[i] * clockRate / XrFields.SECOND)));
      }
    }
    if (!run.isEmpty()) {
      blocks.add(block(used, ssrc, first, last, run));
    }
    return blocks;
  }

  private static XrBlock block(int thinning, long ssrc, long first, long last, List<Long> times) {
    return new PacketReceiptTimes(
        thinning, ssrc, XrFields.sequence(first), XrFields.sequence(last + 1), List.copyOf(times));
  }
}
