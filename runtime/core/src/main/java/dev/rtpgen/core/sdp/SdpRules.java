package dev.rtpgen.core.sdp;

import static dev.rtpgen.core.sdp.TypedLine.CRYPTO;
import static dev.rtpgen.core.sdp.TypedLine.EXTMAP;
import static dev.rtpgen.core.sdp.TypedLine.MEDIACLK;
import static dev.rtpgen.core.sdp.TypedLine.RTCP_FB;
import static dev.rtpgen.core.sdp.TypedLine.SOURCE_FILTER;
import static dev.rtpgen.core.sdp.TypedLine.SSRC;
import static dev.rtpgen.core.sdp.TypedLine.SSRC_GROUP;
import static java.util.stream.Collectors.toSet;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.attribute.MasterKey;
import dev.rtpgen.core.sdp.attribute.RtcpFeedback;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import dev.rtpgen.core.sdp.attribute.SsrcAttribute;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The checks that reading leaves out for speed: typed attributes, and rules across lines. */
final class SdpRules {
  /** An IPv4 datagram's 65,535 bytes, less the IP, UDP and RTP headers. */
  private static final int MAX_PAYLOAD = 65_535 - 20 - 8 - 12;

  private static final List<String> KEYING =
      List.of("crypto", "fingerprint", "key-mgmt", "zrtp-hash");

  private final PayloadFormats formats;
  private final List<SdpViolation> violations = new ArrayList<>();
  private final Set<MasterKey> keys = new HashSet<>();

  private SdpRules(PayloadFormats formats) {
    this.formats = formats;
  }

  static List<SdpViolation> check(SessionDescription description, PayloadFormats formats) {
    SdpRules rules = new SdpRules(formats);
    rules.checkSection(description.session(), description.media());
    for (TypedLine<?> type : List.of(CRYPTO, RTCP_FB, SSRC, SSRC_GROUP)) {
      rules.warn(type, description.session(), any -> true, "ignored, since it belongs after m=");
    }
    rules.checkGroups(description);
    for (MediaDescription media : description.media()) {
      rules.checkSection(media.own(), List.of(media));
      rules.checkMedia(media);
      rules.checkCrypto(media);
      rules.checkFormats(media);
    }
    return rules.violations;
  }

  /** Warns of each line of a kind whose value is at fault. */
  private <T> void warn(TypedLine<T> type, Section section, Predicate<T> atFault, String rule) {
    for (Map.Entry<SdpLine, T> line : type.in(section).byLine().entrySet()) {
      if (atFault.test(line.getValue())) {
        warn(line.getKey(), rule, type.spec());
      }
    }
  }

  private void warn(SdpLine line, String rule, String spec) {
    violations.add(line.violation(Severity.WARNING, rule, spec));
  }

  /** Checks a media section, or the session with all the media that it speaks for. */
  private void checkSection(Section section, List<MediaDescription> media) {
    TypedLine.ALL.forEach(type -> violations.addAll(type.in(section).violations()));
    List<Connection> destinations =
        media.stream()
            .flatMap(each -> Stream.of(each.connection(), each.rtcpConnection()))
            .flatMap(Optional::stream)
            .distinct()
            .toList();
    warn(
        SOURCE_FILTER,
        section,
        filter -> destinations.stream().noneMatch(to -> covers(filter, to)),
        "no c= line has this destination, so the filter has no effect");
    warn(
        MEDIACLK,
        section,
        clock -> clock.isDirect() && media.stream().anyMatch(m -> m.referenceClocks().isEmpty()),
        "a direct media clock needs an a=ts-refclk");
    Set<Object> seen = new HashSet<>();
    warn(
        EXTMAP,
        section,
        map -> map.isUsable() && !seen.add(map.id()),
        "ignored, since an earlier line has this id");
    warn(
        EXTMAP,
        section,
        map -> !seen.add(map.uri() + " " + map.attributes()),
        "an earlier line has this extension");
  }

  /** The later addresses of a range are not worked out, so any filter may be for one of them. */
  private static boolean covers(SourceFilter filter, Connection to) {
    return to.count() > 1 || filter.covers(to.address(), to.ipv6());
  }

  private void checkMedia(MediaDescription media) {
    Section own = media.own();
    Direction stream = media.direction();
    warn(
        EXTMAP,
        own,
        map ->
            stream != Direction.INACTIVE
                && map.sends() != map.receives()
                && (map.sends() ? !stream.sends() : !stream.receives()),
        "this direction is impossible in a " + stream + " stream");
    boolean inSession = media.session().has("extmap");
    warn(
        EXTMAP, own, any -> inSession, "a=extmap belongs in the session or in the media, not both");

    boolean hasFeedback = media.hasFeedbackProfile();
    warn(RTCP_FB, own, any -> !hasFeedback, "feedback needs the profile RTP/AVPF or RTP/SAVPF");
    warn(
        RTCP_FB,
        own,
        feedback ->
            feedback.payloadType() != RtcpFeedback.ALL_TYPES
                && media.format(feedback.payloadType()).isEmpty(),
        "the m= line has no such payload type");

    Set<Long> sources = media.ssrcs().stream().map(SsrcAttribute::ssrc).collect(toSet());
    warn(
        SSRC_GROUP,
        own,
        group -> !sources.containsAll(group.ssrcs()),
        "each SSRC of a group needs an a=ssrc line");
    for (SsrcAttribute attribute : media.ssrcs()) {
      if (attribute.name().equalsIgnoreCase("cname")) {
        sources.remove(attribute.ssrc());
      }
    }
    warn(SSRC, own, line -> sources.remove(line.ssrc()), "no line gives this SSRC's cname");

    for (SdpLine line : media.isBundleOnly() ? List.<SdpLine>of() : own.named("bundle-only")) {
      warn(line, "ignored: it needs port 0 and a place in a=group:BUNDLE", "RFC 9143, section 6");
    }
  }

