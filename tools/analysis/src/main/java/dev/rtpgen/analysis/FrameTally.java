package dev.rtpgen.analysis;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.dsl.diagnostic.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the frames that gave a UDP datagram or a TCP segment, each once, by what it held. */
final class FrameTally {
  /** What a frame held. Those from {@link #L2TP} on are tunnels that are known by their port. */
  enum Kind {
    RTP("RTP"),
    RTCP("RTCP"),
    TRANSPORT_STREAM("MPEG-TS"),
    SIGNALLING("signalling"),
    STUN("STUN"),
    DTLS("DTLS"),
    ZRTP("ZRTP"),
    KNOWN_TCP("TCP with RTP or signalling"),
    OTHER_TCP("other TCP"),
    OTHER_UDP("other UDP"),
    L2TP("L2TP in UDP"),
    IPSEC("IPsec in UDP"),
    CAPWAP("CAPWAP"),
    OPENVPN("OpenVPN"),
    WIREGUARD("WireGuard");

    private final String text;

    Kind(String text) {
      this.text = text;
    }
  }

  private final long[] counts = new long[Kind.values().length];

  /** Counts a datagram as unknown, until it is claimed. */
  void add(Datagram datagram) {
    add(datagram, unclaimed(datagram), 1);
  }

  @SuppressWarnings("EnumOrdinal") // It runs for every packet.
  void add(Datagram datagram, Kind kind, long frames) {
    counts[kind.ordinal()] += datagram.isFirstOfFrame() ? frames : 0;
  }

  void claim(Datagram datagram, Kind kind) {
    if (datagram.isUdp()) {
      add(datagram, unclaimed(datagram), -1);
      add(datagram, kind, 1);
    }
  }

  private static Kind unclaimed(Datagram datagram) {
    Kind kind = byPort(datagram.flow().destinationPort());
    return kind == Kind.OTHER_UDP ? byPort(datagram.flow().sourcePort()) : kind;
  }

  private static Kind byPort(int port) {
    return switch (port) {
      case 1194 -> Kind.OPENVPN;
      case 1701 -> Kind.L2TP;
      case 4500 -> Kind.IPSEC;
      case 5247 -> Kind.CAPWAP;
      case 51820 -> Kind.WIREGUARD;
      default -> Kind.OTHER_UDP;
    };
  }

  /**
   * The counts by name. Adds a warning for each tunnel that stayed closed.
   *
   * @param transportFrames those of the flows that proved to be transport streams
   */
  @SuppressWarnings("EnumOrdinal")
  Map<String, Long> finish(long transportFrames, List<String> warnings) {
    counts[Kind.OTHER_UDP.ordinal()] += counts[Kind.TRANSPORT_STREAM.ordinal()] - transportFrames;
    counts[Kind.TRANSPORT_STREAM.ordinal()] = transportFrames;
    Map<String, Long> named = new LinkedHashMap<>();
    for (Kind kind : Kind.values()) {
      long count = counts[kind.ordinal()];
      if (count > 0) {
        named.put(kind.text, count);
        if (kind.compareTo(Kind.L2TP) >= 0) {
          warnings.add("skipped " + Words.count(count, "frame") + ": cannot open " + kind.text);
        }
      }
    }
    return named;
  }
}
