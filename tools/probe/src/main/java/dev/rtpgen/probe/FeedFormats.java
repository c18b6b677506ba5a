package dev.rtpgen.probe;

import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.format.StreamFormat;
import dev.rtpgen.rtp.RtpPacketView;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What each payload type of a stream carries: by the SDP, the static types, or the first packet.
 */
final class FeedFormats {
  private static final int TELEPHONE_EVENT_BYTES = 4;

  /**
   * @param format null for what only accompanies the media, as telephone events do
   * @param body null if the payloads are not checked
   */
  record Entry(@Nullable StreamFormat format, @Nullable PayloadBody body) {
    @Nullable Violation firstError(ByteBuffer buffer, RtpPacketView packet) {
      if (body == null || packet.payloadSize() == 0) {
        return null;
      }
      List<Violation> found =
          body.forMarker(packet.marker())
              .validate(buffer, packet.payloadOffset(), packet.payloadSize());
      return found.isEmpty()
          ? null
          : found.stream().filter(Violation::isError).findFirst().orElse(null);
    }
  }

  private final @Nullable Entry[] byType = new Entry[MediaFormat.MAX_PAYLOAD_TYPE + 1];
  private final Feed feed;
  private final PayloadFormats formats;
  private final Consumer<String> warnings;

  FeedFormats(Feed feed, PayloadFormats formats, Consumer<String> warnings) {
    this.feed = feed;
    this.formats = formats;
    this.warnings = warnings;
  }

  /** The entry, or null before {@link #learn}. */
  @Nullable Entry get(int type) {
    return byType[type];
  }

  Entry learn(int type, int payloadSize, boolean looksLikeTs) {
    Optional<MediaFormat> named =
        feed.sections().stream()
            .flatMap(media -> media.format(type).stream())
            .findFirst()
            .or(() -> formats.staticType(type));
    Entry entry;
    if (named.isPresent()) {
      entry = entry(named.get());
    } else if (looksLikeTs) {
      entry = new Entry(new StreamFormat(type, "MP2T", MediaKind.TRANSPORT_STREAM, 90_000), null);
    } else {
      warnings.accept(
          "payload type %s is unknown, so its packets are only counted; give an SDP that names it"
              .formatted(type));
      // Neither an intruder beside the SDP's formats nor a key press is a switch of format.
      boolean isMedia = feed.sections().isEmpty() && payloadSize != TELEPHONE_EVENT_BYTES;
      entry = new Entry(isMedia ? new StreamFormat(type, "", MediaKind.UNKNOWN, 0) : null, null);
    }
    byType[type] = entry;
    return entry;
  }

  private Entry entry(MediaFormat named) {
    Payload<?> payload = formats.examine(named).payload();
    if (payload == null) {
      String why =
          "no schema declares its format (see --schema), or its parameters are wrong (see 'rtpgen sdp check')";
      warnings.accept("the payloads of type " + named.payloadType() + " are not checked: " + why);
      return new Entry(StreamFormat.of(named), null);
    }
    StreamFormat format = StreamFormat.of(payload.description());
    // A transport stream's faults have counters of their own.
    boolean checked = !feed.isEncrypted() && format.content() != MediaKind.TRANSPORT_STREAM;
    return new Entry(
        payload.format().isAuxiliary() ? null : format,
        checked ? payload.newBody().orElse(null) : null);
  }
}
