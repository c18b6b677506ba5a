package dev.rtpgen.monitor.internal.format;

import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import org.jspecify.annotations.Nullable;

/**
 * What the monitor knows of a payload type.
 *
 * @param payloadType -1 if it is unknown
 * @param clockRate in Hz; 0 if it is unknown
 */
public record StreamFormat(int payloadType, String encoding, MediaKind content, int clockRate) {
  public static final StreamFormat UNKNOWN = new StreamFormat(-1, "", MediaKind.UNKNOWN, 0);

  public static StreamFormat of(MediaFormat format) {
    String encoding = format.encoding() == null ? "" : format.encoding();
    return new StreamFormat(
        format.payloadType(), encoding, MediaKind.of(format), format.clockRate());
  }

  /** A section's formats by payload type, without telephone events, parity and their like. */
  public static @Nullable StreamFormat[] byType(MediaDescription media, PayloadFormats formats) {
    @Nullable StreamFormat[] byType = new StreamFormat[MediaFormat.MAX_PAYLOAD_TYPE + 1];
    for (MediaFormat format : media.formats()) {
      Payload<?> known = formats.examine(format).payload();
      if (known == null || !known.format().isAuxiliary()) {
        byType[format.payloadType()] = of(known == null ? format : known.description());
      }
    }
    return byType;
  }
}
