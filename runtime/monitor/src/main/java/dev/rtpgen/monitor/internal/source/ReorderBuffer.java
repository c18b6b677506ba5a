package dev.rtpgen.monitor.internal.source;

import org.jspecify.annotations.Nullable;

/** Packets that wait for an earlier one, in sequence order. It grows only as they come. */
final class ReorderBuffer {
  private static final int MAX_PACKETS = 1024;
  private static final int MAX_BYTES = 2 << 20;

  private MeasuredPacket[] ring = {};
  private int first;
  private int count;
  private int bytes;

  /** The arrays of all places, free ones too. */
  private int capacity;

  int size() {
    return count;
  }

  /** Roughly the bytes of heap that it holds. Packets keep their arrays for reuse. */
  long footprint() {
    return 256L * ring.length + capacity;
  }

  boolean isFull() {
    return count == MAX_PACKETS || bytes > MAX_BYTES;
  }

  MeasuredPacket oldest() {
    return at(0);
  }

  @Nullable MeasuredPacket find(long sequence) {
    int place = placeOf(sequence);
    return place > 0 && at(place - 1).sequence == sequence ? at(place - 1) : null;
  }

  void add(MeasuredPacket packet, boolean withPayload) {
    if (count == ring.length) {
      grow();
    }
    int place = placeOf(packet.sequence);
    MeasuredPacket free = at(count);
    for (int i = count; i > place; i--) {
      ring[index(i)] = at(i - 1);
    }
    ring[index(place)] = free;
    capacity -= free.capacity();
    free.copy(packet, withPayload);
    capacity += free.capacity();
    bytes += free.bytes.length;
    count++;
    if (capacity > 2 * MAX_BYTES) {
      releaseFreePlaces();
    }
  }

  /** The ring turns, so a few large packets at a time would leave an array in every place. */
  private void releaseFreePlaces() {
    for (int place = count; place < ring.length; place++) {
      capacity -= at(place).capacity();
      at(place).releaseCopy();
    }
  }

  /** The packet stays valid until the next {@link #add}. */
  MeasuredPacket removeOldest() {
    MeasuredPacket oldest = at(0);
    first = index(1);
    count--;
    bytes -= oldest.bytes.length;
    return oldest;
  }

  /** The place after all packets up to that number. It is nearly always the end. */
  private int placeOf(long sequence) {
    int place = count;
    while (place > 0 && at(place - 1).sequence > sequence) {
      place--;
    }
    return place;
  }

  private void grow() {
    MeasuredPacket[] larger = new MeasuredPacket[Math.max(2, 2 * count)];
    for (int i = 0; i < larger.length; i++) {
      larger[i] = i < count ? at(i) : new MeasuredPacket();
    }
    ring = larger;
    first = 0;
  }

  private MeasuredPacket at(int place) {
    return ring[index(place)];
  }

  private int index(int place) {
    return (first + place) & (ring.length - 1);
  }
}
