package dev.rtpgen.core.sdp.attribute;

import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/**
 * An {@code a=ssrc-group} (RFC 5576): sources that belong together.
 *
 * @param semantics such as {@code FID} for a stream and its retransmissions, or {@code DUP}
 * @param ssrcs the sources, the original first
 */
public record SsrcGroup(String semantics, List<Long> ssrcs) {
  private static final Grammar GRAMMAR =
      new Grammar("(\\S++)((?: \\d{1,10})++)", "semantics such as FID, and one or more SSRCs");

  /** Refuses an SSRC of more than 32 bits. */
  public SsrcGroup {
    ssrcs = List.copyOf(ssrcs);
    ssrcs.forEach(SsrcAttribute::requireSsrc);
  }

  /** Reads a value such as {@code FID 11111 22222}. */
  public static SsrcGroup parse(String value) {
    Matcher parts = GRAMMAR.match(value);
    return new SsrcGroup(
        parts.group(1), Grammar.words(parts.group(2)).stream().map(Long::valueOf).toList());
  }

  /** The attribute's value. */
  @Override
  public String toString() {
    return ssrcs.stream().map(ssrc -> " " + ssrc).collect(Collectors.joining("", semantics, ""));
  }
}
