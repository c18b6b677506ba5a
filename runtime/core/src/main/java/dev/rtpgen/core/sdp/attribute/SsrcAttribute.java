package dev.rtpgen.core.sdp.attribute;

import java.util.regex.Matcher;

/**
 * An {@code a=ssrc} (RFC 5576): one attribute of a source that the description's writer sends.
 *
 * @param ssrc the source
 * @param name the attribute, such as cname or msid
 * @param value empty for a flag
 */
public record SsrcAttribute(long ssrc, String name, String value) {
  private static final Grammar GRAMMAR =
      new Grammar("(\\d{1,10}) ([^\\s:]++)(?::(.*))?", "an SSRC, and then name:value or a name");

  /** Refuses an SSRC of more than 32 bits. */
  public SsrcAttribute {
    requireSsrc(ssrc);
  }

  /** Reads a value such as {@code 314159 cname:studio@example.com}. */
  public static SsrcAttribute parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    String text = parts.group(3) == null ? "" : parts.group(3).strip();
    return new SsrcAttribute(Long.parseLong(parts.group(1)), parts.group(2), text);
  }

  static void requireSsrc(long ssrc) {
    Grammar.require(ssrc >>> Integer.SIZE == 0, "an SSRC is in 0..4294967295");
  }

  /** The attribute's value. */
  @Override
  public String toString() {
    return ssrc + " " + name + (value.isEmpty() ? "" : ":" + value);
  }
}
