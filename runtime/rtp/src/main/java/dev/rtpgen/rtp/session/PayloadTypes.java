package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Units;

/** What the SDP says about each payload type, in tables for the packet path. */
final class PayloadTypes {
  private final boolean[] listed = new boolean[MediaFormat.MAX_PAYLOAD_TYPE + 1];
  private final boolean[] media = new boolean[listed.length];
  private final boolean[] sameClock = new boolean[listed.length];
  final int clockRate;
  final int unitBytes;

  PayloadTypes(MediaStream stream) {
    clockRate = stream.payload().clockRate();
    unitBytes = stream.payload().units().map(Units::bytes).orElse(1);
    for (MediaFormat format : stream.media().formats()) {
      int type = format.payloadType();
      listed[type] = true;
      media[type] = stream.isMedia(format);
      sameClock[type] = media[type] || format.clockRate() == clockRate;
    }
  }

  boolean isListed(ReceivedPacket packet) {
    return listed[packet.payloadType()];
  }

  /** Whether it holds some of the chosen format, as a keep-alive or a telephone event does not. */
  boolean isMedia(ReceivedPacket packet) {
    return media[packet.payloadType()] && packet.payloadSize() > 0 && !packet.consumed;
  }

  boolean isMedia(int payloadType) {
    return media[payloadType];
  }

  boolean hasSameClock(ReceivedPacket packet) {
    return sameClock[packet.payloadType()];
  }

  boolean hasPartialUnit(ReceivedPacket packet) {
    return isMedia(packet) && packet.payloadSize() % unitBytes != 0;
  }
}
