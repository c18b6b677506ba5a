package dev.rtpgen.monitor.internal;

import dev.rtpgen.formats.videoxr.FrameType;

/** What happened to frames and their packets, by frame type and layer. */
final class FrameCounts {
  /** The counts of one frame type. */
  static final class OfType {
    long frames;
    long lostFrames;
    long partialFrames;
    long duplicateFrames;
    long discardedFrames;
    long lostPartialPackets;
    long duplicatePartialPackets;
    long discardedPackets;
    final long[] packets = new long[NalSummary.LAYERS];
    final long[] lostPackets = new long[NalSummary.LAYERS];
    final long[] duplicatePackets = new long[NalSummary.LAYERS];

    void add(OfType other) {
      frames += other.frames;
      lostFrames += other.lostFrames;
      partialFrames += other.partialFrames;
      duplicateFrames += other.duplicateFrames;
      discardedFrames += other.discardedFrames;
      lostPartialPackets += other.lostPartialPackets;
      duplicatePartialPackets += other.duplicatePartialPackets;
      discardedPackets += other.discardedPackets;
      for (int layer = 0; layer < NalSummary.LAYERS; layer++) {
        packets[layer] += other.packets[layer];
        lostPackets[layer] += other.lostPackets[layer];
        duplicatePackets[layer] += other.duplicatePackets[layer];
      }
    }

    void clear() {
      frames = 0;
      lostFrames = 0;
      partialFrames = 0;
      duplicateFrames = 0;
      discardedFrames = 0;
      lostPartialPackets = 0;
      duplicatePartialPackets = 0;
      discardedPackets = 0;
      for (int layer = 0; layer < NalSummary.LAYERS; layer++) {
        packets[layer] = 0;
        lostPackets[layer] = 0;
        duplicatePackets[layer] = 0;
      }
    }
  }

  private final OfType[] types = {new OfType(), new OfType(), new OfType(), new OfType()};

  /** Whether the stream has layers. If not, the counts of all layers are one. */
  boolean isScalable;

  OfType of(FrameType type) {
    return types[type.code()];
  }

  void add(FrameCounts other) {
    for (int i = 0; i < types.length; i++) {
      types[i].add(other.types[i]);
    }
  }

  static long sum(long[] byLayer) {
    long sum = 0;
    for (long count : byLayer) {
      sum += count;
    }
    return sum;
  }
}
