package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Answers offers as RFC 3264 says. Unless told otherwise, it takes every known format that is
 * offered without an error, in both directions, and every known {@code a=rtcp-xr} token.
 */
public final class Answerer {
  private static final String PLAIN_PROFILE = "RTP/AVP";

  /**
   * An answer without {@code a=rtcp-fb} commits to no feedback (RFC 4585, section 4.2). The secure
   * profiles promise keys, which an answer made here could not honour.
   */
  private static final Set<String> PROFILES = Set.of(PLAIN_PROFILE, "RTP/AVPF");

  /** Under rtcp-mux, these payload types look like RTCP (RFC 5761, section 4). */
  private static final int FIRST_RTCP_LIKE_TYPE = 64;

  private final PayloadFormats formats;
  private final Connection address;
  private final int firstPort;
  private final List<Payload<?>> supported = new ArrayList<>();
  private @Nullable List<String> xrNames;
  private Direction direction = Direction.SENDRECV;
  private boolean rtcpMux = true;
  private long sessionId = Instant.now().getEpochSecond();

  /** Receives the first accepted stream on a port, and each further one two ports higher. */
  public Answerer(PayloadFormats formats, Connection address, int firstPort) {
    if (firstPort < 1 || firstPort > 65534) {
      throw new IllegalArgumentException("port " + firstPort + " is not in 1..65534");
    } else if (address.isMulticast()) {
      throw new IllegalArgumentException("an answerer's own address cannot be multicast");
    }
    this.formats = formats;
    this.address = address;
    this.firstPort = firstPort;
  }

  /**
   * Adds a configuration that this side has. From then on, only such are accepted. Its payload type
   * does not matter.
   *
   * @throws SdpException if it is not registered, or has an error
   */
  public Answerer support(MediaFormat local) {
    supported.add(formats.payload(local));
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
    for (FecGroup group : FecGroup.in(offer)) {
      group.within(taken.keySet()).ifPresent(value -> answer.attribute("group", clean(value)));
    }
    int port = firstPort;
    for (MediaDescription media : offer.media()) {
      List<MediaFormat> accepted = taken.get(media);
      if (accepted == null) {
        reject(media, answer);
      } else if (isMulticast(media)) {
        joinGroup(media, accepted, answer);
      } else {
        receiveOn(port, media, accepted, answer);
        port += 2;
      }
      media.attributes("mid").stream().limit(1).forEach(mid -> answer.attribute("mid", clean(mid)));
    }
    return answer.build();
  }

  private static String profile(MediaDescription media) {
    return media.protocol().toUpperCase(Locale.ROOT);
  }

  private static boolean isMulticast(MediaDescription media) {
    return media.connection().filter(Connection::isMulticast).isPresent();
  }

  /** The sections that carry media, and those that repair one of them, while there are ports. */
  private Map<MediaDescription, List<MediaFormat>> acceptSections(SessionDescription offer) {
    Map<MediaDescription, List<MediaFormat>> taken = new HashMap<>();
    Set<MediaDescription> carriers = new HashSet<>();
    for (MediaDescription media : offer.media()) {
      List<MediaFormat> accepted = accept(media);
      taken.put(media, accepted);
      if (accepted.stream().anyMatch(format -> !offered(media, format).format().isAuxiliary())) {
        carriers.add(media);
      }
    }
    Set<MediaDescription> wanted = new HashSet<>(carriers);
    for (FecGroup group : FecGroup.in(offer)) {
      if (group.members().stream().anyMatch(carriers::contains)) {
        wanted.addAll(group.members());
      }
    }
    int port = firstPort;
    for (MediaDescription media : offer.media()) {
      if (!wanted.contains(media)
          || taken.getOrDefault(media, List.of()).isEmpty()
          || (!isMulticast(media) && port > 65534)) {
        taken.remove(media);
      } else if (!isMulticast(media)) {
        port += 2;
      }
    }
    return taken;
  }

  private Payload<?> offered(MediaDescription media, MediaFormat answered) {
    return formats.payload(media.format(answered.payloadType()).orElseThrow());
  }

