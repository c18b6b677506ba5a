package dev.rtpgen.core.sdp;

import static java.util.stream.Collectors.joining;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.attribute.ReferenceClock;
import dev.rtpgen.core.sdp.attribute.RtcpFeedback;
import dev.rtpgen.core.sdp.internal.SdpText;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers offers as RFC 3264 says. Unless told otherwise, it takes every known format that is
 * offered without an error, in both directions, and every known {@code a=rtcp-xr} token and header
 * extension. SRTP, feedback and shared clocks are promises about what the application does, so they
 * are accepted only on request.
 */
public final class Answerer {
  private static final Set<String> PROFILES =
      Set.of("RTP/AVP", "RTP/AVPF", "RTP/SAVP", "RTP/SAVPF");

  /** Under rtcp-mux, these payload types look like RTCP (RFC 5761, section 4). */
  private static final int FIRST_RTCP_LIKE_TYPE = 64;

  private static final int LAST_PORT = 65534;

  private final PayloadFormats formats;
  private final Connection address;
  private final int firstPort;
  private final FormatAnswers formatAnswers;
  private final AttributeAnswers attributes;
  private @Nullable List<String> xrNames;
  private Direction direction = Direction.SENDRECV;
  private boolean rtcpMux = true;
  private boolean srtpOnly;
  private long sessionId = Instant.now().getEpochSecond();

  /** Receives the first accepted stream on a port, and each further one two ports higher. */
  public Answerer(PayloadFormats formats, Connection address, int firstPort) {
    if (firstPort < 1 || firstPort > LAST_PORT) {
      throw new IllegalArgumentException("port " + firstPort + " is not in 1..65534");
    } else if (address.isMulticast()) {
      throw new IllegalArgumentException("an answerer's own address cannot be multicast");
    }
    this.formats = formats;
    this.address = address;
    this.firstPort = firstPort;
    this.attributes = new AttributeAnswers(formats);
    this.formatAnswers = new FormatAnswers(formats);
  }

  /**
   * Adds a configuration that this side has. From then on, only such are accepted. Its payload type
   * does not matter.
   *
   * @throws SdpException if it is not registered, or has an error
   */
  public Answerer support(MediaFormat local) {
    formatAnswers.support(local);
    return this;
  }

  /**
   * Accepts only what a description of this side lists: its formats, {@code a=rtcp-xr} tokens,
   * feedback, header extensions and reference clocks. If it has {@code a=crypto} lines, their
   * suites are the ones accepted, but their keys are not used. If all its sections are secure,
   * clear RTP is rejected.
   *
   * @throws SdpException if it has an error, no formats, or a format that is not registered
   */
  public Answerer supportOnly(SessionDescription local) {
    List<SdpViolation> violations = formats.check(local);
    if (violations.stream().anyMatch(SdpViolation::isError)) {
      throw new SdpException(violations);
    } else if (all(local, MediaDescription::formats).isEmpty()) {
      throw new SdpException("it lists no formats");
    }
    all(local, MediaDescription::formats).forEach(this::support);
    for (MediaDescription media : local.media()) {
      Map<String, Direction> uris =
          attributes.extensions.computeIfAbsent(media.kind(), kind -> new HashMap<>());
      for (ExtMap map : media.extMaps()) {
        uris.put(map.uri(), Direction.of(map.sends(), map.receives()));
      }
    }
    List<Crypto> crypto = all(local, MediaDescription::crypto);
    if (!crypto.isEmpty()) {
      srtp(crypto.stream().map(Crypto::suite).toList());
    }
    srtpOnly |= local.media().stream().allMatch(MediaDescription::isSecure);
    return rtcpXr(all(local, formats::rtcpXr).stream().map(XrToken::name).toList())
        .rtcpFeedback(
            all(local, MediaDescription::rtcpFeedback).stream().map(RtcpFeedback::name).toList())
        .referenceClocks(all(local, MediaDescription::referenceClocks))
        .mixedExtensions(local.media().stream().anyMatch(MediaDescription::allowsMixedExtensions));
  }

  private static <T> List<T> all(
      SessionDescription description, Function<MediaDescription, List<T>> values) {
    return description.media().stream().map(values).flatMap(List::stream).toList();
  }

  /**
   * Accepts {@code RTP/SAVP} and {@code RTP/SAVPF} with these suites. Each accepted section gets an
   * {@code a=crypto} with a new key, so the answer must be kept secret.
   */
  public Answerer srtp(Collection<CryptoSuite> suites) {
    attributes.suites = Set.copyOf(suites);
    return this;
  }

  /** Whether sections without SRTP are rejected. */
  public Answerer srtpOnly(boolean srtpOnly) {
    this.srtpOnly = srtpOnly;
    return this;
  }

