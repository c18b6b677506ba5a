package dev.rtpgen.cli.sdp;

import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SessionDescription;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Why an answer has port 0 for the offered section that begins on a line. */
record Rejection(int line, String reason) {
  private static final Set<String> ANSWERED_PROFILES = Set.of("RTP/AVP", "RTP/AVPF");

  /** {@code restricted} says that only the formats of a local description were accepted. */
  static List<Rejection> in(
      SessionDescription offer,
      SessionDescription answer,
      PayloadFormats formats,
      boolean restricted) {
    List<Rejection> rejections = new ArrayList<>();
    for (int i = 0; i < offer.media().size(); i++) {
      MediaDescription media = offer.media().get(i);
      if (media.port() != 0 && answer.media().get(i).port() == 0) {
        rejections.add(
            new Rejection(media.lines().get(0).number(), reason(media, formats, restricted)));
      }
    }
    return rejections;
  }

  private static String reason(MediaDescription media, PayloadFormats formats, boolean restricted) {
    if (!ANSWERED_PROFILES.contains(media.protocol().toUpperCase(Locale.ROOT))) {
      return "its protocol is " + media.protocol() + ", and only RTP/AVP and RTP/AVPF are answered";
    } else if (media.formats().isEmpty()) {
      return "it has no formats";
    }
    return media.formats().stream()
        .map(format -> reason(formats.examine(format), formats, restricted))
        .collect(Collectors.joining("; "));
  }

  private static String reason(FormatReport report, PayloadFormats formats, boolean restricted) {
    MediaFormat format = report.format();
    if (format.encoding().isEmpty()) {
      return "payload type " + format.payloadType() + " has no usable a=rtpmap";
    }
    String name = format.encoding() + " (" + format.payloadType() + ")";
    Payload<?> payload = report.payload();
    if (formats.find(format.kind(), format.encoding()).isEmpty()) {
      return name + " has no schema";
    } else if (payload == null) {
      return name + " has an error";
    } else if (payload.format().isAuxiliary()) {
      return name + " only accompanies another format";
    }
    return name + (restricted ? " matches nothing in --local" : " cannot be accepted");
  }
}
