package dev.rtpgen.core.frames;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A frame that a {@link FrameDepacketizer} has put together. The object and its bytes are reused,
 * so they are valid only until the consumer returns.
 */
public final class MediaFrame {
  byte[] bytes = {};
  int size;
  long timestamp;
  boolean key;
  boolean whole;
  boolean damaged;
  private ByteBuffer data = ByteBuffer.wrap(bytes);

  MediaFrame() {}

  /** The bytes, from position 0 to the limit. See {@link Frames#hasUnits} for their form. */
  public ByteBuffer data() {
    return data.clear().limit(size);
  }

  /** The number of bytes. */
  public int size() {
    return size;
  }

  /** A copy of the bytes, to keep. */
  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** The RTP timestamp, 0 to 2^32 - 1. */
  public long timestamp() {
    return timestamp;
  }

  /** Whether decoding can begin here. Always true for a format without key frames. */
  public boolean isKey() {
    return key;
  }

  /**
   * Whether nothing can be missing. Otherwise the frame holds what is usable: the complete units;
   * or the pieces at their places, with zeros between them; or one unbroken run of its bytes.
   */
  public boolean isWhole() {
    return whole;
  }

  /**
   * Whether nothing is known to be missing. If such a frame is not {@link #isWhole}, packets were
   * lost just before it, and nothing shows whether they were its first. Most often they were not,
   * so a recorder or a decoder does well to take it.
   */
  public boolean mayBeWhole() {
    return !damaged;
  }

  void grow(int needed, int limit) {
    // The old array lives while it is copied, so the last step is taken from a small one.
    long doubled = Math.max(needed, 2L * bytes.length);
    bytes = Arrays.copyOf(bytes, doubled > limit / 4 ? limit : (int) doubled);
    data = ByteBuffer.wrap(bytes);
  }
}
