package dev.rtpgen.core.frames;

import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * Shows the units, and parts of units, in one packet at a time, without joining them. It keeps no
 * state between packets, so a probe can use it on damaged frames. It belongs to one thread.
 */
public final class PieceReader {
  /** The most bytes that a list's element has in front of its unit, such as a length and a time. */
  private static final int MAX_UNIT_PREFIX = 8;

  private final FrameCodec unmarked;
  private final FrameCodec marked;
  private boolean marker;

  PieceReader(FrameCodec unmarked, FrameCodec marked, int headerBytes) {
    this.unmarked = unmarked;
    this.marked = marked;
    unmarked.headerBytes = headerBytes;
    marked.headerBytes = headerBytes;
  }

  /**
   * Reads an RTP packet's payload.
   *
   * @return the number of pieces; -1 if the payload has an error, or is of a kind that the {@code
   *     frame} declaration does not name
   */
  public int read(ByteBuffer buffer, int offset, int length, boolean marker) {
    this.marker = marker;
    FrameCodec codec = emptyCodec(marker);
    boolean readable = codec.read(buffer, offset, length);
    for (int i = 0; i < codec.count; i++) {
      readable &= codec.piece(i).length >= 0;
    }
    if (!readable) {
      codec.count = 0;
    }
    return readable ? codec.count : -1;
  }

  /**
   * After {@link #read} has failed: reads the units in front of one whose length overruns the
   * payload. They are a valid payload once it is cut where that unit's element starts.
   */
  int readBeforeFault(ByteBuffer buffer, int offset, int length) {
    int fault = Math.min((marker ? marked : unmarked).faultOffset(), length - 1);
    for (int end = fault; end > Math.max(0, fault - MAX_UNIT_PREFIX - 1); end--) {
      int count = read(buffer, offset, end, marker);
      if (count > 0) {
        // The packet's flag for an unfinished last unit was meant for the unit that is cut off.
        return piece(count - 1).last ? count : count - 1;
      }
    }
    return 0;
  }

  /** One of the pieces of the payload that was read last. */
  public Piece piece(int index) {
    FrameCodec codec = marker ? marked : unmarked;
    return codec.piece(Objects.checkIndex(index, codec.count));
  }

  FrameCodec emptyCodec(boolean marker) {
    FrameCodec codec = marker ? marked : unmarked;
    codec.clear();
    return codec;
  }
}
