package dev.rtpgen.core.frames;

import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;

/** Joins the pieces of packets that come in order, and judges whether each frame is whole. */
final class FrameAssembler {
  int limit = FrameDepacketizer.DEFAULT_MAX_FRAME_BYTES;
  boolean waitsForKey;
  boolean needsKey = true;
  long wholeFrames;
  long damagedFrames;
  long droppedFrames;
  long skippedFrames;
  long lostPackets;
  long unreadablePackets;

  private final Frames frames;
  private final PieceReader reader;
  private final Consumer<MediaFrame> consumer;
  private final MediaFrame frame = new MediaFrame();
  private final MiddlePacket middle = new MiddlePacket();

  /** Where pieces have positions: the steps of the frame that have been filled. */
  private final BitSet filled = new BitSet();

  /** The packets that are missing in front of the next one. */
  private long gap;

  /** Whether the packets that were lost last may have been the start of the next frame. */
  private boolean startInDoubt;

  private boolean atStreamStart = true;
  private boolean senderMarks;
  private boolean open;
  private boolean damaged;
  private boolean dropped;

  /** Whether the open frame follows a loss, and nothing has proved that its start is there. */
  private boolean unproven;

  // The unit that is being joined: where it starts (-1 for none), its bytes so far and in all.
  private int unitStart = -1;
  private long received;
  private long total;

  FrameAssembler(Frames frames, Consumer<MediaFrame> consumer) {
    this.frames = frames;
    this.reader = frames.newReader();
    this.consumer = consumer;
  }

  void lose(int packets) {
    lostPackets += packets;
    gap += packets;
  }

  /** Ends the frame in hand, since what follows does not continue it. */
  void interrupt() {
    damaged = true;
    close();
    startInDoubt = true;
    needsKey = true;
  }

  void flush() {
    if (open) {
      interrupt();
    }
  }

  void packet(long timestamp, boolean marker, ByteBuffer buffer, int offset, int length) {
    boolean continues = unitStart >= 0 && gap == 0 && total == 0 && timestamp == frame.timestamp;
    if (continues && !marker && middle.matches(buffer, offset, length)) {
      copy(buffer, offset + middle.prefixBytes, length - middle.prefixBytes, frame.size);
      received += length - middle.prefixBytes;
    } else {
      readFields(timestamp, marker, buffer, offset, length);
    }
  }

  private void readFields(
      long timestamp, boolean marker, ByteBuffer buffer, int offset, int length) {
    if (gap > 0) {
      afterGap(timestamp);
    }
    int count = reader.read(buffer, offset, length, marker);
    if (count < 0) {
      unreadablePackets++;
      moveTo(timestamp);
      abandonUnit();
      count = frames.hasUnits() ? reader.readBeforeFault(buffer, offset, length) : 0;
    }
    for (int i = 0; i < count; i++) {
      Piece piece = reader.piece(i);
      long time = (timestamp + piece.time) & 0xffffffffL;
      if (frames.has(Trait.POSITIONS)) {
        place(piece, time);
      } else {
        append(piece, time);
      }
      if (!piece.first
          && !piece.last
          && !marker
          && (piece.total | piece.time) == 0
          && frames.has(Trait.PLAIN_PIECES)) {
        middle.remember(buffer, offset, length, piece.length);
      }
    }
    if (marker && frames.has(Trait.MARKER_ENDS)) {
      senderMarks = true;
      close();
    }
  }

  private void afterGap(long timestamp) {
    // One packet that is missing from an unfinished frame was that frame's last.
    boolean unfinished = open && (senderMarks || unitStart >= 0);
    boolean sameFrame = open && timestamp == frame.timestamp;
    startInDoubt |= !sameFrame && !(gap == 1 && unfinished);
    needsKey = true;
    gap = 0;
    if (open && (sameFrame || !frames.has(Trait.POSITIONS))) {
      abandonUnit();
    }
  }

  /** Opens a frame for a timestamp, unless that frame is open. Returns whether it opened one. */
  private boolean moveTo(long timestamp) {
    if (open && timestamp == frame.timestamp) {
      return false;
    }
    close();
    open = true;
    damaged = false;
    dropped = false;
    unproven = startInDoubt;
    startInDoubt = false;
    received = 0;
    total = frames.frameBytes();
    frame.size = 0;
    frame.timestamp = timestamp;
    frame.key = !frames.hasKeyFrames();
    return true;
  }

  private void append(Piece piece, long time) {
    if (piece.first && !frames.hasUnits()) {
      close();
    }
    boolean opens = moveTo(time);
    boolean first = piece.first || (opens && !frames.has(Trait.FIRST_FLAGS));
    if (first) {
      startUnit(piece, opens);
    } else if (unitStart < 0) {
      damaged = true;
    }
    boolean last = piece.last;
    if (unitStart >= 0) {
      copy(piece.buffer, piece.offset, piece.length, frame.size);
      received += piece.length;
      total = piece.total > 0 ? piece.total : total;
      dropped |= total > limit || (total > 0 && received > total);
      last |= !frames.has(Trait.LAST_FLAGS) && total > 0 && received >= total;
      if (last) {
        endUnit();
      }
    }
    if (last && !frames.hasUnits()) {
      close();
    }
  }

