package dev.rtpgen.probe;

import static dev.rtpgen.monitor.internal.ts.TsAnalyser.PACKET_SIZE;

import dev.rtpgen.formats.mpegts.TsHeaderView;
import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;

/**
 * A transport stream directly in UDP. Its packets may straddle datagrams, as they do when ffmpeg is
 * given no {@code pkt_size}.
 */
final class BareTs {
  private static final int PACKETS_TO_RECOGNIZE = 3;

  final TsAnalyser analyser;

  private final TsHeaderView header = new TsHeaderView();
  private final byte[] straddling = new byte[PACKET_SIZE];
  private int held;

  BareTs(Thresholds thresholds) {
    analyser = new TsAnalyser(thresholds);
  }

  /** Whether the bytes are whole packets, or enough of them from any offset to be no accident. */
  boolean recognizes(byte[] bytes, int from, int end) {
    return ((end - from) % PACKET_SIZE == 0 && end > from && inSync(bytes, from, end))
        || (end - from >= PACKETS_TO_RECOGNIZE * PACKET_SIZE && firstPacket(bytes, from, end) >= 0);
  }

  /** Takes a datagram, and answers false if no packets can be found in it. */
  boolean accept(byte[] bytes, int from, int end) {
    int start = from + (PACKET_SIZE - held) % PACKET_SIZE;
    // Whole packets with a bad sync byte are that fault, and no reason to look elsewhere.
    boolean whole = held == 0 && (end - from) % PACKET_SIZE == 0 && !isShifted(bytes, from, end);
    if (end == from || (!whole && !inSync(bytes, start, end))) {
      start = recognizes(bytes, from, end) ? firstPacket(bytes, from, end) : -1;
      if (start < 0) {
        return false;
      }
      held = 0;
      analyser.interrupt();
    } else if (held > 0) {
      hold(bytes, from, Math.min(start, end));
    }
    if (start < end) {
      analyser.packets(bytes, start, end - start);
      hold(bytes, end - (end - start) % PACKET_SIZE, end);
    }
    return true;
  }

  private boolean isShifted(byte[] bytes, int from, int end) {
    return !inSync(bytes, from, end) && recognizes(bytes, from, end);
  }

  private void hold(byte[] bytes, int from, int end) {
    System.arraycopy(bytes, from, straddling, held, end - from);
    held += end - from;
    if (held == PACKET_SIZE) {
      analyser.packets(straddling, 0, PACKET_SIZE);
      held = 0;
    }
  }

  private int firstPacket(byte[] bytes, int from, int end) {
    for (int at = from; at < from + PACKET_SIZE; at++) {
      if (inSync(bytes, at, end)) {
        return at;
      }
    }
    return -1;
  }

  /** Whether most packets from there on have the sync byte. */
  private boolean inSync(byte[] bytes, int start, int end) {
    int balance = 0;
    int packets = 0;
    for (int at = start; at < end && header.tryWrap(bytes, at, end - at); at += PACKET_SIZE) {
      balance += header.inSync() ? 1 : -1;
      packets++;
    }
    return balance > 0 || packets == 0;
  }
}
