package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The checks that reading leaves out for speed: typed attributes, and rules across lines. */
final class SdpRules {
  /** An IPv4 datagram's 65,535 bytes, less the IP, UDP and RTP headers. */
  private static final int MAX_PAYLOAD = 65_535 - 20 - 8 - 12;

  private final PayloadFormats formats;
  private final List<SdpViolation> violations = new ArrayList<>();

  private SdpRules(PayloadFormats formats) {
    this.formats = formats;
  }

  static List<SdpViolation> check(SessionDescription description, PayloadFormats formats) {
    SdpRules rules = new SdpRules(formats);
    FecGroup.checkLimit(description, rules.violations);
    rules.checkSection(description.session(), description.media());
    for (MediaDescription media : description.media()) {
      rules.checkSection(media.own(), List.of(media));
      media.formats().forEach(rules::checkPacketSize);
    }
    return rules.violations;
  }

  /** Checks a media section, or the session with all the media that it speaks for. */
  private void checkSection(Section section, List<MediaDescription> media) {
    TypedLine.ALL.forEach(type -> type.check(section, violations));
    TypedLine.SOURCE_FILTER.forEach(
        section,
        (line, filter) -> {
          if (!media.isEmpty() && media.stream().noneMatch(each -> covers(filter, each))) {
            String rule = "no c= line has this destination, so the filter has no effect";
            violations.add(line.violation(Severity.WARNING, rule, "RFC 4570, section 3.1"));
          }
        });
  }

  /** The later addresses of a range are not worked out, so any filter may be for one of them. */
  private static boolean covers(SourceFilter filter, MediaDescription media) {
    return List.of(media.connection(), media.rtcpConnection()).stream()
        .flatMap(Optional::stream)
        .anyMatch(to -> to.count() > 1 || filter.covers(to.address(), to.ipv6()));
  }

  private void checkPacketSize(MediaFormat format) {
    Payload<?> payload = format.ptime() == null ? null : formats.examine(format).payload();
    if (payload == null || payload.units().filter(units -> units.ticks() > 0).isEmpty()) {
      return;
    }
    String problem;
    try {
      int bytes = payload.packetSize().bytes();
      if (bytes <= MAX_PAYLOAD) {
        return;
      }
      problem = "this ptime makes payloads of " + bytes + " bytes";
    } catch (SdpException beyondCounting) {
      problem = String.valueOf(beyondCounting.getMessage());
    }
    String message =
        "%s: %s, and a UDP datagram holds at most %s; use a shorter ptime"
            .formatted(payload.description().rtpmap(), problem, MAX_PAYLOAD);
    violations.add(
        new SdpViolation(Severity.WARNING, format.lines().ptime(), "ptime", message, "RFC 768"));
  }
}
