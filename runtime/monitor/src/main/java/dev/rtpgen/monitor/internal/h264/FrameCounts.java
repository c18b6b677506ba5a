package dev.rtpgen.monitor.internal.h264;

import dev.rtpgen.formats.videoxr.FrameType;
import java.util.Arrays;

/** What happened to frames and their packets, by frame type and layer. */
public final class FrameCounts {
  /** The counts of one frame type. */
  public static final class OfType {
    public long frames;
    public long lostFrames;
    public long partialFrames;
    public long duplicateFrames;
    public long discardedFrames;
    public long lostPartialPackets;
    public long duplicatePartialPackets;
    public long discardedPackets;
    public final long[] packets = new long[NalSummary.LAYERS];
    public final long[] lostPackets = new long[NalSummary.LAYERS];
    public final long[] duplicatePackets = new long[NalSummary.LAYERS];

    public void add(OfType other) {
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
      Arrays.fill(packets, 0);
      Arrays.fill(lostPackets, 0);
      Arrays.fill(duplicatePackets, 0);
    }
  }

  private final OfType[] types = {new OfType(), new OfType(), new OfType(), new OfType()};

  /** Whether the stream has layers. If not, the counts of all layers are one. */
  public boolean isScalable;

  public OfType of(FrameType type) {
    return types[type.code()];
  }

  public void add(FrameCounts other) {
    for (int i = 0; i < types.length; i++) {
      types[i].add(other.types[i]);
    }
  }

  public static long sum(long[] byLayer) {
    long sum = 0;
    for (long count : byLayer) {
      sum += count;
    }
    return sum;
  }
}