  private void checkCrypto(MediaDescription media) {
    Section own = media.own();
    Set<Integer> tags = new HashSet<>();
    boolean secure = media.isSecure();
    warn(CRYPTO, own, any -> !secure, "SRTP needs the profile RTP/SAVP or RTP/SAVPF");
    warn(CRYPTO, own, crypto -> !tags.add(crypto.tag()), "an earlier line has this tag");
    // The sections of a bundle are one transport, with one key.
    warn(
        CRYPTO,
        own,
        crypto -> !keys.addAll(crypto.keys()) && media.bundle().isEmpty(),
        "an earlier line has this key; a shared key can reveal both streams");
    if (secure
        && media.port() != 0
        && media.bundle().isEmpty()
        && KEYING.stream().noneMatch(name -> own.has(name) || media.session().has(name))) {
      warn(
          media.lines().get(0), "SRTP needs keys; add an a=crypto line", "RFC 4568, section 7.1.1");
    }
  }

  private void checkGroups(SessionDescription description) {
    Set<MediaDescription> bundled = new HashSet<>();
    for (MediaGroup group : description.groups()) {
      if (group.members().size() < group.mids().size()) {
        warn(group.line(), "each name must be one section's a=mid", "RFC 5888, section 6");
      }
      if (group.isBundle() && group.members().stream().anyMatch(bundled::contains)) {
        warn(group.line(), "a section can be in only one BUNDLE group", "RFC 9143, section 5");
      } else if (group.isBundle()) {
        bundled.addAll(group.members());
        checkBundle(group);
      }
    }
    List<SdpLine> lines = description.session().named("group");
    if (lines.size() > SessionDescription.MAX_MEDIA) {
      String rule =
          "more than 1024 FEC groups and other groups; this one and later ones are ignored";
      violations.add(lines.get(SessionDescription.MAX_MEDIA).violation(Severity.ERROR, rule, ""));
    }
  }

  /** Bundled streams share a port, so a number must mean the same in all of them. */
  private void checkBundle(MediaGroup group) {
    Map<String, String> meanings = new HashMap<>();
    for (MediaDescription media : group.members()) {
      Map<String, String> own = new HashMap<>();
      media
          .formats()
          .forEach(f -> own.put("payload type " + f.payloadType(), f.rtpmap() + f.fmtp()));
      EXTMAP.in(media.own()).values().stream()
          .filter(ExtMap::isUsable)
          .forEach(map -> own.putIfAbsent("extmap id " + map.id(), map.uri()));
      own.forEach(
          (number, meaning) -> {
            if (!meanings.computeIfAbsent(number, first -> meaning).equalsIgnoreCase(meaning)) {
              warn(group.line(), number + " has two meanings in this bundle", "RFC 9143");
            }
          });
    }
  }

  private void checkFormats(MediaDescription media) {
    for (MediaFormat format : media.formats()) {
      Payload<?> payload = formats.examine(format).payload();
      if (payload != null) {
        checkNamedTypes(payload, media);
        checkPacketSize(payload);
      }
    }
  }

  /** RTX names the format that it repeats, and RED those that it carries. */
  private void checkNamedTypes(Payload<?> payload, MediaDescription media) {
    for (int type : Set.copyOf(FormatAnswers.namedTypes(payload))) {
      MediaFormat named = media.format(type).orElse(null);
      String problem = "";
      if (named == null) {
        problem = "which the m= line does not have";
      } else if (type == payload.payloadType()) {
        problem = "which is its own";
      } else if (named.clockRate() != 0 && named.clockRate() != payload.clockRate()) {
        problem = "whose clock rate is " + named.clockRate() + ", not " + payload.clockRate();
      }
      if (!problem.isEmpty()) {
        String message = payload.encoding() + " names payload type " + type + ", " + problem;
        int line = payload.description().lines().parameters();
        violations.add(new SdpViolation(Severity.WARNING, line, "fmtp", message, ""));
      }
    }
  }

  private void checkPacketSize(Payload<?> payload) {
    if (payload.units().filter(units -> units.ticks() > 0).isEmpty()) {
      return;
    }
    String problem;
    try {
      int bytes = payload.packetSize().bytes();
      if (bytes <= MAX_PAYLOAD) {
        return;
      }
      problem = "the ptime makes payloads of " + bytes + " bytes";
    } catch (SdpException beyondCounting) {
      problem = String.valueOf(beyondCounting.getMessage());
    }
    MediaFormat format = payload.description();
    String message =
        "%s: %s, and a UDP datagram holds at most %s; use a shorter a=ptime"
            .formatted(format.rtpmap(), problem, MAX_PAYLOAD);
    int line = format.ptime() == null ? format.lines().encoding() : format.lines().ptime();
    violations.add(new SdpViolation(Severity.WARNING, line, "ptime", message, "RFC 768"));
  }
}
