package dev.rtpgen.generator.agreement;

import dev.rtpgen.core.DecodeException;
import java.util.Arrays;

/** Bytes that lean towards small numbers, since lengths and selectors mostly are. */
final class RandomBytes {
  private static final int LONGEST = 400;

  private final Dice dice;

  RandomBytes(Dice dice) {
    this.dice = dice;
  }

  byte[] fresh() {
    return extended(new byte[0], dice.below(dice.percent(50) ? 12 : 60));
  }

  byte[] mutated(byte[] valid) {
    int kind = valid.length == 0 ? 0 : dice.below(6);
    if (kind == 0) {
      return extended(valid, dice.between(1, 4));
    } else if (kind == 1) {
      return Arrays.copyOf(valid, dice.below(valid.length));
    }
    byte[] bytes = valid.clone();
    int at = dice.below(bytes.length);
    bytes[at] = kind == 2 ? one(50) : (byte) (bytes[at] ^ (1 << dice.below(8)));
    return bytes;
  }

  /** Bytes that are likelier to be framed than those that just failed. */
  byte[] repaired(byte[] failed, DecodeException failure) {
    long missing = failure.needed() - failure.present();
    boolean cutShort = missing > 0 && failure.offset() + failure.present() >= failed.length - 8;
    if (cutShort && missing <= LONGEST - failed.length && dice.percent(80)) {
      return extended(failed, (int) missing + (dice.percent(50) ? 0 : dice.below(20)));
    }
    byte[] bytes = failed.clone();
    int reach = Math.min(bytes.length, failure.offset() + 8);
    for (int i = 0; i < reach; i++) {
      if (dice.percent(35)) {
        bytes[i] = dice.percent(15) ? (byte) dice.below(60) : one(5);
      }
    }
    if (bytes.length > 0 && dice.percent(50)) {
      bytes[bytes.length - 1] = 1;
    }
    return bytes;
  }

  private byte[] extended(byte[] start, int more) {
    byte[] bytes = Arrays.copyOf(start, start.length + more);
    int wild = (int) dice.number(10, 40, 100);
    for (int i = start.length; i < bytes.length; i++) {
      bytes[i] = one(wild);
    }
    return bytes;
  }

  private byte one(int percentWild) {
    return (byte)
        (dice.percent(percentWild)
            ? dice.anyLong()
            : dice.number(0, 0, 0, 0, 1, 1, 2, 3, 4, 0x80, 0xff));
  }
}