  /**
   * Accepts the feedback of these {@linkplain RtcpFeedback#name names}, such as {@code nack pli}.
   */
  public Answerer rtcpFeedback(Collection<String> names) {
    attributes.feedback = Set.copyOf(names);
    return this;
  }

  /**
   * Sets the header extensions for a media type such as {@code audio}: each URI with the most that
   * this side does with it. From then on, only extensions that have been set are accepted.
   */
  public Answerer extensions(String kind, Map<String, Direction> byUri) {
    attributes.extensions.put(kind.toLowerCase(Locale.ROOT), new HashMap<>(byUri));
    return this;
  }

  /** Whether an offer of {@code a=extmap-allow-mixed} is taken. By default it is. */
  public Answerer mixedExtensions(boolean allowed) {
    attributes.allowMixed = allowed;
    return this;
  }

  /** The clocks that this side is locked to. */
  public Answerer referenceClocks(Collection<ReferenceClock> clocks) {
    attributes.clocks = List.copyOf(clocks);
    return this;
  }

  /** Accepts only the {@code a=rtcp-xr} tokens of these names. */
  public Answerer rtcpXr(Collection<String> names) {
    xrNames = List.copyOf(names);
    return this;
  }

  /** The most that this side does. */
  public Answerer direction(Direction direction) {
    this.direction = direction;
    return this;
  }

  /** Whether an offer to multiplex RTCP is taken. */
  public Answerer rtcpMux(boolean rtcpMux) {
    this.rtcpMux = rtcpMux;
    return this;
  }

  /** The number in the {@code o=} line; by default, the time. */
  public Answerer sessionId(long sessionId) {
    this.sessionId = sessionId;
    return this;
  }

  /**
   * The answer: one media section for each one offered, with port 0 if it is rejected.
   *
   * @throws SdpException if it would be longer than {@link SessionDescription#MAX_LENGTH}
   */
  public SessionDescription answer(SessionDescription offer) {
    SdpBuilder answer = new SdpBuilder().line('v', "0");
    answer
        .line('o', "- " + sessionId + " 1 " + address)
        .line('s', "-")
        .line('c', address.toString());
    if (offer.value('t').isEmpty()) {
      answer.line('t', "0 0");
    }
    copy(offer.lines(), "trz", answer);
    answerXr(offer.session(), answer);
    Map<MediaDescription, List<MediaFormat>> taken = acceptSections(offer);
    for (MediaGroup group : offer.groups()) {
      List<String> mids =
          group.members().stream()
              .filter(taken::containsKey)
              .flatMap(m -> m.mid().stream())
              .toList();
      if (group.isFec() && mids.size() > 1) {
        answer.repeat("group", group.semantics() + " " + String.join(" ", mids));
      }
    }
    int port = firstPort;
    for (MediaDescription media : offer.media()) {
      List<MediaFormat> accepted = taken.get(media);
      if (accepted == null) {
        reject(media, answer);
      } else if (media.isMulticast()) {
        joinGroup(media, accepted, answer);
      } else {
        receiveOn(port, media, accepted, answer);
        port += 2;
      }
      media.mid().ifPresent(mid -> answer.repeat("mid", mid));
    }
    return answer.build();
  }

  /**
   * Why {@link #answer} rejects sections: a warning on the {@code m=} line of each, unless the
   * offer itself has turned the section off.
   */
  public List<SdpViolation> rejections(SessionDescription offer) {
    Set<MediaDescription> taken = acceptSections(offer).keySet();
    List<SdpViolation> rejections = new ArrayList<>();
    for (MediaDescription media : offer.media()) {
      if (!taken.contains(media) && (media.port() != 0 || media.isBundleOnly())) {
        String reason = transportRefusal(media);
        if (reason == null) {
          reason = media.formats().stream().map(formatAnswers::refusal).collect(joining("; "));
        }
        rejections.add(
            new SdpViolation(Severity.WARNING, media.lines().get(0).number(), "", reason, ""));
      }
    }
    return rejections;
  }

  /** Why a section is rejected whatever its formats are; null if it is not. */
  private @Nullable String transportRefusal(MediaDescription media) {
    if (!PROFILES.contains(media.profile())) {
      return "its protocol is "
          + media.protocol()
          + ", and only RTP/AVP, RTP/AVPF, RTP/SAVP and RTP/SAVPF are answered";
    } else if (media.port() == 0) {
      return "it has no port of its own, and BUNDLE is not accepted";
    } else if (media.formats().isEmpty()) {
      return "it has no formats";
    } else if (!media.isSecure()) {
      return srtpOnly ? "it is not encrypted, and this side requires SRTP" : null;
    } else if (media.isMulticast()) {
      return "a=crypto cannot negotiate keys for a multicast group";
    } else if (attributes.suites.isEmpty()) {
      return "it needs SRTP, which this side has not turned on";
    }
    return attributes.crypto(media).isPresent()
        ? null
        : "it has no usable a=crypto line with one of "
            + attributes.suites.stream().sorted().toList();
  }

