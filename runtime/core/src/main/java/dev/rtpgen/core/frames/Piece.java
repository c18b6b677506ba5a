package dev.rtpgen.core.frames;

import dev.rtpgen.core.spi.Wire;
import java.nio.ByteBuffer;

/**
 * A whole unit, or a part of one, as a packet carries it. A piece is reused: it is valid until its
 * {@link PieceReader} reads the next packet.
 */
public final class Piece {
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  ByteBuffer buffer = NOTHING;
  int offset;
  int length;
  long header;
  boolean first;
  boolean last;
  boolean key;
  boolean begins;
  boolean leads;
  long position;
  long total;
  long time;

  /** Holds data that does not start on a byte boundary of its packet. */
  ByteBuffer aligned = NOTHING;

  Piece() {}

  /** Makes this a whole unit. */
  void set(ByteBuffer buffer, int offset, int length, long header) {
    this.buffer = buffer;
    this.offset = offset;
    this.length = length;
    this.header = header;
    first = true;
    last = true;
    key = false;
    begins = false;
    leads = false;
    position = 0;
    total = 0;
    time = 0;
  }

  /** The buffer that holds the data. */
  public ByteBuffer buffer() {
    return buffer;
  }

  /** Where the data starts in {@link #buffer}. The unit's header is not part of the data. */
  public int offset() {
    return offset;
  }

  /** The bytes of data. */
  public int length() {
    return length;
  }

  /** A byte of the data, 0 to 255; beyond its ends, 0. */
  public int data(long index) {
    return index < 0 || index >= length ? 0 : Wire.u8(buffer, offset + (int) index);
  }

  /** The bytes of the unit's header as a big-endian number, also where a packet takes it apart. */
  public long header() {
    return header;
  }

  /** Whether the packet says that the unit starts here. */
  public boolean isFirst() {
    return first;
  }

  /** Whether the packet says that the unit ends here. */
  public boolean isLast() {
    return last;
  }

  /** Whether the unit makes its frame a key frame. Only a unit's first piece is sure to tell. */
  public boolean isKey() {
    return key;
  }

  /** The bytes of the unit's data that come before this piece; 0 if the packet does not say. */
  public long position() {
    return position;
  }

  /** The bytes of data in the whole unit; 0 if the packet does not say. */
  public long total() {
    return total;
  }

  /** The ticks from the packet's timestamp to the unit's. */
  public long time() {
    return time;
  }
}
