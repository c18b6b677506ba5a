package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import java.util.HexFormat;
import java.util.List;

/**
 * The {@code frame} block of a payload, as a reader sees it. Each body has the {@link FramePlan}
 * that the back ends follow.
 *
 * @param condition over the SDP parameters: whether the block applies
 */
public record FrameDeclaration(
    boolean ofUnits, Expr condition, List<Line> lines, List<Exchange> examples, Doc doc) {

  /** The source of a line, and its doc comment. */
  public record Line(String text, String doc) {}

  /**
   * An example: packets, and the frames that they give.
   *
   * @param isSent whether the frames must also give the packets
   */
  public record Exchange(String fmtp, List<Sample> packets, List<Sample> frames, boolean isSent) {}

  /** A payload or a frame of an example. A lost packet has no bytes, and the flag "lost". */
  public record Sample(Bytes bytes, long timestamp, List<String> flags) {
    /** As a schema writes it, after {@code packet} or {@code frame}. */
    @Override
    public String toString() {
      String time = timestamp == 0 ? "" : " at " + timestamp;
      String hex = HexFormat.of().formatHex(bytes.toByteArray());
      return ("\"" + hex + "\"" + time + " " + String.join(" ", flags)).strip();
    }
  }
}
