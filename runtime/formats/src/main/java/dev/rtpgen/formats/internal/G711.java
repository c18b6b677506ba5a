package dev.rtpgen.formats.internal;

/**
 * The two companding laws of ITU-T G.711, on 16-bit samples. A code is a sign, one of eight
 * segments that each double the step, and one of sixteen steps in it.
 */
final class G711 {
  private static final int STEPS = 16;
  private static final int SIGN = 128;
  private static final int MU_BIAS = 132;
  private static final int MU_INVERTED = 0xff;
  private static final int A_INVERTED = 0x55;

  private G711() {}

  static int fromMuLaw(int code) {
    int plain = code ^ MU_INVERTED;
    int size = ((plain % STEPS * 8 + MU_BIAS) << (plain % SIGN / STEPS)) - MU_BIAS;
    return plain >= SIGN ? -size : size;
  }

  static int toMuLaw(int sample) {
    int biased = Math.min(Math.abs(sample) + MU_BIAS, Short.MAX_VALUE);
    int segment = segment(biased);
    int step = (biased >> (segment + 3)) % STEPS;
    return ((sample < 0 ? SIGN : 0) + segment * STEPS + step) ^ MU_INVERTED;
  }

  static int fromALaw(int code) {
    int plain = code ^ A_INVERTED;
    int segment = plain % SIGN / STEPS;
    int middle = plain % STEPS * 16 + 8;
    int size = segment == 0 ? middle : (middle + 256) << (segment - 1);
    return plain >= SIGN ? size : -size;
  }

  static int toALaw(int sample) {
    int size = sample < 0 ? -sample - 1 : sample;
    int segment = segment(size);
    int step = (size >> (Math.max(segment, 1) + 3)) % STEPS;
    return ((sample < 0 ? 0 : SIGN) + segment * STEPS + step) ^ A_INVERTED;
  }

  /** 0 below 256, and one more for each doubling. */
  private static int segment(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(size / 256);
  }
}
