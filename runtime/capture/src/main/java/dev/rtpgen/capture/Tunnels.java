package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.Erspan2HeaderView;
import dev.rtpgen.capture.internal.Erspan3HeaderView;
import dev.rtpgen.capture.internal.GeneveHeaderView;
import dev.rtpgen.capture.internal.GreHeaderView;
import dev.rtpgen.capture.internal.GtpHeaderView;
import dev.rtpgen.capture.internal.IpVersionView;
import dev.rtpgen.capture.internal.Ipv4HeaderView;
import dev.rtpgen.capture.internal.Ipv6HeaderView;
import dev.rtpgen.capture.internal.MplsStackView;
import dev.rtpgen.capture.internal.PppoeHeaderView;
import dev.rtpgen.capture.internal.PseudowireControlView;
import dev.rtpgen.capture.internal.TzspHeaderView;
import dev.rtpgen.capture.internal.VxlanHeaderView;
import dev.rtpgen.core.View;
import org.jspecify.annotations.Nullable;

/** Takes off the headers of tunnels. Each method answers what follows its header. */
final class Tunnels {
  private static final int ERSPAN = 0x88be;
  private static final int ERSPAN_3 = 0x22eb;
  private static final int GTP_PORT = 2152;

  /** A short Ethernet frame is padded, and any may end in a checksum. */
  private static final int MOST_LINK_PADDING = 50;

  private final PppoeHeaderView pppoe = new PppoeHeaderView();
  private final MplsStackView mpls = new MplsStackView();
  private final PseudowireControlView pseudowire = new PseudowireControlView();
  private final GreHeaderView gre = new GreHeaderView();
  private final Erspan2HeaderView erspan2 = new Erspan2HeaderView();
  private final Erspan3HeaderView erspan3 = new Erspan3HeaderView();
  private final VxlanHeaderView vxlan = new VxlanHeaderView();
  private final GeneveHeaderView geneve = new GeneveHeaderView();
  private final GtpHeaderView gtp = new GtpHeaderView();
  private final TzspHeaderView tzsp = new TzspHeaderView();
  private final IpVersionView ip = new IpVersionView();
  private final Ipv4HeaderView ipv4 = new Ipv4HeaderView();
  private final Ipv6HeaderView ipv6 = new Ipv6HeaderView();
  private final CapturedPacket packet;
  private final Remainder rest;
  private final LinkLayer link;
  private final Omissions omissions;

  Tunnels(CapturedPacket packet, LinkLayer link, Omissions omissions) {
    this.packet = packet;
    this.rest = packet.payload;
    this.link = link;
    this.omissions = omissions;
  }

  Layer pppoe() {
    return rest.peek(pppoe) ? enter("PPPoE", pppoe, Layer.PPP) : Layer.UNREADABLE;
  }

  Layer mpls() {
    if (!rest.peek(mpls)) {
      return Layer.UNREADABLE;
    }
    Layer inner = enterUnnamed("MPLS", mpls);
    return inner == null ? omissions.unopened("MPLS without IP or Ethernet") : inner;
  }

  Layer gre() {
    if (!rest.take(gre)) {
      return Layer.UNREADABLE;
    }
    int type = gre.etherType();
    packet.tunnel = type == ERSPAN || type == ERSPAN_3 ? "ERSPAN" : "GRE";
    if (gre.hasRouting()) {
      return omissions.unopened("GRE with a source route");
    } else if (type == ERSPAN) {
      return !gre.hasSequence() || rest.take(erspan2) ? Layer.ETHERNET : Layer.UNREADABLE;
    } else if (type == ERSPAN_3) {
      return !rest.take(erspan3) ? Layer.UNREADABLE : erspan3.isIp() ? Layer.IP : Layer.ETHERNET;
    }
    Layer inner = LinkLayer.known(type);
    return inner == null ? omissions.unopened(LinkLayer.hex("GRE protocol", type)) : inner;
  }

  /**
   * A datagram on a tunnel's port stays a datagram unless its header fits, since RTP may be there.
   */
  Layer inUdp() {
    Flow flow = packet.addresses;
    Layer inner =
        switch (flow.sourcePort() == GTP_PORT ? GTP_PORT : flow.destinationPort()) {
          case 4789, 4790, 8472 -> vxlan(false);
          case 6081 -> geneve();
          case 6635 -> rest.peek(mpls) ? enterUnnamed("MPLS", mpls) : null;
          case GTP_PORT -> rest.peek(gtp) && gtp.hasUserData() ? enterUnnamed("GTP-U", gtp) : null;
          case 37008 -> tzsp();
          default -> null;
        };
    inner = inner == null ? vxlan(true) : inner;
    return inner == null ? Layer.PAYLOAD : inner;
  }

  private @Nullable Layer vxlan(boolean onAnyPort) {
    if (!rest.peek(vxlan) || !(onAnyPort ? vxlan.isPlain() : vxlan.isValid())) {
      return null;
    } else if (vxlan.isIp()) {
      return enter("VXLAN", vxlan, Layer.IP);
    }
    boolean sure = (vxlan.isPlain() && !onAnyPort) || link.hasEthernetAt(vxlan.wireSize());
    return sure ? enter("VXLAN", vxlan, Layer.ETHERNET) : null;
  }

  private @Nullable Layer geneve() {
    Layer inner =
        rest.peek(geneve) && geneve.version() == 0 ? LinkLayer.known(geneve.etherType()) : null;
    return inner == null ? null : enter("Geneve", geneve, inner);
  }

  private @Nullable Layer tzsp() {
    if (!rest.peek(tzsp) || !tzsp.hasFrame()) {
      return null;
    }
    Layer inner =
        switch (tzsp.encapsulation()) {
          case 1 -> Layer.ETHERNET;
          case 18 -> Layer.WIFI;
          case 119 -> Layer.PRISM;
          case 127 -> Layer.AVS;
          default -> omissions.unopened("TZSP encapsulation " + tzsp.encapsulation());
        };
    return enter("TZSP", tzsp, inner);
  }

  /** For a header that does not name its payload. Null if that is neither IP nor Ethernet. */
  private @Nullable Layer enterUnnamed(String name, View<?, ?> header) {
    int at = header.wireSize();
    long spare = rest.originalSize - at - ipLength(at);
    if (spare >= 0 && spare <= MOST_LINK_PADDING) {
      return enter(name, header, Layer.IP);
    } else if (rest.peek(pseudowire, at)
        && pseudowire.isControl()
        && link.hasEthernetAt(at + pseudowire.wireSize())) {
      rest.skip(pseudowire.wireSize());
    } else if (!link.hasEthernetAt(at)) {
      return null;
    }
    return enter(name, header, Layer.ETHERNET);
  }

  /** The size that an IP header at this place states, or more than any frame has. */
  private long ipLength(int at) {
    int version = rest.peek(ip, at) ? ip.version() : 0;
    if (version == 4 && rest.peek(ipv4, at)) {
      return ipv4.totalLength();
    }
    return version == 6 && rest.peek(ipv6, at)
        ? (long) ipv6.wireSize() + ipv6.payloadLength()
        : Integer.MAX_VALUE;
  }

  private Layer enter(String name, View<?, ?> header, Layer inner) {
    rest.skip(header.wireSize());
    packet.tunnel = name;
    return inner;
  }
}
