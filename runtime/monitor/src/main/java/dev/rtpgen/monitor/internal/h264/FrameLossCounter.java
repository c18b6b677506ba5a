package dev.rtpgen.monitor.internal.h264;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.monitor.internal.loss.LossBursts;

/**
 * Puts H.264 packets, given in sequence order, into frames, and charges lost packets to the frames
 * and layers that they can be shown to belong to. The rest go to the unspecified type.
 */
public final class FrameLossCounter {
  /** Up to the last interval that has ended. */
  public final FrameCounts total = new FrameCounts();

  /** Its unit of time is one frame, since timestamps go back and forth around B frames. */
  public final LossBursts periods = LossBursts.periods();

  public final FrameTimeline timeline = new FrameTimeline();

  private FrameCounts counts = new FrameCounts();
  private final NalSummary last = new NalSummary();
  private boolean hasLast;
  private long lastTimestamp;
  private boolean lastMarker;
  private boolean usesMarkers;
  private boolean scalable;
  private int unplaced;

  // The frame that is being put together.
  private final FrameCounts.OfType frame = new FrameCounts.OfType();
  private long number = -1;
  private int baseType;
  private int enhancementType;
  private long fewestCopies;
  private long packets;
  private boolean hasSlice;

  /** Sees each timestamp at its arrival, so the frames after a loss are known when it is judged. */
  public void foresee(long timestamp) {
    timeline.add(timestamp);
  }

  public void enter(
      NalSummary nal,
      long timestamp,
      boolean marker,
      int duplicates,
      boolean discarded,
      int missing) {
    unplaced = (int) Math.min(Integer.MAX_VALUE, (long) unplaced + missing);
    if (!nal.isRead) {
      // Padding and parity belong to no frame.
      unknown().duplicatePackets[NalSummary.NO_LAYER] += duplicates;
      return;
    }
    boolean sameFrame = hasLast && timestamp == lastTimestamp;
    // One lost packet cannot hold both the end of a NAL unit and the start of another.
    if (sameFrame && last.leavesUnitOpen && nal.continuesUnit && unplaced <= 1) {
      nal.layer = last.layer;
    }
    if (unplaced == 0 && !sameFrame) {
      nextFrame(1);
    } else if (unplaced > 0 && sameFrame) {
      lostWithin(nal);
    } else if (unplaced > 0) {
      lostBetween(nal, timestamp);
    }
    unplaced = 0;
    add(nal, duplicates, discarded);
    usesMarkers |= marker;
    lastTimestamp = timestamp;
    lastMarker = marker;
  }

  private void lostWithin(NalSummary next) {
    periods.bad(unplaced, number, number + 1);
    if (last.layer == next.layer) {
      lose(unplaced, next.layer);
      return;
    }
    int tail = last.leavesUnitOpen ? 1 : 0;
    int head = next.continuesUnit && unplaced > tail ? 1 : 0;
    lose(tail, last.layer);
    lose(head, next.layer);
    lose(unplaced - tail - head, NalSummary.NO_LAYER);
  }

  private void lostBetween(NalSummary next, long timestamp) {
    int head = next.mayBeginFrame ? 0 : 1;
    boolean unfinished = hasLast && (last.leavesUnitOpen || (usesMarkers && !lastMarker));
    int tail = unfinished && unplaced > head ? 1 : 0;
    int rest = unplaced - head - tail;
    // Before an I frame, the parameter sets are as likely to be missing as a whole frame.
    int presumed = head + tail == 0 && next.baseType != FrameType.I.code() ? 1 : 0;
    int whole =
        rest == 0 || !hasLast ? 0 : timeline.claim(lastTimestamp, timestamp, rest, presumed);
    if (whole == 0 && (head == 0 || tail == 0)) {
      head += tail == 0 ? rest : 0;
      tail += tail > 0 ? rest : 0;
      rest = 0;
    }
    periods.bad(unplaced, tail > 0 ? number : number + 1, number + 1 + whole + Math.min(1, head));
    loseAtEdge(tail, last.leavesUnitOpen, last.layer);
    nextFrame(1 + whole);
    loseAtEdge(head, next.continuesUnit, next.layer);
    FrameCounts.OfType unknown = unknown();
    unknown.lostFrames += whole;
    unknown.lostPackets[NalSummary.NO_LAYER] += rest;
    unknown.lostPartialPackets += whole == 0 ? rest : 0;
  }

  /** Only the packet next to a fragment is known to be of that fragment's layer. */
  private void loseAtEdge(int lost, boolean besideFragment, int layer) {
    int known = besideFragment ? Math.min(1, lost) : 0;
    lose(known, layer);
    lose(lost - known, NalSummary.NO_LAYER);
  }

  private void lose(int lost, int layer) {
    frame.lostPackets[layer] += lost;
    frame.lostPartialPackets += lost;
  }

  private void add(NalSummary nal, int duplicates, boolean discarded) {
    baseType = Math.max(baseType, nal.baseType);
    enhancementType = Math.max(enhancementType, nal.enhancementType);
    fewestCopies = packets++ == 0 ? duplicates : Math.min(fewestCopies, duplicates);
    hasSlice |= nal.layer != NalSummary.NO_LAYER || nal.isScalable;
    frame.packets[nal.layer]++;
    frame.duplicatePackets[nal.layer] += duplicates;
    if (discarded) {
      frame.discardedPackets++;
      periods.bad(1, number, number + 1);
    } else {
      periods.good(1, number + 1);
    }
    scalable |= nal.isScalable;
    last.copy(nal);
    hasLast = true;
  }

  private void nextFrame(int ahead) {
    endFrame();
    number += ahead;
  }

  private void endFrame() {
    boolean partial = frame.lostPartialPackets > 0;
    // Some senders give the parameter sets a timestamp of their own.
    frame.frames = hasSlice || partial ? 1 : 0;
    frame.partialFrames = partial ? 1 : 0;
    frame.discardedFrames = Math.min(frame.frames, frame.discardedPackets);
    frame.duplicateFrames = partial || !hasSlice ? 0 : fewestCopies;
    frame.duplicatePartialPackets =
        FrameCounts.sum(frame.duplicatePackets) - frame.duplicateFrames * packets;
    counts.of(FrameType.of(baseType != 0 ? baseType : enhancementType)).add(frame);
    frame.clear();
    baseType = 0;
    enhancementType = 0;
    fewestCopies = 0;
    packets = 0;
    hasSlice = false;
  }

  /** A duplicate has come after its frame was judged. */
  public void lateDuplicate() {
    unknown().duplicatePackets[NalSummary.NO_LAYER]++;
    unknown().duplicatePartialPackets++;
  }

  /** A frame that is still arriving is counted in the next interval. */
  public FrameCounts closeInterval(boolean isLast) {
    if (isLast || lastMarker) {
      endFrame();
    }
    if (isLast) {
      unknown().lostPackets[NalSummary.NO_LAYER] += unplaced;
      unplaced = 0;
    }
    FrameCounts closed = counts;
    closed.isScalable = scalable;
    total.add(closed);
    counts = new FrameCounts();
    return closed;
  }

  public void restart() {
    hasLast = false;
    timeline.clear();
  }

  private FrameCounts.OfType unknown() {
    return counts.of(FrameType.UNSPECIFIED);
  }
}
