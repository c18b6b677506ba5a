package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Holds datagrams that may be RTP until a second one bears them out, so that a stream is counted
 * from its first packet and other traffic never becomes one.
 */
final class StreamCandidates {
  private static final int MAX_SOURCES = 8192;
  private static final int MAX_PER_SOURCE = 32;
  private static final long MAX_BYTES = 8L << 20;
  private static final int OVERHEAD = 128;
  private static final int MAX_STEP = 100;

  /** A datagram with the parts of its header that are compared. */
  record Held(Datagram datagram, int sequence, int payloadType, boolean resemblesDns) {
    /** RFC 5761, section 4. */
    boolean clashesWithRtcp() {
      return payloadType >= 64 && payloadType <= 95;
    }

    boolean bearsOut(Held other) {
      int step = Math.abs((short) (sequence - other.sequence));
      return step > 0
          && step <= (payloadType == other.payloadType ? MAX_STEP : 1)
          && !(resemblesDns && other.resemblesDns);
    }
  }

  private final Map<SourceKey, List<Held>> held = new LinkedHashMap<>();
  private long bytes;

  /** Holds a datagram, and answers whether it shows that its source sends RTP. */
  boolean add(SourceKey source, Held newest) {
    while (held.size() >= MAX_SOURCES || bytes > MAX_BYTES) {
      take(held.keySet().iterator().next());
    }
    List<Held> earlier = held.computeIfAbsent(source, unused -> new ArrayList<>(2));
    boolean confirmed = earlier.stream().anyMatch(newest::bearsOut);
    if (earlier.size() == MAX_PER_SOURCE) {
      bytes -= cost(earlier.remove(0));
    }
    earlier.add(newest);
    bytes += cost(newest);
    return confirmed;
  }

  /** Removes what is held of a source, and gives it in the order of arrival. */
  List<Datagram> take(SourceKey source) {
    List<Held> taken = held.remove(source);
    if (taken == null) {
      return List.of();
    }
    taken.forEach(one -> bytes -= cost(one));
    return taken.stream().map(Held::datagram).toList();
  }

  /** The sources that are still held and pass a test, but for what is more likely RTCP. */
  List<SourceKey> sources(Predicate<SourceKey> test) {
    return held.entrySet().stream()
        .filter(entry -> !entry.getValue().get(0).clashesWithRtcp())
        .map(Map.Entry::getKey)
        .filter(test)
        .toList();
  }

  private static long cost(Held one) {
    return one.datagram.size() + (long) OVERHEAD;
  }
}
