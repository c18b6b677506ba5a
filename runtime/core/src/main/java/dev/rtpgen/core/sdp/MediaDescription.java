package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.ExtMap;
import dev.rtpgen.core.sdp.attribute.MediaClock;
import dev.rtpgen.core.sdp.attribute.ReferenceClock;
import dev.rtpgen.core.sdp.attribute.RtcpFeedback;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import dev.rtpgen.core.sdp.attribute.SsrcAttribute;
import dev.rtpgen.core.sdp.attribute.SsrcGroup;
import dev.rtpgen.core.sdp.internal.AsciiText;
import dev.rtpgen.core.sdp.internal.Attribute;
import dev.rtpgen.core.sdp.internal.Line;
import dev.rtpgen.core.sdp.internal.LineScanner;
import dev.rtpgen.core.sdp.internal.SdpText;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One {@code m=} line and the lines after it. What it leaves unsaid comes from the session. */
public final class MediaDescription {
  private static final int MAX_PORT = 65535;
  private static final long AUDIO = AsciiText.key("audio");
  private static final long VIDEO = AsciiText.key("video");
  private static final long PLAIN_PROFILE = AsciiText.key("RTP/AVP");

  private final SessionDescription whole;
  private final Section own;
  private final Section session;
  private final String kind;
  private final int port;
  private final Line first;
  private final int protocolStart;
  private final int protocolEnd;
  private final List<MediaFormat> formats;
  private int rtcpPort = -1;
  private @Nullable ConnectionField rtcpConnection;

  MediaDescription(
      Line[] lines, int from, int to, SessionDescription whole, List<SdpViolation> violations) {
    this.own = new Section(lines, from, to, violations);
    this.whole = whole;
    this.session = whole.session();
    first = lines[from];
    LineScanner scanner = first.scan();
    kind = readKind(first, scanner);
    scanner.skipBlanks();
    int portStart = scanner.at;
    int givenPort = scanner.atEnd() ? 0 : readPort(scanner);
    int portEnd = scanner.at;
    port = Math.max(givenPort, 0);
    scanner.skipBlanks();
    protocolStart = scanner.at;
    boolean plain = scanner.word() == PLAIN_PROFILE;
    protocolEnd = scanner.at;
    if (scanner.atEnd()) {
      violations.add(Section.error(first, "expected media, port, protocol and formats", "5.14"));
    }
    if (givenPort < 0) {
      String word = SdpText.shorten(first.text(portStart, portEnd));
      violations.add(Section.error(first, "port " + word + " is not a number in 0..65535", "5.14"));
    }

    boolean rtp = plain || profile().contains("RTP/");
    FormatLines formatLines = new FormatLines(first, violations);
    if (rtp) {
      formatLines.readPayloadTypes(protocolEnd);
    }
    for (int i = from + 1; rtp && i < to; i++) {
      Line line = lines[i];
      if (line.attribute == Attribute.RTPMAP || line.attribute == Attribute.FMTP) {
        formatLines.read(line);
      } else if (line.attribute == Attribute.RTCP && rtcpPort < 0) {
        readRtcp(line, violations);
      }
    }
    Section ptime = own.ptime == null ? session : own;
    Section maxptime = own.maxptime == null ? session : own;
    formats = formatLines.formats(kind, port != 0, ptime, maxptime);
    if (ptime.ptime != null
        && maxptime.maxptime != null
        && ptime.ptime.compareTo(maxptime.maxptime) > 0) {
      String message =
          "ptime "
              + MediaFormat.milliseconds(ptime.ptime)
              + " is above maxptime "
              + MediaFormat.milliseconds(maxptime.maxptime)
              + ", which limits the packets";
      violations.add(
          new SdpViolation(
              Severity.WARNING, ptime.ptimeLine, "ptime", message, "RFC 8866, section 6.5"));
    }
  }

  /** The usual kinds need no string of their own, and formats then know them at a glance. */
  private static String readKind(Line line, LineScanner scanner) {
    long key = scanner.word();
    if (key == AUDIO) {
      return "audio";
    }
    return key == VIDEO ? "video" : line.text(line.start, scanner.at).toLowerCase(Locale.ROOT);
  }

  /** Passes a port, which a slash and a count may follow. -1 if the word is something else. */
  private static int readPort(LineScanner scanner) {
    int port = scanner.number(MAX_PORT);
    if ((scanner.take('/') && scanner.number(MAX_PORT) < 1) || !scanner.atWordEnd()) {
      scanner.skipWord();
      return -1;
    }
    return port;
  }

