package dev.rtpgen.rtp.internal.playout;

import dev.rtpgen.rtp.internal.state.PacketBuffer;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;

/** Counts the packets whose format a sink cannot take, and warns once of each such format. */
record UnsupportedFormats(SessionState session, PayloadTypes types, String sink) {
  void drop(PacketBuffer packet) {
    session.count(Counter.UNSUPPORTED_FORMAT);
    if (session.isFirst(packet.payloadType())) {
      String reason =
          types.isUnknown(packet)
              ? "no usable format has that name"
              : sink + " cannot switch to that format";
      session.warn("dropping the packets of " + types.name(packet.payloadType()) + ": " + reason);
    }
  }
}
