package dev.rtpgen.capture;

/** What the rest of a frame begins with. The last three end the reading of a frame. */
enum Layer {
  ETHERNET,
  VLAN,
  SNAP,
  PPPOE,
  PPP,
  RADIOTAP,
  PRISM,
  AVS,
  WIFI,
  WIFI_SUBFRAME,
  MPLS,
  GRE,
  IP,
  UDP,
  TCP,
  /** The payload of a datagram or a segment. */
  PAYLOAD,
  /** Nothing to hand on; {@link Omissions} has counted the frame. */
  SKIPPED,
  /** A header that is cut or malformed. */
  UNREADABLE
}
