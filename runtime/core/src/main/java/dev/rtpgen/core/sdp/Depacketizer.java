package dev.rtpgen.core.sdp;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Finds the units of one payload after another, without allocating. It belongs to one thread. */
public final class Depacketizer {
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private final Units units;
  private ByteBuffer buffer = NOTHING;
  private int offset;
  private int count;

  /** Takes any whole number of the units, whatever the ptime. */
  Depacketizer(Units units) {
    this.units = units;
  }

  /** Looks at a payload. If it is not whole units, returns false and holds none. */
  public boolean wrap(ByteBuffer buffer, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, buffer.limit());
    boolean whole = length % units.bytes() == 0;
    this.buffer = buffer;
    this.offset = offset;
    this.count = whole ? length / units.bytes() : 0;
    return whole;
  }

  /** The number of units. */
  public int count() {
    return count;
  }

  /** How far the payload advances the timestamp. */
  public long ticks() {
    return (long) count * units.ticks();
  }

  /** Where a unit starts in the wrapped buffer. */
  public int offset(int unit) {
    return offset + Objects.checkIndex(unit, count) * units.bytes();
  }

  /** A unit's timestamp, given the packet's. It wraps at 2^32. */
  public long timestamp(long packetTimestamp, int unit) {
    long ticks = (long) Objects.checkIndex(unit, count) * units.ticks();
    return Integer.toUnsignedLong((int) (packetTimestamp + ticks));
  }

  /** Appends all the units to the target. */
  public void copyTo(ByteBuffer target) {
    int bytes = count * units.bytes();
    if (target.remaining() < bytes) {
      throw new BufferOverflowException();
    }
    target.put(target.position(), buffer, offset, bytes).position(target.position() + bytes);
  }
}
