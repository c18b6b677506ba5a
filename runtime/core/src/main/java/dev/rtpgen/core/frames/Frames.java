package dev.rtpgen.core.frames;

import java.util.Map;
import java.util.function.Function;

/**
 * What a {@code frame} declaration says, for one set of SDP parameters. Immutable.
 *
 * <p>A frame is one unit, such as a VP8 picture or an Opus packet, unless {@link #hasUnits}.
 */
public final class Frames {
  /** The bytes of the big-endian length in front of each unit, if {@link #hasUnits}. */
  public static final int LENGTH_BYTES = 4;

  /** For generated code: what the declaration's lines and clauses provide. */
  public enum Trait {
    /** A frame is all the units of one timestamp. */
    UNITS,
    /** The declaration says which frames are key frames. */
    KEYS,
    /** The marker bit is set on a frame's last packet. */
    MARKER_ENDS,
    /** A packet can be sent with one whole unit. */
    SENDS_WHOLE,
    /** A packet can be sent with several units. */
    SENDS_SEVERAL,
    /** The list of several units has a condition, which may rule out a list of one. */
    OPTIONAL_LIST,
    /** A unit can be sent in pieces. */
    SENDS_PIECES,
    /** A packet can be sent with several pieces. */
    PIECE_LISTS,
    /** A packet says into how many pieces its unit is cut. */
    COUNTS_PIECES,
    /** A piece says whether it is its unit's first. */
    FIRST_FLAGS,
    /** A piece says whether it is its unit's last. */
    LAST_FLAGS,
    /** A piece says where in the frame it belongs. */
    POSITIONS,
    /**
     * A piece's packet is a prefix and then data, and the prefix ignores the data's bytes and
     * place.
     */
    PLAIN_PIECES,
    /** The declaration says how to tell a frame's beginning. */
    BEGINNINGS
  }

  final int headerBytes;
  final int step;
  final int rowBytes;
  private final int traits;
  private final int ticks;
  private final int frameBytes;
  private final Function<Boolean, FrameCodec> codecs;

  /**
   * For generated code. A number that the declaration does not give is 0.
   *
   * @param step units are cut only at multiples of this many bytes
   * @param codecs makes a codec for the packets with, or without, the marker bit
   */
  public Frames(
      Map<Trait, Boolean> traits,
      int headerBytes,
      long ticks,
      long step,
      long rowBytes,
      long frameBytes,
      Function<Boolean, FrameCodec> codecs) {
    this.traits = traits.keySet().stream().filter(traits::get).mapToInt(Frames::bit).sum();
    this.headerBytes = headerBytes;
    this.ticks = clamp(ticks);
    this.step = Math.max(1, clamp(step));
    this.rowBytes = clamp(rowBytes);
    this.frameBytes = clamp(frameBytes);
    this.codecs = codecs;
  }

  private static int clamp(long value) {
    return (int) Math.max(0, Math.min(value, Integer.MAX_VALUE));
  }

  /**
   * Whether a frame is several units, such as NAL units. In the frame's bytes, each unit then
   * follows its length, which takes {@link #LENGTH_BYTES}.
   */
  public boolean hasUnits() {
    return has(Trait.UNITS);
  }

  /** Whether only some frames are key frames. If not, decoding can begin at any frame. */
  public boolean hasKeyFrames() {
    return has(Trait.KEYS);
  }

  /** How far each frame advances the timestamp; 0 if frames have no fixed duration. */
  public int ticks() {
    return ticks;
  }

  /** The size of every frame, as in raw video; 0 if frames differ in size. */
  public int frameBytes() {
    return frameBytes;
  }

  /** A new reader of single packets, for one thread. */
  public PieceReader newReader() {
    return new PieceReader(codecs.apply(false), codecs.apply(true), headerBytes);
  }

  boolean has(Trait trait) {
    return (traits & bit(trait)) != 0;
  }

  @SuppressWarnings("EnumOrdinal") // As in an EnumSet, which is too slow to ask for every packet.
  private static int bit(Trait trait) {
    return 1 << trait.ordinal();
  }
}
