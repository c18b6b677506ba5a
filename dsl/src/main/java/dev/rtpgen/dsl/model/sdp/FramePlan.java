package dev.rtpgen.dsl.model.sdp;

import dev.rtpgen.core.frames.FrameCodec.Packing;
import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@code frame} block, worked out for one body: what to read from a packet to get its pieces, and
 * which fields to set to send them. The generator and the interpreter both only follow it.
 *
 * <p>Expressions read SDP parameters as a payload's rules do. A path that starts with {@link
 * #PACKET} reads the packet, and that step alone, with an index, a byte of the piece's data. An
 * {@link Expr.Argument} other than {@code rate} and {@code channels} is {@code marker}, {@code
 * index}, {@code count}, {@code sequence}, {@code number}, {@code pieceCount}, or an accessor of
 * the piece.
 *
 * @param traits each holds if its condition does
 * @param constants arguments that depend on the SDP parameters alone, and are worked out once
 * @param headerFields arguments that are taken from the header of the piece in hand
 * @param carriers a packet is read by all that apply, in this order
 */
public record FramePlan(
    Expr condition,
    Map<Trait, Expr> traits,
    int headerBytes,
    Expr ticks,
    Expr step,
    Expr rowBytes,
    Expr frameBytes,
    Map<String, Expr> constants,
    Map<String, Expr> headerFields,
    List<Carrier> carriers) {
  /** No field or parameter can have this name. */
  public static final String PACKET = "this";

  public static final Expr MARKER = new Expr.Argument("marker", true);
  public static final Expr INDEX = new Expr.Argument("index", false);

  /**
   * One kind of packet.
   *
   * @param packing null for a packet that is skipped
   * @param selected over the body, if that is a union: whether the packet is this struct
   * @param applies over the struct: whether the packet has the data
   * @param count the pieces in the packet
   * @param data from the struct, without {@link #PACKET}; no steps if the payload is the unit
   * @param holdsHeader whether the data is a struct, which starts with the unit's header
   * @param sentIf over the SDP parameters
   */
  public record Carrier(
      @Nullable Packing packing,
      TypeRef struct,
      Expr selected,
      Expr applies,
      Expr count,
      FieldPath data,
      boolean holdsHeader,
      Reading reading,
      Expr sentIf,
      List<Assignment> assignments) {}

  /** What the packet says of piece {@link #INDEX}. The last four can also read the piece. */
  public record Reading(
      Expr present,
      Expr header,
      Expr first,
      Expr last,
      Expr position,
      Expr total,
      Expr time,
      Expr key,
      Expr begins,
      Expr leads,
      Expr skip) {}

  /**
   * A field that is set when sending: for each piece if it is in a list, and else from the first.
   *
   * @param field from the struct, without {@link #PACKET}
   * @param fold MIN or MAX, to combine the values of all the pieces
   * @param guard whether the field is on the wire
   */
  public record Assignment(FieldPath field, Expr value, @Nullable Operator fold, Expr guard) {}

  /** Whether a path passes through an element of a list. */
  public static boolean isInList(FieldPath path) {
    return path.steps().stream().anyMatch(step -> !step.indices().isEmpty());
  }

  /** Whether an expression's path reads the packet or the piece, rather than SDP. */
  public static boolean readsPacket(Expr expr) {
    return expr.readPath().filter(path -> path.first().name().equals(PACKET)).isPresent();
  }

  /** A path without its first step. */
  public static FieldPath inPacket(FieldPath path) {
    return new FieldPath(path.steps().subList(1, path.steps().size()));
  }
}
