package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.internal.SdpText;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a description, line after line. A value that could become another line or field is refused
 * with an {@link EncodeException}, and the lines before it stay as they were.
 */
public final class SdpBuilder {
  private final StringBuilder text = new StringBuilder();

  /** Starts with no lines. */
  public SdpBuilder() {}

  /** Starts with the lines that every description needs: v, o, s, c and an unbounded t. */
  public static SdpBuilder session(String name, long sessionId, Connection connection) {
    // The origin is a machine, which a group's address does not name.
    String origin = connection.isMulticast() ? "127.0.0.1" : connection.address();
    return new SdpBuilder()
        .line('v', "0")
        .line('o', "- " + sessionId + " 1 " + Connection.of(origin))
        .line('s', name.isBlank() ? "-" : name)
        .line('c', connection.toString())
        .line('t', "0 0");
  }

  /**
   * Adds a line.
   *
   * @throws SdpException beyond {@link SessionDescription#MAX_LENGTH}
   */
  public SdpBuilder line(char type, String value) {
    if (type < 'a' || type > 'z') {
      throw new EncodeException("type", "must be a lower-case letter");
    }
    if (value.indexOf('\r') >= 0 || value.indexOf('\n') >= 0 || value.indexOf('\0') >= 0) {
      throw new EncodeException(type + "=", "a value cannot hold CR, LF or NUL");
    }
    if (type == 'm' && value.contains(" a=")) {
      throw new EncodeException("m=", "a media line cannot hold an attribute");
    }
    if (text.length() + value.length() > SessionDescription.MAX_LENGTH) {
      throw SessionDescription.tooLong();
    }
    text.append(type).append('=').append(value).append("\r\n");
    return this;
  }

  /** Adds an attribute without a value. */
  public SdpBuilder attribute(String name) {
    return line('a', word("attribute", name, ":"));
  }

  /** Adds an attribute with a value. */
  public SdpBuilder attribute(String name, String value) {
    return line('a', word("attribute", name, ":") + ":" + value);
  }

  /** Adds an attribute whose value comes from an offer. */
  void repeat(String name, Object value) {
    attribute(name, withoutNul(value.toString()));
  }

  /** A line that was read holds no line end, but it may hold a NUL. */
  static String withoutNul(String value) {
    return value.replace('\0', ' ');
  }

  /** Starts an RTP/AVP section with its formats. They must be of one kind. */
  public SdpBuilder media(int port, List<MediaFormat> formats) {
    return section(port, "RTP/AVP", formats);
  }

  /** Starts an RTP/SAVP section with its formats, and an {@code a=crypto} for each choice. */
  public SdpBuilder secureMedia(int port, List<MediaFormat> formats, List<Crypto> choices) {
    if (choices.isEmpty()
        || choices.stream().map(Crypto::tag).distinct().count() < choices.size()) {
      throw new EncodeException("crypto", "needs one or more lines, each with its own tag");
    }
    section(port, "RTP/SAVP", formats);
    choices.forEach(crypto -> attribute("crypto", crypto.valueWithKeys()));
    return this;
  }

  private SdpBuilder section(int port, String protocol, List<MediaFormat> formats) {
    if (formats.isEmpty() || formats.stream().map(MediaFormat::kind).distinct().count() > 1) {
      throw new EncodeException("m=", "needs one or more formats, all of one media type");
    }
    SdpBuilder section = new SdpBuilder();
    section.media(formats.get(0).kind(), port, protocol, payloadTypes(formats)).formats(formats);
    text.append(section.text);
    return this;
  }

  /** Adds an {@code m=} line alone. */
  public SdpBuilder media(String kind, int port, String protocol, List<String> formatNames) {
    if (port < 0 || port > 65535) {
      throw new EncodeException("port", port + " is not in 0..65535");
    }
    StringJoiner line = new StringJoiner(" ");
    line.add(word("media", kind, ""))
        .add(Integer.toString(port))
        .add(word("protocol", protocol, ""));
    formatNames.forEach(name -> line.add(word("format", name, "")));
    return line('m', line.toString());
  }

  /** Adds each format's rtpmap and fmtp, and the first ptime and maxptime that any has. */
  public SdpBuilder formats(List<MediaFormat> formats) {
    SdpBuilder lines = new SdpBuilder();
    for (MediaFormat format : formats) {
      if (!format.encoding().isEmpty()) {
        word("encoding", format.encoding(), "/");
        lines.attribute("rtpmap", format.payloadType() + " " + format.rtpmap());
      }
      if (!format.fmtp().isEmpty()) {
        lines.attribute("fmtp", format.payloadType() + " " + format.fmtp());
      }
    }
    lines.time("ptime", formats.stream().map(MediaFormat::ptime));
    lines.time("maxptime", formats.stream().map(MediaFormat::maxptime));
    text.append(lines.text);
    return this;
  }

  private void time(String name, Stream<@Nullable Duration> times) {
    times
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(time -> attribute(name, MediaFormat.milliseconds(time)));
  }

  /** Adds {@code a=rtcp-xr}, to the session or to the last media section. */
  public SdpBuilder rtcpXr(List<XrToken> tokens) {
    // Without tokens there is no colon (RFC 3611, erratum 3795).
    String value = tokens.stream().map(XrToken::text).collect(Collectors.joining(" "));
    return tokens.isEmpty() ? attribute("rtcp-xr") : attribute("rtcp-xr", value);
  }

  /** The description so far. */
  public SessionDescription build() {
    return SessionDescription.parse(text.toString());
  }

  static List<String> payloadTypes(List<MediaFormat> formats) {
    return formats.stream().map(format -> Integer.toString(format.payloadType())).toList();
  }

  static String word(String field, String word, String separators) {
    if (word.isEmpty()
        || SdpText.end(word, 0) < word.length()
        || word.chars().anyMatch(c -> separators.indexOf(c) >= 0)) {
      String also = separators.isEmpty() ? "" : " or \"" + separators + "\"";
      throw new EncodeException(field, "must be one word, without white space" + also);
    }
    return word;
  }
}