  private void readRtcp(Line line, List<SdpViolation> violations) {
    LineScanner scanner = line.scan();
    rtcpPort = scanner.wholeNumber(MAX_PORT);
    boolean hasAddress = !scanner.atEnd();
    scanner.skipBlanks();
    rtcpConnection = rtcpPort < 0 ? null : ConnectionField.read(line, scanner);
    if (rtcpPort < 0 || (hasAddress && rtcpConnection == null)) {
      String rule = "expected a port in 0..65535, and then at most IN, IP4 or IP6, and an address";
      violations.add(Section.violation(Severity.ERROR, line, rule, "RFC 3605, section 2.1"));
    }
  }

  /** The media type, such as {@code audio}, in lower case. */
  public String kind() {
    return kind;
  }

  /** The port; 0 for rejected media, in RTSP, and if it could not be read. */
  public int port() {
    return port;
  }

  /** The transport as written, such as {@code RTP/AVP}. */
  public String protocol() {
    return first.text(protocolStart, protocolEnd);
  }

  /** The words after the protocol. For RTP they are payload types. */
  public List<String> formatNames() {
    return Collections.unmodifiableList(SdpText.of(first.text(protocolEnd, first.end)));
  }

  /** The payload types in order of preference; none unless the transport is RTP. */
  public List<MediaFormat> formats() {
    return formats;
  }

  /** The format of a payload type. */
  public Optional<MediaFormat> format(int payloadType) {
    return formats.stream().filter(format -> format.payloadType() == payloadType).findFirst();
  }

  /** The address for RTP. */
  public Optional<Connection> connection() {
    ConnectionField field = own.connection == null ? session.connection : own.connection;
    return field == null ? Optional.empty() : Optional.of(field.toConnection());
  }

  /** Which way media flows. */
  public Direction direction() {
    Direction direction = own.direction == null ? session.direction : own.direction;
    return direction == null ? Direction.SENDRECV : direction;
  }

  /** Whether {@code a=rtcp-mux} asks for RTCP on the RTP port (RFC 5761). */
  public boolean rtcpMux() {
    return !formats.isEmpty() && own.has("rtcp-mux");
  }

  /** The port for RTCP when it is not multiplexed: that of {@code a=rtcp}, or the next one. */
  public int rtcpPort() {
    return rtcpPort >= 0 ? rtcpPort : port == 0 || port == MAX_PORT ? 0 : port + 1;
  }

  /** The address for RTCP when it is not multiplexed: that of {@code a=rtcp}, or RTP's. */
  public Optional<Connection> rtcpConnection() {
    return rtcpConnection == null ? connection() : Optional.of(rtcpConnection.toConnection());
  }

  /** Whether an {@code a=rtcp-xr} applies. One without tokens asks for no XR blocks at all. */
  public boolean hasRtcpXr() {
    return rtcpXrSection().has("rtcp-xr");
  }

  /**
   * Bits per second by the {@code b=} line of a modifier, such as {@code AS}, {@code RS} or {@code
   * RR}: this section's, or else the session's (RFC 3556, section 4).
   */
  public OptionalLong bitsPerSecond(String modifier) {
    return Stream.of(own, session)
        .flatMap(section -> TypedLine.BANDWIDTH.in(section).values().stream())
        .filter(bandwidth -> bandwidth.modifier().equalsIgnoreCase(modifier))
        .mapToLong(bandwidth -> bandwidth.bitsPerSecond())
        .findFirst();
  }

  /** The {@code a=source-filter} for the RTP address. Without one, every sender is taken. */
  public Optional<SourceFilter> sourceFilter() {
    return connection().flatMap(this::sourceFilter);
  }

  /**
   * The {@code a=source-filter} for an address, such as {@link #rtcpConnection}. Several lines of
   * one mode are merged, since some equipment writes a line for each source.
   */
  public Optional<SourceFilter> sourceFilter(Connection destination) {
    List<SourceFilter> filters =
        TypedLine.SOURCE_FILTER.inherited(this).stream()
            .filter(filter -> filter.covers(destination.address(), destination.ipv6()))
            .toList();
    if (filters.isEmpty()) {
      return Optional.empty();
    }
    SourceFilter head = filters.get(0);
    List<String> sources =
        filters.stream()
            .filter(filter -> filter.include() == head.include())
            .flatMap(filter -> filter.sources().stream())
            .distinct()
            .toList();
    return Optional.of(
        new SourceFilter(head.include(), head.addressType(), head.destination(), sources));
  }

  /** Whether the protocol calls for SRTP, as {@code RTP/SAVP} and {@code RTP/SAVPF} do. */
  public boolean isSecure() {
    return profile().contains("RTP/SAVP");
  }

  /** The {@code a=crypto} lines that are well formed and supported, in order of preference. */
  public List<Crypto> crypto() {
    return TypedLine.CRYPTO.in(transport().own).values();
  }

