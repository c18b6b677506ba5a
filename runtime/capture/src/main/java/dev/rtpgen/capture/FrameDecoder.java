package dev.rtpgen.capture;

/** Takes one header after another off a frame, until a UDP or TCP payload is left. */
final class FrameDecoder {
  private final CapturedPacket packet;
  private final Omissions omissions;
  private final LinkLayer link;
  private final WifiLayer wifi;
  private final NetworkLayer network;
  private final Tunnels tunnels;
  boolean opensUdpTunnels;

  FrameDecoder(CapturedPacket packet, Reassembler reassembler, Omissions omissions) {
    this.packet = packet;
    this.omissions = omissions;
    link = new LinkLayer(packet.payload, omissions);
    wifi = new WifiLayer(packet.payload, omissions);
    network = new NetworkLayer(packet, reassembler, omissions);
    tunnels = new Tunnels(packet, link, omissions);
  }

  /** Fills the packet, and answers whether the frame gave a datagram or a segment. */
  boolean decode(Frame frame) {
    packet.payload.set(frame);
    packet.timeNanos = frame.timeNanos;
    packet.tunnel = "";
    omissions.beginFrame();
    return decode(frame, link.first(frame.linkType));
  }

  /** Like {@link #decode(Frame)}, for the further packets of an 802.11 aggregate. */
  boolean decodeMore(Frame frame) {
    while (wifi.resumeAggregate()) {
      if (decode(frame, Layer.WIFI_SUBFRAME)) {
        return true;
      }
    }
    return false;
  }

  private boolean decode(Frame frame, Layer first) {
    Layer layer = first;
    int ipHeaders = 0;
    while (layer != Layer.PAYLOAD && layer != Layer.SKIPPED) {
      layer =
          switch (layer) {
            case ETHERNET -> link.ethernet();
            case VLAN -> link.vlan();
            case SNAP -> link.snap();
            case PPPOE -> tunnels.pppoe();
            case PPP -> link.ppp();
            case RADIOTAP -> wifi.radiotap();
            case PRISM -> wifi.prism();
            case AVS -> wifi.avs();
            case WIFI -> wifi.header();
            case WIFI_SUBFRAME -> wifi.subframe();
            case MPLS -> tunnels.mpls();
            case GRE -> tunnels.gre();
            case IP ->
                ipHeaders++ > CaptureReader.MAX_TUNNELS
                    ? omissions.unopened(
                        "tunnels nested more than " + CaptureReader.MAX_TUNNELS + " deep")
                    : network.ip();
            case UDP -> udp();
            case TCP -> network.tcp();
            case UNREADABLE -> omissions.unreadable(frame);
            case PAYLOAD, SKIPPED -> layer;
          };
    }
    if (layer == Layer.PAYLOAD) {
      omissions.delivered();
    }
    return layer == Layer.PAYLOAD;
  }

  private Layer udp() {
    Layer next = network.udp();
    return next == Layer.PAYLOAD && opensUdpTunnels ? tunnels.inUdp() : next;
  }
}
