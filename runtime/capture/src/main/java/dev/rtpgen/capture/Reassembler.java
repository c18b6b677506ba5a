package dev.rtpgen.capture;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Puts IP fragments together, in any order and within a fixed amount of memory. */
final class Reassembler {
  static final int UNFINISHED = -1;
  private static final int MAX_SIZE = 65535;
  private static final int UNIT = 8;
  // As Linux does. Without it, a lost fragment would be made up by a later packet of the same id.
  private static final long PATIENCE_NANOS = 30_000_000_000L;

  private final List<Pending> pending = new ArrayList<>();
  private final ArrayDeque<Pending> spare = new ArrayDeque<>();
  private final Omissions omissions;

  private static final class Pending {
    final Flow hosts = new Flow();
    final BitSet units = new BitSet();
    byte[] bytes = {};
    long id;
    long since;
    int protocol;

    /** Known once the last fragment has come, and -1 until then. */
    int size;

    /** Where a snap length first left a hole. */
    int firstCut;

    void place(Remainder piece, int at) {
      int end = at + piece.size;
      if (end > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.min(MAX_SIZE, 2 * end));
      }
      System.arraycopy(piece.buffer, piece.offset, bytes, at, piece.size);
      if (piece.size < piece.originalSize) {
        firstCut = Math.min(firstCut, end);
      }
    }
  }

  Reassembler(Omissions omissions) {
    this.omissions = omissions;
  }

  /**
   * Takes the packet's payload as a fragment. If it was the last one missing, the payload becomes
   * the whole and its protocol is returned.
   */
  int add(CapturedPacket packet, long id, int protocol, int at, boolean more) {
    Remainder piece = packet.payload;
    int end = at + piece.originalSize;
    packet.addresses.setPorts(0, 0);
    Pending whole = find(packet.addresses, id, packet.timeNanos);
    if (end > MAX_SIZE || piece.originalSize == 0 || (more && end % UNIT != 0)) {
      // It cannot be part of a packet, which therefore stays incomplete.
      return UNFINISHED;
    }
    whole.place(piece, at);
    whole.units.set(at / UNIT, (end + UNIT - 1) / UNIT);
    if (at == 0) {
      whole.protocol = protocol;
    }
    if (!more) {
      whole.size = end;
    }
    if (whole.size < 0 || whole.units.nextClearBit(0) * UNIT < whole.size) {
      return UNFINISHED;
    }
    piece.set(whole.bytes, 0, Math.min(whole.size, whole.firstCut), whole.size);
    pending.remove(whole);
    spare.push(whole);
    return whole.protocol;
  }

  /** Gives up on what is still unfinished. */
  void finish() {
    pending.forEach(unused -> omissions.incomplete());
    pending.clear();
  }

  private Pending find(Flow hosts, long id, long now) {
    while (!pending.isEmpty() && Math.abs(now - pending.get(0).since) > PATIENCE_NANOS) {
      spare.push(pending.remove(0));
      omissions.incomplete();
    }
    for (int i = pending.size() - 1; i >= 0; i--) {
      Pending candidate = pending.get(i);
      if (candidate.id == id && candidate.hosts.equals(hosts)) {
        return candidate;
      }
    }
    if (pending.size() == CaptureReader.MAX_PENDING_PACKETS) {
      spare.push(pending.remove(0));
      omissions.crowdedOut();
    }
    Pending fresh = spare.isEmpty() ? new Pending() : spare.pop();
    fresh.hosts.set(hosts);
    fresh.units.clear();
    fresh.id = id;
    fresh.since = now;
    fresh.size = -1;
    fresh.firstCut = MAX_SIZE;
    pending.add(fresh);
    return fresh;
  }
}