  /** The sections that carry media, and those that repair one of them, while there are ports. */
  private Map<MediaDescription, List<MediaFormat>> acceptSections(SessionDescription offer) {
    Map<MediaDescription, List<MediaFormat>> taken = new HashMap<>();
    Set<MediaDescription> carriers = new HashSet<>();
    for (MediaDescription media : offer.media()) {
      List<MediaFormat> accepted =
          transportRefusal(media) == null ? formatAnswers.accept(media) : List.of();
      taken.put(media, accepted);
      if (accepted.stream().anyMatch(format -> !offered(media, format).format().isAuxiliary())) {
        carriers.add(media);
      }
    }
    Set<MediaDescription> wanted = new HashSet<>(carriers);
    for (MediaGroup group : offer.groups()) {
      if (group.isFec() && group.members().stream().anyMatch(carriers::contains)) {
        wanted.addAll(group.members());
      }
    }
    int port = firstPort;
    for (MediaDescription media : offer.media()) {
      if (!wanted.contains(media)
          || taken.getOrDefault(media, List.of()).isEmpty()
          || (!media.isMulticast() && port > LAST_PORT)) {
        taken.remove(media);
      } else if (!media.isMulticast()) {
        port += 2;
      }
    }
    return taken;
  }

  private Payload<?> offered(MediaDescription media, MediaFormat answered) {
    return formats.payload(media.format(answered.payloadType()).orElseThrow());
  }

  private static void reject(MediaDescription media, SdpBuilder answer) {
    answer.media(
        media.kind().isEmpty() ? "application" : media.kind(),
        0,
        media.protocol().isEmpty() ? "RTP/AVP" : media.protocol(),
        media.formatNames().isEmpty() ? List.of("0") : media.formatNames());
  }

  private void joinGroup(MediaDescription media, List<MediaFormat> accepted, SdpBuilder answer) {
    String ports = SdpText.of(media.lines().get(0).value()).get(1);
    answer.line(
        'm',
        String.join(
            " ",
            media.kind(),
            ports,
            media.profile(),
            String.join(" ", SdpBuilder.payloadTypes(accepted))));
    answer.line('c', media.connection().orElseThrow().toString());
    List<SdpLine> bandwidths = media.own().named("b=");
    copy(bandwidths.isEmpty() ? media.session().named("b=") : bandwidths, "b", answer);
    answer.formats(accepted).attribute(media.direction().toString());
    media.attributes("rtcp").forEach(value -> answer.repeat("rtcp", value));
    if (media.rtcpMux()) {
      answer.attribute("rtcp-mux");
    }
    answerXr(media.own(), answer);
    media.sourceFilter().ifPresent(filter -> answer.repeat("source-filter", filter));
    attributes.write(media, accepted, media.direction(), answer);
  }

  private void receiveOn(
      int port, MediaDescription media, List<MediaFormat> accepted, SdpBuilder answer) {
    answer.media(accepted.get(0).kind(), port, media.profile(), SdpBuilder.payloadTypes(accepted));
    Direction stream = media.direction().answer(direction);
    answer.formats(accepted).attribute(stream.toString());
    boolean separable =
        accepted.stream()
            .map(MediaFormat::payloadType)
            .noneMatch(
                type -> type >= FIRST_RTCP_LIKE_TYPE && type < MediaFormat.FIRST_DYNAMIC_TYPE);
    if (rtcpMux && media.rtcpMux() && separable) {
      answer.attribute("rtcp-mux");
    } else if (!media.attributes("rtcp").isEmpty()) {
      answer.attribute("rtcp", Integer.toString(port + 1));
    }
    answerXr(media.own(), answer);
    attributes.write(media, accepted, stream, answer);
  }

  /**
   * Without any token, the attribute still shows that it was understood (RFC 3611, section 5.2).
   */
  private void answerXr(Section offered, SdpBuilder answer) {
    if (offered.has("rtcp-xr")) {
      answer.rtcpXr(
          formats.rtcpXr(offered, new ArrayList<>()).stream().filter(this::wants).toList());
    }
  }

  private boolean wants(XrToken token) {
    return token.value().isPresent()
        && (xrNames == null || xrNames.stream().anyMatch(token.name()::equalsIgnoreCase));
  }

  private static void copy(List<SdpLine> lines, String types, SdpBuilder answer) {
    for (SdpLine line : lines) {
      if (types.indexOf(line.type()) >= 0) {
        answer.line(line.type(), SdpBuilder.withoutNul(line.value()));
      }
    }
  }
}