  /**
   * The keys that this section's writer sends with, given the other side's section: the line with
   * the same tag and suite as one of the peer's, or else one with the same suite. Both sides choose
   * the same suite. Empty if they have none in common.
   */
  public Optional<Crypto> crypto(MediaDescription peer) {
    List<Crypto> theirs = peer.crypto();
    return crypto().stream()
        .filter(line -> theirs.stream().anyMatch(other -> other.suite() == line.suite()))
        .min(
            Comparator.comparing(
                    (Crypto line) ->
                        theirs.stream()
                            .noneMatch(
                                other ->
                                    other.suite() == line.suite() && other.tag() == line.tag()))
                .thenComparing(Crypto::suite));
  }

  /**
   * Warnings for a program that runs this stream: one for each kind of line that changes the
   * stream's meaning and that the program does not act on, and one for each such line that is
   * malformed.
   *
   * @param honoured what the program acts on: attribute names such as {@code source-filter}, groups
   *     such as {@code group:BUNDLE}, and bandwidths such as {@code b=RS}
   */
  public List<SdpViolation> ignoredLines(Set<String> honoured) {
    return IgnoredLines.in(this, honoured);
  }

  /** The values of this section's attributes of a name; an empty one for a flag. */
  public List<String> attributes(String name) {
    return own.attributes(name);
  }

  /**
   * The other sections that an {@code a=group:FEC} joins with this one: its repair streams, or the
   * streams that it repairs (RFC 5109, section 14.1).
   */
  public List<MediaDescription> fecGroup() {
    return whole.groups().stream()
        .filter(group -> group.isFec() && group.members().contains(this))
        .flatMap(group -> group.members().stream())
        .filter(member -> !member.equals(this))
        .distinct()
        .toList();
  }

  /** The section's name in groups, from {@code a=mid}. */
  public Optional<String> mid() {
    return own.named("mid").stream().findFirst().map(line -> line.attribute("mid"));
  }

  /**
   * The sections of this one's {@code a=group:BUNDLE} (RFC 9143), itself included, or none. If both
   * sides have the group, all of them use the address, port and keys of the first.
   */
  public List<MediaDescription> bundle() {
    return whole.groups().stream()
        .filter(group -> group.isBundle() && group.members().contains(this))
        .findFirst()
        .map(MediaGroup::members)
        .orElse(List.of());
  }

  /** Whether port 0 does not turn the stream off, but says that it travels in its bundle. */
  public boolean isBundleOnly() {
    return port == 0 && own.has("bundle-only") && !bundle().isEmpty();
  }

  /** The section whose address and port carry this stream: this one, unless it is bundle-only. */
  public MediaDescription transport() {
    return isBundleOnly() ? bundle().get(0) : this;
  }

  /** The header extensions of {@code a=extmap}, without lines that repeat a usable id. */
  public List<ExtMap> extMaps() {
    Set<Integer> ids = new HashSet<>();
    return Stream.of(own, session)
        .flatMap(section -> TypedLine.EXTMAP.in(section).values().stream())
        .filter(map -> !map.isUsable() || ids.add(map.id()))
        .toList();
  }

  /** Whether {@code a=extmap-allow-mixed} lets one-byte and two-byte extensions share a stream. */
  public boolean allowsMixedExtensions() {
    return Stream.of(own, session).anyMatch(level -> level.has("extmap-allow-mixed"));
  }

  /** The {@code a=rtcp-fb} lines. */
  public List<RtcpFeedback> rtcpFeedback() {
    return TypedLine.RTCP_FB.in(own).values();
  }

  /** The {@code a=ssrc} lines. */
  public List<SsrcAttribute> ssrcs() {
    return TypedLine.SSRC.in(own).values();
  }

  /** The {@code a=ssrc-group} lines. */
  public List<SsrcGroup> ssrcGroups() {
    return TypedLine.SSRC_GROUP.in(own).values();
  }

  /** The equivalent clocks of {@code a=ts-refclk}. None means the writer's local clock. */
  public List<ReferenceClock> referenceClocks() {
    return TypedLine.TS_REFCLK.inherited(this);
  }

  /** The equivalent clocks of {@code a=mediaclk}. None means that the sender's clock runs free. */
  public List<MediaClock> mediaClocks() {
    return TypedLine.MEDIACLK.inherited(this);
  }

  /** This section's lines, from {@code m=} on. */
  public List<SdpLine> lines() {
    return own.sdpLines();
  }

  String profile() {
    return protocol().toUpperCase(Locale.ROOT);
  }

  boolean hasFeedbackProfile() {
    return profile().endsWith("AVPF");
  }

  boolean isMulticast() {
    return connection().filter(Connection::isMulticast).isPresent();
  }

  Section session() {
    return session;
  }

  Section own() {
    return own;
  }

  /** A media-level attribute replaces the session's (RFC 3611, section 5.1). */
  Section rtcpXrSection() {
    return own.has("rtcp-xr") ? own : session;
  }

  /** The text, with every line ended by CRLF. */
  @Override
  public String toString() {
    return Section.text(lines());
  }
}