  private void startUnit(Piece piece, boolean opens) {
    if (unitStart >= 0) {
      abandonUnit();
    }
    if (opens) {
      checkStart(piece);
    }
    frame.key |= piece.key;
    unitStart = frame.size;
    received = 0;
    total = 0;
    int header = unitStart + (frames.hasUnits() ? Frames.LENGTH_BYTES : 0);
    if (reserve((long) header + frames.headerBytes)) {
      Wire.put(frame.bytes, header, frames.headerBytes, piece.header);
    }
  }

  /**
   * That a unit can begin a frame does not prove that it did: a lost SEI may have gone before a
   * picture's first slice. What earlier frames of the sender were like is no proof either.
   */
  private void checkStart(Piece piece) {
    unproven &= !piece.leads && (frames.hasUnits() || !(piece.first || piece.total > 0));
    boolean cannotBegin = frames.has(Trait.BEGINNINGS) && !piece.begins && !piece.leads;
    damaged |= cannotBegin && (unproven || atStreamStart);
  }

  private void endUnit() {
    if (received < total) {
      abandonUnit();
    } else if (frames.hasUnits() && !dropped) {
      Wire.put32(frame.bytes, unitStart, frame.size - unitStart - Frames.LENGTH_BYTES);
    }
    unitStart = -1;
  }

  private void abandonUnit() {
    damaged = true;
    if (unitStart >= 0 && frames.hasUnits()) {
      frame.size = unitStart;
    }
    unitStart = -1;
  }

  /** Pieces with positions can come in any order: the frame is whole when they leave no hole. */
  private void place(Piece piece, long time) {
    moveTo(time);
    long from = piece.position;
    long to = from + piece.length;
    total = piece.total > 0 ? piece.total : piece.last && total == 0 ? to : total;
    frame.key |= piece.key && from == 0;
    if ((from == 0 || frame.size == 0) && reserve(frames.headerBytes)) {
      Wire.put(frame.bytes, 0, frames.headerBytes, piece.header);
    }
    dropped |=
        from < 0
            || from > limit
            || total > limit
            || (total > 0 && Math.max(to, frame.size - frames.headerBytes) > total)
            || from % frames.step != 0
            || (piece.length % frames.step != 0 && to != total)
            || (frames.rowBytes > 0 && from % frames.rowBytes + piece.length > frames.rowBytes);
    if (!dropped && piece.length > 0) {
      int firstStep = (int) (from / frames.step);
      int endStep = (int) ((to + frames.step - 1) / frames.step);
      int taken = filled.nextSetBit(firstStep);
      dropped = taken >= 0 && taken < endStep;
      copy(piece.buffer, piece.offset, piece.length, frames.headerBytes + (int) from);
      filled.set(firstStep, endStep);
      received += piece.length;
    }
    if (piece.last || (total > 0 && received == total)) {
      close();
    }
  }

  private void fillHoles() {
    damaged |= total == 0 || received < total;
    unproven = false;
    int base = frames.headerBytes;
    if (received == 0) {
      frame.size = 0;
    } else if (damaged && reserve(base + total)) {
      for (int hole = filled.nextClearBit(0); base + (long) hole * frames.step < frame.size; ) {
        int next = filled.nextSetBit(hole);
        int end = next < 0 ? frame.size : base + next * frames.step;
        Arrays.fill(frame.bytes, base + hole * frames.step, end, (byte) 0);
        hole = next < 0 ? Integer.MAX_VALUE : filled.nextClearBit(next);
      }
    }
    filled.clear();
  }

  private void copy(ByteBuffer data, int offset, int length, int to) {
    if (reserve((long) to + length)) {
      data.get(offset, frame.bytes, to, length);
    }
  }

  /** Makes the frame at least so long. Returns false if the frame is dropped. */
  private boolean reserve(long size) {
    dropped |= size > limit;
    if (!dropped && size > frame.size) {
      if (size > frame.bytes.length) {
        frame.grow((int) size, limit);
      }
      frame.size = (int) size;
    }
    return !dropped;
  }

  private void close() {
    if (!open) {
      return;
    }
    open = false;
    if (frames.has(Trait.POSITIONS)) {
      fillHoles();
    } else if (unitStart >= 0) {
      abandonUnit();
    }
    atStreamStart = false;
    frame.damaged = damaged;
    frame.whole = !damaged && !dropped && !unproven;
    needsKey = !frame.whole || (needsKey && !frame.key);
    if (dropped) {
      droppedFrames++;
    } else if (!frame.whole) {
      damagedFrames++;
    } else if (waitsForKey && needsKey) {
      skippedFrames++;
    } else {
      wholeFrames++;
    }
    if (!dropped && frame.size > 0 && !(waitsForKey && needsKey)) {
      consumer.accept(frame);
    }
  }
}
