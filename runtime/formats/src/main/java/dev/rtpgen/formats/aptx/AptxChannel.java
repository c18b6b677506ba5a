package dev.rtpgen.formats.aptx;

import java.util.List;

/** Where a channel is heard. The order is that of RFC 3551 section 4.1. */
public enum AptxChannel {
  /** The only channel. */
  MONO,
  /** Left. */
  LEFT,
  /** Between left and centre. */
  LEFT_CENTER,
  /** Centre. */
  CENTER,
  /** Between right and centre. */
  RIGHT_CENTER,
  /** Right. */
  RIGHT,
  /** The one surround channel. */
  SURROUND,
  /** Front left. */
  FRONT_LEFT,
  /** Front right. */
  FRONT_RIGHT,
  /** Front centre. */
  FRONT_CENTER,
  /** Surround left. */
  SURROUND_LEFT,
  /** Surround right. */
  SURROUND_RIGHT;

  /** The channels of a sample block, first to last; empty beyond six, where no order is defined. */
  public static List<AptxChannel> order(int channels) {
    return switch (channels) {
      case 1 -> List.of(MONO);
      case 2 -> List.of(LEFT, RIGHT);
      case 3 -> List.of(LEFT, RIGHT, CENTER);
      case 4 -> List.of(LEFT, CENTER, RIGHT, SURROUND);
      case 5 -> List.of(FRONT_LEFT, FRONT_RIGHT, FRONT_CENTER, SURROUND_LEFT, SURROUND_RIGHT);
      case 6 -> List.of(LEFT, LEFT_CENTER, CENTER, RIGHT, RIGHT_CENTER, SURROUND);
      default -> List.of();
    };
  }
}
