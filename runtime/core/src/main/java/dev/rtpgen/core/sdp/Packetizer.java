package dev.rtpgen.core.sdp;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;

/** Cuts a stream of units into payloads, without allocating. */
public final class Packetizer {
  private final Units units;
  private final PacketSize size;

  /** Puts the given number of units in a payload. */
  Packetizer(Units units, int unitsPerPacket) {
    if (unitsPerPacket < 1) {
      throw new IllegalArgumentException("a packet needs at least one unit");
    }
    this.units = units;
    int bytes = Math.multiplyExact(unitsPerPacket, units.bytes());
    this.size = new PacketSize(unitsPerPacket, bytes, (long) unitsPerPacket * units.ticks());
  }

  /** The size of a full payload. */
  public PacketSize size() {
    return size;
  }

  /**
   * Moves one full payload from the source to the target, and advances both.
   *
   * @return the units moved: 0 if the source does not hold enough yet
   */
  public int pack(ByteBuffer source, ByteBuffer target) {
    return source.remaining() < size.bytes() ? 0 : packRest(source, target);
  }

  /**
   * Like {@link #pack}, at the end of the input, where a payload may be short. Bytes that are left
   * in the source once this returns 0 are part of a unit.
   */
  public int packRest(ByteBuffer source, ByteBuffer target) {
    int count = Math.min(size.units(), source.remaining() / units.bytes());
    int bytes = count * units.bytes();
    if (target.remaining() < bytes) {
      throw new BufferOverflowException();
    }
    target.put(target.position(), source, source.position(), bytes);
    target.position(target.position() + bytes);
    source.position(source.position() + bytes);
    return count;
  }
}
