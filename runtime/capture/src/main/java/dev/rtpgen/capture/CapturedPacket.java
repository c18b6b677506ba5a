package dev.rtpgen.capture;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A UDP datagram, or a TCP segment that has data. A reader reuses this object and its buffer, so
 * copy what must outlive the next call of {@link CaptureReader#next}.
 */
public final class CapturedPacket {
  private static final int REMEMBERED_FLOWS = 16384;
  private static final int RECENT_FLOWS = 256;

  private final Map<Flow, Flow> flows = new HashMap<>();

  /** Some of {@link #flows} by their hashes, which spares most packets the map. */
  private final @Nullable Flow[] recent = new Flow[RECENT_FLOWS];

  final Flow addresses = new Flow();
  final Remainder payload = new Remainder();
  long frame;
  long timeNanos;
  long tcpSequence;
  int ttl;
  String tunnel = "";

  CapturedPacket() {}

  /** The number of its frame in the file, from 1. For a fragmented packet, that of the last. */
  public long frame() {
    return frame;
  }

  /** When it was captured, in nanoseconds since 1970. */
  public long timeNanos() {
    return timeNanos;
  }

  /** Its addresses and ports, which may be kept. Allocates only for a flow not seen lately. */
  public Flow flow() {
    int slot = addresses.hashCode() & (RECENT_FLOWS - 1);
    Flow flow = recent[slot];
    if (flow == null || !flow.equals(addresses)) {
      flow = remembered();
      recent[slot] = flow;
    }
    return flow;
  }

  private Flow remembered() {
    Flow flow = flows.get(addresses);
    if (flow == null) {
      if (flows.size() == REMEMBERED_FLOWS) {
        flows.clear();
      }
      flow = new Flow();
      flow.set(addresses);
      flows.put(flow, flow);
    }
    return flow;
  }

  /** The name of the innermost tunnel that the packet was in, such as GRE; empty if none. */
  public String tunnel() {
    return tunnel;
  }

  /** The IPv4 time to live, or the IPv6 hop limit. */
  public int ttl() {
    return ttl;
  }

  /** Whether it is a UDP datagram, rather than a TCP segment. */
  public boolean isUdp() {
    return tcpSequence < 0;
  }

  /** A TCP segment's sequence number, or -1 for a datagram. Segments come as they were captured. */
  public long tcpSequence() {
    return tcpSequence;
  }

  /** The array that holds the payload. */
  public byte[] buffer() {
    return payload.buffer;
  }

  /** The index of the payload in {@link #buffer}. */
  public int payloadOffset() {
    return payload.offset;
  }

  /** The bytes of payload that were captured. */
  public int payloadSize() {
    return payload.size;
  }

  /** The bytes of payload that were sent, which is more if a snap length cut the packet. */
  public int originalSize() {
    return payload.originalSize;
  }
}
