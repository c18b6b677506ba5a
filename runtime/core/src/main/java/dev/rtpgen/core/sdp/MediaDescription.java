package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One {@code m=} line and the lines after it. What it leaves unsaid comes from the session. */
public final class MediaDescription {
  private static final int MAX_PORT = 65535;

  private final SessionDescription whole;
  private final Section own;
  private final Section session;
  private final String kind;
  private final int port;
  private final String protocol;
  private final List<String> formatNames;
  private final List<MediaFormat> formats;
  private boolean rtcpMux;
  private int rtcpPort = -1;
  private @Nullable Connection rtcpConnection;

  MediaDescription(List<SdpLine> lines, SessionDescription whole, List<SdpViolation> violations) {
    this.own = new Section(lines, violations);
    this.whole = whole;
    this.session = whole.session();
    SdpLine first = lines.get(0);
    List<String> words = Words.of(first.value());
    if (words.size() < 4) {
      violations.add(Section.error(first, "expected media, port, protocol and formats", "5.14"));
    }
    kind = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
    port = words.size() < 2 ? 0 : readPort(first, words.get(1), violations);
    protocol = words.size() < 3 ? "" : words.get(2);
    formatNames = words.subList(Math.min(3, words.size()), words.size());

    boolean rtp = protocol.startsWith("RTP/") || protocol.toUpperCase(Locale.ROOT).contains("RTP/");
    FormatLines formatLines = new FormatLines(first, rtp ? formatNames : List.of(), violations);
    for (int i = 1; rtp && i < lines.size(); i++) {
      formatLines.read(lines.get(i));
      readRtcp(lines.get(i), violations);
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

  private static int readPort(SdpLine line, String word, List<SdpViolation> violations) {
    int slash = word.indexOf('/');
    int port = Words.number(word, 0, slash < 0 ? word.length() : slash, MAX_PORT);
    if (port < 0 || (slash >= 0 && Words.number(word, slash + 1, word.length(), MAX_PORT) < 1)) {
      String rule = "port " + Words.shorten(word) + " is not a number in 0..65535";
      violations.add(Section.error(line, rule, "5.14"));
      return 0;
    }
    return port;
  }

  private void readRtcp(SdpLine line, List<SdpViolation> violations) {
    rtcpMux |= line.valueStart("rtcp-mux") >= 0;
    String value = line.attribute("rtcp");
    if (value == null || rtcpPort >= 0) {
      return;
    }
    int end = Words.end(value, 0);
    rtcpPort = Words.number(value, 0, end, MAX_PORT);
    rtcpConnection = rtcpPort < 0 ? null : Connection.parse(value, Words.start(value, end));
    if (rtcpPort < 0 || (end < value.length() && rtcpConnection == null)) {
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
    return protocol;
  }

  /** The words after the protocol. For RTP they are payload types. */
  public List<String> formatNames() {
    return Collections.unmodifiableList(formatNames);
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
    return Optional.ofNullable(own.connection == null ? session.connection : own.connection);
  }

  /** Which way media flows. */
  public Direction direction() {
    Direction direction = own.direction == null ? session.direction : own.direction;
    return direction == null ? Direction.SENDRECV : direction;
  }

  /** Whether {@code a=rtcp-mux} asks for RTCP on the RTP port (RFC 5761). */
  public boolean rtcpMux() {
    return rtcpMux;
  }

  /** The port for RTCP when it is not multiplexed: that of {@code a=rtcp}, or the next one. */
  public int rtcpPort() {
    return rtcpPort >= 0 ? rtcpPort : port == 0 || port == MAX_PORT ? 0 : port + 1;
  }

  /** The address for RTCP when it is not multiplexed: that of {@code a=rtcp}, or RTP's. */
  public Optional<Connection> rtcpConnection() {
    return rtcpConnection == null ? connection() : Optional.of(rtcpConnection);
  }

  /** Whether an {@code a=rtcp-xr} applies. One without tokens asks for no XR blocks at all. */
  public boolean hasRtcpXr() {
    return rtcpXrSection().hasRtcpXr;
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
    return FecGroup.partners(whole, this);
  }

  /** This section's lines, from {@code m=} on. */
  public List<SdpLine> lines() {
    return Collections.unmodifiableList(own.lines);
  }

  Section session() {
    return session;
  }

  Section own() {
    return own;
  }

  /** A media-level attribute replaces the session's (RFC 3611, section 5.1). */
  Section rtcpXrSection() {
    return own.hasRtcpXr ? own : session;
  }

  /** The text, with every line ended by CRLF. */
  @Override
  public String toString() {
    return Section.text(own.lines);
  }
}
