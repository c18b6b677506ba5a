package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.monitor.internal.source.ReportInterval;
import dev.rtpgen.monitor.internal.source.SequenceSet;
import dev.rtpgen.rtp.RleChunk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Turns a trace into the chunks of RFC 3611, section 4.1. */
final class RunLengths {
  private static final int VECTOR_PACKETS = 15;
  private static final int LONGEST_RUN = 16383;

  private RunLengths() {}

  /** Both traces have a 0 for a packet with the fault, and a 1 for any other. */
  static List<RleChunk> chunks(ReportInterval interval, SequenceSet faults, int thinning) {
    int stride = 1 << thinning;
    int first = Math.floorMod(-interval.begin, stride);
    int count = (interval.span() - first + stride - 1) / stride;
    BitSet zeros = faults.thinned(first, stride);
    List<RleChunk> chunks = new ArrayList<>();
    int at = 0;
    while (at < count) {
      boolean ones = !zeros.get(at);
      int change = ones ? zeros.nextSetBit(at) : zeros.nextClearBit(at);
      int run = Math.min(LONGEST_RUN, (change < 0 ? count : change) - at);
      if (run >= VECTOR_PACKETS || at + run == count) {
        chunks.add(new RleChunk(ones, run, null));
        at += run;
      } else {
        chunks.add(new RleChunk(null, null, vector(zeros, at, count)));
        at += VECTOR_PACKETS;
      }
    }
    if (chunks.size() % 2 == 1) {
      chunks.add(new RleChunk(false, 0, null));
    }
    return chunks;
  }

  private static int vector(BitSet zeros, int from, int count) {
    int vector = 0;
    for (int at = from; at < from + VECTOR_PACKETS; at++) {
      vector = 2 * vector + (at < count && !zeros.get(at) ? 1 : 0);
    }
    return vector;
  }
}
