package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.session.MediaStream;
import org.jspecify.annotations.Nullable;

/** What the SDP says about each payload type, in tables for the packet path. */
public final class PayloadTypes {
  private final boolean[] listed = new boolean[MediaFormat.MAX_PAYLOAD_TYPE + 1];
  private final boolean[] media = new boolean[listed.length];
  private final boolean[] sameClock = new boolean[listed.length];
  public final int clockRate;
  public final int unitBytes;

  public PayloadTypes(MediaStream stream) {
    clockRate = stream.payload().clockRate();
    unitBytes = stream.payload().units().map(Units::bytes).orElse(1);
    for (MediaFormat format : stream.media().formats()) {
      int type = format.payloadType();
      listed[type] = true;
      media[type] = carriesSameBytes(stream.formats().examine(format).payload(), stream.payload());
      sameClock[type] = media[type] || format.clockRate() == clockRate;
    }
  }

  private static boolean carriesSameBytes(@Nullable Payload<?> other, Payload<?> chosen) {
    return other != null
        && other.encoding().equals(chosen.encoding())
        && other.clockRate() == chosen.clockRate()
        && other.channels() == chosen.channels()
        && other.units().equals(chosen.units());
  }

  public boolean isListed(PacketBuffer packet) {
    return listed[packet.payloadType()];
  }

  /** Whether it holds some of the chosen format, as a keep-alive or a telephone event does not. */
  public boolean isMedia(PacketBuffer packet) {
    return media[packet.payloadType()] && packet.payloadSize() > 0 && !packet.consumed;
  }

  public boolean isMedia(int payloadType) {
    return media[payloadType];
  }

  public boolean hasSameClock(PacketBuffer packet) {
    return sameClock[packet.payloadType()];
  }

  public boolean hasPartialUnit(PacketBuffer packet) {
    return isMedia(packet) && packet.payloadSize() % unitBytes != 0;
  }
}
