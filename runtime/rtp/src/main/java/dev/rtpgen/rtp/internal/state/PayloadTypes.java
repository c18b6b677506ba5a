package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the SDP says about each payload type, in tables for the packet path. */
public final class PayloadTypes {
  private static final int TYPES = MediaFormat.MAX_PAYLOAD_TYPE + 1;

  public final Payload<?> chosen;
  private final @Nullable MediaFormat[] listed = new MediaFormat[TYPES];
  private final @Nullable Payload<?>[] media = new Payload<?>[TYPES];
  private final @Nullable Units[] units = new Units[TYPES];
  private final boolean[] unknown = new boolean[TYPES];
  private final int[] clockRates = new int[TYPES];

  public PayloadTypes(MediaStream stream) {
    chosen = stream.payload();
    for (MediaFormat format : stream.media().formats()) {
      int type = format.payloadType();
      Payload<?> payload = stream.formats().examine(format).payload();
      listed[type] = format;
      unknown[type] = payload == null && !isTelephoneEvent(type);
      clockRates[type] = payload == null ? format.clockRate() : payload.clockRate();
      if (payload != null && (type == chosen.payloadType() || !payload.format().isAuxiliary())) {
        media[type] = carriesSameBytes(payload, chosen) ? chosen : payload;
        units[type] = payload.units().orElse(null);
      }
    }
  }

  private static boolean carriesSameBytes(Payload<?> other, Payload<?> chosen) {
    return other.encoding().equals(chosen.encoding())
        && other.clockRate() == chosen.clockRate()
        && other.channels() == chosen.channels()
        && other.units().equals(chosen.units())
        && (other.units().isPresent()
            || other.description().fmtp().equals(chosen.description().fmtp()));
  }

  public boolean isListed(PacketBuffer packet) {
    return listed[packet.payloadType()] != null;
  }

  /** Whether it holds sound or pictures, as a keep-alive, parity or a telephone event does not. */
  public boolean isMedia(PacketBuffer packet) {
    return media[packet.payloadType()] != null && hasContent(packet);
  }

  /** Whether it is media, or holds something of a listed format that has no usable declaration. */
  public boolean isForSink(PacketBuffer packet) {
    return isMedia(packet) || (unknown[packet.payloadType()] && hasContent(packet));
  }

  private static boolean hasContent(PacketBuffer packet) {
    return packet.payloadSize() > 0 && !packet.consumed;
  }

  public boolean isTelephoneEvent(int type) {
    MediaFormat format = listed[type];
    return format != null && format.encoding().equalsIgnoreCase("telephone-event");
  }

  /** The format of a type of media. Types that carry the same bytes as the chosen one share it. */
  public @Nullable Payload<?> format(int type) {
    return media[type];
  }

  public @Nullable Units units(int type) {
    return units[type];
  }

  /** In Hz; 0 if it is not known. */
  public int clockRate(int type) {
    return clockRates[type];
  }

  public boolean hasPartialUnit(PacketBuffer packet) {
    Units unit = units[packet.payloadType()];
    return unit != null && isMedia(packet) && packet.payloadSize() % unit.bytes() != 0;
  }

  /** The size of an uncompressed format's frames; 0 for any other format. */
  public static int pictureBytes(Payload<?> format) {
    return format.frames().map(Frames::frameBytes).orElse(0);
  }

  /** Counts a packet whose format the sink cannot take, and warns once of each such format. */
  public void dropUnsupported(PacketBuffer packet, SessionState session, String sink) {
    int type = packet.payloadType();
    session.count(Counter.UNSUPPORTED_FORMAT);
    if (session.isFirst(type)) {
      Payload<?> payload = media[type];
      MediaFormat format =
          payload != null ? payload.description() : Objects.requireNonNull(listed[type]);
      String number = "payload type " + type;
      session.warn(
          "dropping the packets of %s: %s",
          format.encoding().isEmpty() ? number : format.rtpmap() + " (" + number + ")",
          payload == null
              ? "no usable format has that name"
              : sink + " cannot switch to that format");
    }
  }
}
