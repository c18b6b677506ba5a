package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.EthernetHeaderView;
import dev.rtpgen.capture.internal.NullHeaderView;
import dev.rtpgen.capture.internal.Sll2HeaderView;
import dev.rtpgen.capture.internal.SllHeaderView;
import dev.rtpgen.capture.internal.VlanTagView;

/** Finds the IP packet in a frame. */
final class LinkLayer {
  static final int RAW = 101;
  private static final int NULL = 0;
  private static final int ETHERNET = 1;
  // What some systems wrote for raw IP before it had one number.
  private static final int OLD_RAW = 12;
  private static final int OPENBSD_RAW = 14;
  private static final int LOOP = 108;
  private static final int SLL = 113;
  private static final int RAW_IPV4 = 228;
  private static final int RAW_IPV6 = 229;
  private static final int SLL2 = 276;

  private static final int IPV4 = 0x0800;
  private static final int IPV6 = 0x86dd;
  private static final int VLAN = 0x8100;
  private static final int SERVICE_VLAN = 0x88a8;
  private static final int OLD_SERVICE_VLAN = 0x9100;

  private static final int NONE = -1;

  private final EthernetHeaderView ethernet = new EthernetHeaderView();
  private final VlanTagView vlan = new VlanTagView();
  private final SllHeaderView sll = new SllHeaderView();
  private final Sll2HeaderView sll2 = new Sll2HeaderView();
  private final NullHeaderView loopback = new NullHeaderView();
  private final Omissions omissions;

  LinkLayer(Omissions omissions) {
    this.omissions = omissions;
  }

  /** The bytes before the IP header, or a negative number if there is none. */
  int headerSize(Frame frame) {
    byte[] bytes = frame.buffer;
    return switch (frame.linkType) {
      case ETHERNET ->
          ethernet.tryWrap(bytes, frame.offset, frame.size)
              ? afterTags(frame, ethernet.etherType(), ethernet.wireSize())
              : unreadable(frame);
      case SLL ->
          sll.tryWrap(bytes, frame.offset, frame.size)
              ? afterTags(frame, sll.etherType(), sll.wireSize())
              : unreadable(frame);
      case SLL2 ->
          sll2.tryWrap(bytes, frame.offset, frame.size)
              ? afterTags(frame, sll2.etherType(), sll2.wireSize())
              : unreadable(frame);
      case NULL, LOOP -> {
        if (!loopback.tryWrap(bytes, frame.offset, frame.size)) {
          yield unreadable(frame);
        }
        yield loopback.isIp() ? loopback.wireSize() : NONE;
      }
      case RAW, OLD_RAW, OPENBSD_RAW, RAW_IPV4, RAW_IPV6 -> 0;
      default -> {
        omissions.unknownLinkType(frame.linkType);
        yield NONE;
      }
    };
  }

  private int afterTags(Frame frame, int firstType, int headerSize) {
    int type = firstType;
    int size = headerSize;
    while (type == VLAN || type == SERVICE_VLAN || type == OLD_SERVICE_VLAN) {
      if (!vlan.tryWrap(frame.buffer, frame.offset + size, frame.size - size)) {
        return unreadable(frame);
      }
      type = vlan.etherType();
      size += vlan.wireSize();
    }
    return type == IPV4 || type == IPV6 ? size : NONE;
  }

  private int unreadable(Frame frame) {
    omissions.unreadable(frame);
    return NONE;
  }
}