  private List<MediaFormat> accept(MediaDescription media) {
    if (media.port() == 0 || !PROFILES.contains(profile(media))) {
      return List.of();
    }
    List<MediaFormat> accepted = new ArrayList<>();
    Map<Integer, List<Integer>> needs = new HashMap<>();
    boolean repeatsPtime = false;
    for (MediaFormat format : media.formats()) {
      Payload<?> offered = formats.examine(format).payload();
      Optional<MediaFormat> answer = offered == null ? Optional.empty() : accept(offered);
      // All members of a group must see the same parameters (section 6.2), and a NUL cannot be
      // sent.
      boolean repeatable = !isMulticast(media) || format.fmtp().indexOf('\0') < 0;
      if (offered != null && answer.isPresent() && repeatable) {
        accepted.add(isMulticast(media) ? offered.description() : answer.get());
        needs.put(format.payloadType(), namedTypes(offered));
        repeatsPtime |= offered.format().repeatsPtime() && !offered.format().isAuxiliary();
      }
    }
    // Dropping one format can take the ground from under another.
    while (needs.values().removeIf(named -> !needs.keySet().containsAll(named))) {
      accepted.removeIf(format -> !needs.containsKey(format.payloadType()));
    }
    if (repeatsPtime) {
      // A section has one ptime, so a format that may not change it speaks for all.
      MediaFormat offered = media.formats().get(0);
      accepted.replaceAll(format -> format.withPtime(offered.ptime(), offered.maxptime()));
    }
    return accepted;
  }

  private static <P> List<Integer> namedTypes(Payload<P> payload) {
    return payload.format().namedTypes(payload.parameters());
  }

  private <P> Optional<MediaFormat> accept(Payload<P> offered) {
    PayloadFormat<P> format = offered.format();
    if (supported.isEmpty()) {
      return format
          .answer(offered.parameters())
          .flatMap(p -> describe(offered, p, offered.description()));
    }
    for (Payload<?> local : supported) {
      if (local.format().equals(format)) {
        P own = format.read(local.description()).parameters();
        Optional<MediaFormat> answer =
            format
                .answer(offered.parameters(), own)
                .flatMap(p -> describe(offered, p, local.description()));
        if (answer.isPresent()) {
          return answer;
        }
      }
    }
    return Optional.empty();
  }

  private static <P> Optional<MediaFormat> describe(
      Payload<P> offered, P parameters, MediaFormat local) {
    MediaFormat offer = offered.description();
    try {
      String fmtp = offered.format().format(parameters);
      return Optional.of(
          MediaFormat.of(
                  offer.kind(),
                  offer.payloadType(),
                  offer.encoding(),
                  offer.clockRate(),
                  offer.channels(),
                  fmtp)
              .withPtime(local.ptime(), local.maxptime()));
    } catch (EncodeException unwritable) {
      return Optional.empty();
    }
  }

  private static void reject(MediaDescription media, SdpBuilder answer) {
    answer.media(
        media.kind().isEmpty() ? "application" : media.kind(),
        0,
        media.protocol().isEmpty() ? PLAIN_PROFILE : media.protocol(),
        media.formatNames().isEmpty() ? List.of("0") : media.formatNames());
  }

  private void joinGroup(MediaDescription media, List<MediaFormat> accepted, SdpBuilder answer) {
    String ports = Words.of(media.lines().get(0).value()).get(1);
    answer.line(
        'm',
        String.join(
            " ",
            media.kind(),
            ports,
            profile(media),
            String.join(" ", SdpBuilder.payloadTypes(accepted))));
    answer.line('c', media.connection().orElseThrow().toString());
    copy(
        media.lines().stream().anyMatch(line -> line.type() == 'b')
            ? media.lines()
            : media.session().sdpLines(),
        "b",
        answer);
    answer.formats(accepted).attribute(media.direction().toString());
    media.attributes("rtcp").forEach(value -> answer.attribute("rtcp", clean(value)));
    if (media.rtcpMux()) {
      answer.attribute("rtcp-mux");
    }
    answerXr(media.own(), answer);
  }

  private void receiveOn(
      int port, MediaDescription media, List<MediaFormat> accepted, SdpBuilder answer) {
    answer.media(accepted.get(0).kind(), port, profile(media), SdpBuilder.payloadTypes(accepted));
    answer.formats(accepted).attribute(media.direction().answer(direction).toString());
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
  }

  /**
   * Without any token, the attribute still shows that it was understood (RFC 3611, section 5.2).
   */
  private void answerXr(Section offered, SdpBuilder answer) {
    if (offered.hasRtcpXr) {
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
        answer.line(line.type(), clean(line.value()));
      }
    }
  }

  /** A line that was read holds no line end, but it may hold a NUL. */
  private static String clean(String value) {
    return value.replace('\0', ' ');
  }
}
