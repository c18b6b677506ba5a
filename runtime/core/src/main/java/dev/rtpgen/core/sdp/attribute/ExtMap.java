package dev.rtpgen.core.sdp.attribute;

import java.util.Locale;
import java.util.regex.Matcher;

/**
 * An {@code a=extmap} (RFC 8285): the number under which an RTP header extension is sent. A line
 * without a direction both sends and receives, as far as its stream does.
 *
 * @param id 1 to 256 for use in packets; 4096 to 4351 in an offer that lets the answerer choose
 * @param sends whether the description's writer sends the extension
 * @param receives whether the description's writer receives the extension
 * @param uri the extension's name
 * @param attributes what follows the URI, such as {@code vad=on}; may be empty
 */
public record ExtMap(int id, boolean sends, boolean receives, String uri, String attributes) {
  private static final Grammar GRAMMAR =
      new Grammar(
          "(\\d{1,5})(?:/(sendrecv|sendonly|recvonly|inactive))? (\\S++)(.*)",
          "an id, at most /sendrecv, /sendonly, /recvonly or /inactive, and a URI");

  /** Refuses an id outside both ranges. */
  public ExtMap {
    Grammar.require(
        (id >= 1 && id <= 256) || (id >= 4096 && id <= 4351),
        "the id is not in 1..256, nor in 4096..4351");
  }

  /** Reads a value such as {@code 1/sendonly urn:ietf:params:rtp-hdrext:ssrc-audio-level}. */
  public static ExtMap parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    String way = parts.group(2) == null ? "sendrecv" : parts.group(2).toLowerCase(Locale.ROOT);
    return new ExtMap(
        Integer.parseInt(parts.group(1)),
        way.contains("send"),
        way.contains("recv"),
        parts.group(3),
        parts.group(4).strip());
  }

  /** Whether packets can carry the id. Otherwise an answer must first give it another. */
  public boolean isUsable() {
    return id <= 256;
  }

  /** The attribute's value. */
  @Override
  public String toString() {
    String direction = sends ? (receives ? "" : "/sendonly") : receives ? "/recvonly" : "/inactive";
    return (id + direction + " " + uri + " " + attributes).strip();
  }
}
