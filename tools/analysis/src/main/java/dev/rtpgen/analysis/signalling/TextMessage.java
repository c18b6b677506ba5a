package dev.rtpgen.analysis.signalling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A SIP or RTSP message.
 *
 * @param headers by their full names in lower case; of a repeated one, the first
 * @param body one character for each byte
 * @param size its bytes, with the body
 */
public record TextMessage(String startLine, Map<String, String> headers, String body, int size) {
  /** On TCP, a longer message is skipped. */
  public static final int MAX_SIZE = 64 * 1024;

  private static final List<String> RESPONSES = List.of("SIP/2.0 ", "RTSP/1.0 ", "RTSP/2.0 ");
  private static final List<String> TARGETS =
      List.of("sip:", "sips:", "tel:", "urn:", "rtsp", "* RTSP");
  private static final Map<String, String> COMPACT_NAMES =
      Map.of("c", "content-type", "l", "content-length");
  private static final int SNIFFED_BYTES = 32;

  /** Called for every packet of a capture, so nearly all are turned away by their first bytes. */
  public static boolean startsAt(byte[] bytes, int offset, int size) {
    if (size < "SIP/2.0 ".length() || !isCapital(bytes[offset]) || !isCapital(bytes[offset + 1])) {
      return false;
    }
    String start = new String(bytes, offset, Math.min(size, SNIFFED_BYTES), ISO_8859_1);
    int target = start.indexOf(' ') + 1;
    return RESPONSES.stream().anyMatch(start::startsWith)
        || TARGETS.stream()
            .anyMatch(scheme -> start.regionMatches(true, target, scheme, 0, scheme.length()));
  }

  /** Whether the bytes are too few to say, and begin as a message does. */
  public static boolean mayStartAt(byte[] bytes, int offset, int size) {
    return size < SNIFFED_BYTES
        && isCapital(bytes[offset])
        && (size < 2 || isCapital(bytes[offset + 1]));
  }

  private static boolean isCapital(byte b) {
    return b >= 'A' && b <= 'Z';
  }

  /**
   * The message at the start of the text; null if part of it is missing.
   *
   * @param datagram whether a body without a length runs to the end, rather than being empty
   */
  public static @Nullable TextMessage parse(String text, boolean datagram) {
    int bodyStart = afterBlankLine(text);
    if (bodyStart < 0) {
      return null;
    }
    List<String> lines = unfold(text.substring(0, bodyStart));
    Map<String, String> headers = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      int colon = line.indexOf(':');
      String name = line.substring(0, Math.max(0, colon)).strip().toLowerCase(Locale.ROOT);
      headers.putIfAbsent(
          COMPACT_NAMES.getOrDefault(name, name), line.substring(colon + 1).strip());
    }
    int left = text.length() - bodyStart;
    int length = number(headers.getOrDefault("content-length", ""), datagram ? left : 0);
    // A wrong length is common in hand-made SIP, and a whole datagram cannot be waiting for more.
    int end = bodyStart + Math.min(length, left);
    return length > left && !datagram
        ? null
        : new TextMessage(lines.get(0), headers, text.substring(bodyStart, end), end);
  }

  private static int afterBlankLine(String text) {
    for (int feed = text.indexOf('\n'); feed >= 0; feed = text.indexOf('\n', feed + 1)) {
      if (text.startsWith("\n", feed + 1) || text.startsWith("\r\n", feed + 1)) {
        return text.indexOf('\n', feed + 1) + 1;
      }
    }
    return -1;
  }

  private static List<String> unfold(String head) {
    return head.replace("\r\n", "\n").replace("\n ", " ").replace("\n\t", " ").lines().toList();
  }

  public static int number(String text, int otherwise) {
    boolean digits =
        !text.isEmpty() && text.length() < 10 && text.chars().allMatch(c -> c >= '0' && c <= '9');
    return digits ? Integer.parseInt(text) : otherwise;
  }

  boolean isRtsp() {
    return startLine.contains("RTSP/");
  }

  boolean isResponse() {
    return RESPONSES.stream().anyMatch(startLine::startsWith);
  }

  /** A request's URI, or a response's status. */
  String secondWord() {
    String[] words = startLine.split(" ", -1);
    return words.length < 2 ? "" : words[1];
  }

  public String header(String name) {
    return headers.getOrDefault(name, "");
  }

  /** The value after {@code name=} among a header's parameters; empty if there is none. */
  String parameter(String header, String name) {
    for (String item : header(header).split("[;,]", -1)) {
      String[] halves = item.strip().split("=", 2);
      if (halves.length == 2 && halves[0].equalsIgnoreCase(name)) {
        return halves[1].replace("\"", "");
      }
    }
    return "";
  }

  /** The SDP that is the body, or a part of it, as SIP-I gateways send it beside ISUP. */
  public Optional<String> sdp() {
    String type = header("content-type").toLowerCase(Locale.ROOT);
    String boundary = parameter("content-type", "boundary");
    if (type.startsWith("multipart/") && !boundary.isEmpty()) {
      return Arrays.stream(body.split(Pattern.quote("--" + boundary), -1))
          .map(part -> parse(part, true))
          .filter(Objects::nonNull)
          .flatMap(part -> part.ownSdp().stream())
          .findFirst();
    }
    return ownSdp();
  }

  private Optional<String> ownSdp() {
    String type = header("content-type").toLowerCase(Locale.ROOT);
    // Some cameras leave the type out.
    boolean isSdp =
        type.startsWith("application/sdp") || (type.isEmpty() && body.startsWith("v=0"));
    return isSdp ? Optional.of(body) : Optional.empty();
  }
}
