package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.EthernetHeaderView;
import dev.rtpgen.capture.internal.NflogAttributeView;
import dev.rtpgen.capture.internal.NflogHeaderView;
import dev.rtpgen.capture.internal.NullHeaderView;
import dev.rtpgen.capture.internal.PppHeaderView;
import dev.rtpgen.capture.internal.Sll2HeaderView;
import dev.rtpgen.capture.internal.SllHeaderView;
import dev.rtpgen.capture.internal.SnapHeaderView;
import dev.rtpgen.capture.internal.VlanTagView;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Takes off the headers of wired links. Each method answers what follows its header. */
final class LinkLayer {
  static final int RAW = 101;
  private static final int MAX_802_3_LENGTH = 1500;

  private final EthernetHeaderView ethernet = new EthernetHeaderView();
  private final VlanTagView vlan = new VlanTagView();
  private final SnapHeaderView snap = new SnapHeaderView();
  private final PppHeaderView ppp = new PppHeaderView();
  private final SllHeaderView sll = new SllHeaderView();
  private final Sll2HeaderView sll2 = new Sll2HeaderView();
  private final NullHeaderView loopback = new NullHeaderView();
  private final NflogHeaderView nflog = new NflogHeaderView();
  private final NflogAttributeView attribute = new NflogAttributeView();
  private final Remainder rest;
  private final Omissions omissions;

  LinkLayer(Remainder rest, Omissions omissions) {
    this.rest = rest;
    this.omissions = omissions;
  }

  /** The start of a frame, by the LINKTYPE numbers of tcpdump.org. */
  Layer first(int linkType) {
    return switch (linkType) {
      case 1 -> Layer.ETHERNET;
      // Some systems wrote 12 or 14 for raw IP before it had one number.
      case RAW, 12, 14, 228, 229 -> Layer.IP;
      case 0, 108 -> loopback();
      case 113 -> rest.take(sll) ? after(sll.etherType()) : Layer.UNREADABLE;
      case 276 -> rest.take(sll2) ? after(sll2.etherType()) : Layer.UNREADABLE;
      case 239 -> nflog();
      case 9, 50 -> Layer.PPP;
      case 51 -> Layer.PPPOE;
      case 105 -> Layer.WIFI;
      case 119 -> Layer.PRISM;
      case 127 -> Layer.RADIOTAP;
      case 163 -> Layer.AVS;
      default -> omissions.unknownLinkType(linkType);
    };
  }

  Layer ethernet() {
    return rest.take(ethernet) ? after(ethernet.etherType()) : Layer.UNREADABLE;
  }

  Layer vlan() {
    return rest.take(vlan) ? after(vlan.etherType()) : Layer.UNREADABLE;
  }

  Layer snap() {
    return rest.take(snap) && snap.hasEtherType()
        ? after(snap.etherType())
        : omissions.other("LLC");
  }

  Layer ppp() {
    if (!rest.take(ppp)) {
      return Layer.UNREADABLE;
    }
    // Numbers from 0x8000 on are for setting the link up.
    return ppp.isIp()
        ? Layer.IP
        : ppp.protocol() >= 0x8000
            ? omissions.other("PPP control")
            : omissions.unopened(hex("PPP protocol", ppp.protocol()));
  }

  private Layer loopback() {
    if (!rest.take(loopback)) {
      return Layer.UNREADABLE;
    }
    return loopback.isIp() ? Layer.IP : omissions.other("loopback without IP");
  }

  private Layer nflog() {
    boolean readable = rest.take(nflog);
    while (readable && rest.take(attribute)) {
      if (attribute.isPacket()) {
        return Layer.IP;
      }
      readable = rest.skip((int) attribute.paddedLength() - attribute.wireSize());
    }
    return readable && rest.originalSize == 0
        ? omissions.other("NFLOG without a packet")
        : Layer.UNREADABLE;
  }

  /** Whether an Ethernet frame that holds something known begins so many bytes on. */
  boolean hasEthernetAt(int skipped) {
    return rest.peek(ethernet, skipped)
        && (known(ethernet.etherType()) != null || ethernet.etherType() == 0x0806);
  }

  /** What an EtherType announces. */
  Layer after(int etherType) {
    Layer layer = known(etherType);
    if (layer != null) {
      return layer;
    }
    return switch (etherType) {
      case 0x0806 -> omissions.other("ARP");
      case 0x8863 -> omissions.other("PPP control");
      case 0x888e -> omissions.other("802.1X");
      case 0x88cc -> omissions.other("LLDP");
      case 0x88f7 -> omissions.other("PTP");
      case 0x88e5 -> omissions.unopened("MACsec");
      case 0x88e7 -> omissions.unopened("802.1ah");
      case 0x894f -> omissions.unopened("NSH");
      default ->
          etherType <= MAX_802_3_LENGTH ? Layer.SNAP : omissions.other(hex("EtherType", etherType));
    };
  }

  static @Nullable Layer known(int etherType) {
    return switch (etherType) {
      case 0x0800, 0x86dd -> Layer.IP;
      case 0x8100, 0x88a8, 0x9100 -> Layer.VLAN;
      case 0x8847, 0x8848 -> Layer.MPLS;
      case 0x8864 -> Layer.PPPOE;
      case 0x880b -> Layer.PPP;
      case 0x6558 -> Layer.ETHERNET;
      default -> null;
    };
  }

  static String hex(String field, long number) {
    return field + " 0x" + HexFormat.of().toHexDigits((short) number);
  }
}
