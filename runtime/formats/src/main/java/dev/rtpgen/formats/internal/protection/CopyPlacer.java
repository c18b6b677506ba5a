package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sequence number of a redundant block, which has only a timestamp: a free one between
 * the packets that are next to it in time.
 */
final class CopyPlacer {
  static final int NOWHERE = -1;

  private static final int PACKETS = 128;
  private static final int REACH = PACKETS / 2;

  private static final class Seen {
    int sequence = NOWHERE;
    long timestamp;
    int type;

    /** For a copy, the packet that brought it. */
    int carrier = NOWHERE;
  }

  private final int mediaType;
  private final @Nullable Units units;
  private final Seen[] seen = new Seen[PACKETS];
  private final int[] free = new int[REACH];

  /** The latest ticks from one packet to the next, for formats whose size does not tell. */
  private long step;

  CopyPlacer(Payload<?> payload) {
    mediaType = payload.payloadType();
    units = payload.units().filter(found -> found.ticks() > 0).orElse(null);
    reset();
  }

  void reset() {
    Arrays.setAll(seen, unused -> new Seen());
    step = 0;
  }

  /** Notes a packet. False if a copy of it has been played under another number. */
  boolean add(int sequence, long timestamp, int type) {
    boolean isNew = true;
    for (Seen other : seen) {
      isNew &=
          other.carrier == NOWHERE
              || other.timestamp != timestamp
              || other.type != type
              || other.sequence == sequence
              || Packets.distance(sequence, other.carrier) <= 0;
    }
    Seen previous = find(sequence - 1);
    if (previous != null && previous.type == mediaType && type == mediaType) {
      step = (int) (timestamp - previous.timestamp);
    }
    note(sequence, timestamp, type, NOWHERE);
    return isNew;
  }

  /** The number for a block that is so much older than its carrier, unless its packet has come. */
  int place(int carrier, long carrierTimestamp, int offset, int type, int size) {
    long timestamp = Integer.toUnsignedLong((int) (carrierTimestamp - offset));
    long toNext = offset;
    int count = 0;
    for (int back = 1; back <= REACH && toNext > 0; back++) {
      Seen other = find(carrier - back);
      if (other == null) {
        free[count++] = Math.floorMod(carrier - back, Packets.SEQUENCES);
      } else if (other.type == type || other.type == mediaType) {
        int later = (int) (other.timestamp - timestamp);
        if (later < 0) {
          break;
        }
        toNext = later;
        count = 0;
      }
    }
    if (count == 0) {
      return NOWHERE;
    }
    long ticks = units != null && type == mediaType ? units.ticksOf(size) : step;
    long packets = ticks > 0 && toNext % ticks == 0 ? toNext / ticks : 1;
    int sequence = free[(int) Math.min(packets, count) - 1];
    note(sequence, timestamp, type, carrier);
    return sequence;
  }

  private void note(int sequence, long timestamp, int type, int carrier) {
    Seen entry = seen[sequence % PACKETS];
    entry.sequence = sequence;
    entry.timestamp = timestamp;
    entry.type = type;
    entry.carrier = carrier;
  }

  private @Nullable Seen find(int unwrapped) {
    int sequence = Math.floorMod(unwrapped, Packets.SEQUENCES);
    Seen entry = seen[sequence % PACKETS];
    return entry.sequence == sequence ? entry : null;
  }
}
