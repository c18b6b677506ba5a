package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.AuthenticationHeaderView;
import dev.rtpgen.capture.internal.IpVersionView;
import dev.rtpgen.capture.internal.Ipv4HeaderView;
import dev.rtpgen.capture.internal.Ipv6ExtensionView;
import dev.rtpgen.capture.internal.Ipv6FragmentView;
import dev.rtpgen.capture.internal.Ipv6HeaderView;
import dev.rtpgen.capture.internal.TcpHeaderView;
import dev.rtpgen.capture.internal.UdpHeaderView;

/** Takes the IP and transport headers off a frame. Each method answers what follows its header. */
final class NetworkLayer {
  static final int UDP = 17;
  private static final int TCP = 6;
  private static final int HOP_BY_HOP = 0;
  private static final int ROUTING = 43;
  private static final int FRAGMENT = 44;
  private static final int AUTHENTICATION = 51;
  private static final int DESTINATION_OPTIONS = 60;

  private final IpVersionView ip = new IpVersionView();
  private final Ipv4HeaderView ipv4 = new Ipv4HeaderView();
  private final Ipv6HeaderView ipv6 = new Ipv6HeaderView();
  private final Ipv6ExtensionView extension = new Ipv6ExtensionView();
  private final AuthenticationHeaderView authentication = new AuthenticationHeaderView();
  private final Ipv6FragmentView fragment = new Ipv6FragmentView();
  private final UdpHeaderView udp = new UdpHeaderView();
  private final TcpHeaderView tcp = new TcpHeaderView();

  private final CapturedPacket packet;
  private final Remainder rest;
  private final Reassembler reassembler;
  private final Omissions omissions;

  NetworkLayer(CapturedPacket packet, Reassembler reassembler, Omissions omissions) {
    this.packet = packet;
    this.rest = packet.payload;
    this.reassembler = reassembler;
    this.omissions = omissions;
  }

  Layer ip() {
    int version = rest.peek(ip) ? ip.version() : 0;
    return version == 4 ? readIpv4() : version == 6 ? readIpv6() : Layer.UNREADABLE;
  }

  private Layer readIpv4() {
    if (!rest.take(ipv4)
        || (ipv4.totalLength() != 0 && !rest.endAfter(ipv4.totalLength() - ipv4.wireSize()))) {
      return Layer.UNREADABLE;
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

  private Layer readIpv6() {
    if (!rest.take(ipv6)) {
      return Layer.UNREADABLE;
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
          return Layer.UNREADABLE;
        }
        next = extension.nextHeader();
      } else if (next == FRAGMENT) {
        if (reassembled || !rest.take(fragment)) {
          return Layer.UNREADABLE;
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

  private Layer readTransport(int firstProtocol) {
    int protocol = firstProtocol;
    if (protocol == AUTHENTICATION) {
      if (!rest.take(authentication)) {
        return Layer.UNREADABLE;
      }
      protocol = authentication.nextHeader();
    }
    return switch (protocol) {
      case UDP -> Layer.UDP;
      case TCP -> Layer.TCP;
      case 4, 41 -> {
        packet.tunnel = "IP in IP";
        yield Layer.IP;
      }
      case 47 -> Layer.GRE;
      case 137 -> Layer.MPLS;
      case Reassembler.UNFINISHED -> omissions.other("IP fragment");
      case 1, 58 -> omissions.other("ICMP");
      case 2 -> omissions.other("IGMP");
      case 50 -> omissions.unopened("IPsec ESP");
      case 97 -> omissions.unopened("EtherIP");
      case 115 -> omissions.unopened("L2TP");
      default -> omissions.other("IP protocol " + protocol);
    };
  }

  Layer udp() {
    if (!rest.take(udp)
        || !rest.endAfter(Math.min(udp.length() - udp.wireSize(), rest.originalSize))) {
      return Layer.UNREADABLE;
    }
    packet.addresses.setPorts(udp.sourcePort(), udp.destinationPort());
    packet.tcpSequence = -1;
    return Layer.PAYLOAD;
  }

  Layer tcp() {
    if (!rest.take(tcp)) {
      return Layer.UNREADABLE;
    }
    packet.addresses.setPorts(tcp.sourcePort(), tcp.destinationPort());
    packet.tcpSequence = tcp.sequenceNumber();
    return rest.originalSize > 0 ? Layer.PAYLOAD : omissions.other("TCP without data");
  }
}
