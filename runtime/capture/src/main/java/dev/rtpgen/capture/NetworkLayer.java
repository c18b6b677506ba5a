package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.AuthenticationHeaderView;
import dev.rtpgen.capture.internal.IpVersionView;
import dev.rtpgen.capture.internal.Ipv4HeaderView;
import dev.rtpgen.capture.internal.Ipv6ExtensionView;
import dev.rtpgen.capture.internal.Ipv6FragmentView;
import dev.rtpgen.capture.internal.Ipv6HeaderView;
import dev.rtpgen.capture.internal.TcpHeaderView;
import dev.rtpgen.capture.internal.UdpHeaderView;

/** Takes the IP and transport headers off a frame. */
final class NetworkLayer {
  static final int UDP = 17;
  private static final int TCP = 6;
  private static final int HOP_BY_HOP = 0;
  private static final int ROUTING = 43;
  private static final int FRAGMENT = 44;
  private static final int AUTHENTICATION = 51;
  private static final int DESTINATION_OPTIONS = 60;

  private enum Outcome {
    PAYLOAD,
    NOTHING,
    UNREADABLE
  }

  private final IpVersionView ip = new IpVersionView();
  private final Ipv4HeaderView ipv4 = new Ipv4HeaderView();
  private final Ipv6HeaderView ipv6 = new Ipv6HeaderView();
  private final Ipv6ExtensionView extension = new Ipv6ExtensionView();
  private final AuthenticationHeaderView authentication = new AuthenticationHeaderView();
  private final Ipv6FragmentView fragment = new Ipv6FragmentView();
  private final UdpHeaderView udp = new UdpHeaderView();
  private final TcpHeaderView tcp = new TcpHeaderView();

  private final CapturedPacket packet;
  private final Span rest;
  private final Reassembler reassembler;
  private final Omissions omissions;

  NetworkLayer(CapturedPacket packet, Reassembler reassembler, Omissions omissions) {
    this.packet = packet;
    this.rest = packet.payload;
    this.reassembler = reassembler;
    this.omissions = omissions;
  }

  /** Fills the packet, and answers whether the frame gave a datagram or a segment. */
  boolean read(Frame frame, int linkSize) {
    rest.set(
        frame.buffer,
        frame.offset + linkSize,
        frame.size - linkSize,
        frame.originalSize - linkSize);
    packet.timeNanos = frame.timeNanos;
    int version = rest.peek(ip) ? ip.version() : 0;
    Outcome outcome = version == 4 ? readIpv4() : version == 6 ? readIpv6() : Outcome.UNREADABLE;
    if (outcome == Outcome.UNREADABLE) {
      omissions.unreadable(frame);
    }
    return outcome == Outcome.PAYLOAD;
  }

  private Outcome readIpv4() {
    if (!rest.take(ipv4)
        || (ipv4.totalLength() != 0 && !rest.endAfter(ipv4.totalLength() - ipv4.wireSize()))) {
      return Outcome.UNREADABLE;
    }
    packet.addresses.setHosts(false, 0, ipv4.source(), 0, ipv4.destination());
    packet.ttl = ipv4.ttl();
    int protocol = ipv4.protocol();
    if (ipv4.isFragment()) {
      // IPv4 numbers the packets of each protocol separately.
      long id = protocol * 65536L + ipv4.identification();
      protocol =
          reassembler.add(packet, id, protocol, ipv4.fragmentOffset() * 8, ipv4.moreFragments());
    }
    return readTransport(protocol);
  }

  private Outcome readIpv6() {
    if (!rest.take(ipv6)) {
      return Outcome.UNREADABLE;
    }
    if (ipv6.payloadLength() != 0) {
      rest.endAfter(ipv6.payloadLength());
    }
    packet.addresses.setHosts(
        true, ipv6.sourceHigh(), ipv6.sourceLow(), ipv6.destinationHigh(), ipv6.destinationLow());
    packet.ttl = ipv6.hopLimit();
    int next = ipv6.nextHeader();
    boolean reassembled = false;
    while (true) {
      if (next == HOP_BY_HOP || next == ROUTING || next == DESTINATION_OPTIONS) {
        if (!rest.take(extension)) {
          return Outcome.UNREADABLE;
        }
        next = extension.nextHeader();
      } else if (next == FRAGMENT) {
        if (reassembled || !rest.take(fragment)) {
          return Outcome.UNREADABLE;
        }
        next = fragment.nextHeader();
        if (fragment.isFragment()) {
          int at = fragment.fragmentOffset() * 8;
          next =
              reassembler.add(
                  packet, fragment.identification(), next, at, fragment.moreFragments());
          reassembled = true;
        }
      } else {
        return readTransport(next);
      }
    }
  }

  private Outcome readTransport(int firstProtocol) {
    int protocol = firstProtocol;
    if (protocol == AUTHENTICATION) {
      if (!rest.take(authentication)) {
        return Outcome.UNREADABLE;
      }
      protocol = authentication.nextHeader();
    }
    return protocol == UDP ? readUdp() : protocol == TCP ? readTcp() : Outcome.NOTHING;
  }

  private Outcome readUdp() {
    if (!rest.take(udp)
        || !rest.endAfter(Math.min(udp.length() - udp.wireSize(), rest.originalSize))) {
      return Outcome.UNREADABLE;
    }
    packet.addresses.setPorts(udp.sourcePort(), udp.destinationPort());
    packet.tcpSequence = -1;
    return Outcome.PAYLOAD;
  }

  private Outcome readTcp() {
    if (!rest.take(tcp)) {
      return Outcome.UNREADABLE;
    }
    packet.addresses.setPorts(tcp.sourcePort(), tcp.destinationPort());
    packet.tcpSequence = tcp.sequenceNumber();
    return rest.originalSize > 0 ? Outcome.PAYLOAD : Outcome.NOTHING;
  }
}
