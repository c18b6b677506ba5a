package dev.rtpgen.core.spi;

/** Checks and writes UTF-8 without allocating, which the JDK's coders cannot promise. */
public final class Utf8 {
  private Utf8() {}

  /** Whether the bytes are well-formed (RFC 3629, section 4). */
  public static boolean isValid(Object memory, int offset, int size) {
    return (size >= Long.BYTES && isAscii(memory, offset, offset + size))
        || isWellFormed(memory, offset, offset + size);
  }

  /** For eight bytes or more, since the last word overlaps the one before. */
  private static boolean isAscii(Object memory, int from, int end) {
    int last = end - Long.BYTES;
    long bits = Wire.word(memory, last);
    for (int at = from; last - at > 0; at += Long.BYTES) {
      bits |= Wire.word(memory, at);
    }
    return (bits & 0x8080808080808080L) == 0;
  }

  private static boolean isWellFormed(Object memory, int from, int end) {
    int at = from;
    while (at < end) {
      int lead = Wire.u8(memory, at++);
      if (lead < 0x80) {
        continue;
      }
      int more = Integer.numberOfLeadingZeros(~(lead << 24)) - 1;
      if (more < 1 || more > 3 || more > end - at) {
        return false;
      }
      int point = lead & (0x3f >>> more);
      for (int i = 0; i < more; i++) {
        int next = Wire.u8(memory, at++);
        if ((next & 0xc0) != 0x80) {
          return false;
        }
        point = (point << 6) | (next & 0x3f);
      }
      if (continuations(point) != more || point > Character.MAX_CODE_POINT || isSurrogate(point)) {
        return false;
      }
    }
    return true;
  }

  /** Writes text into an array with room for three bytes a char. Returns the size, or -1. */
  static int encode(CharSequence text, byte[] target) {
    int at = 0;
    for (int i = 0; i < text.length(); ) {
      int point = Character.codePointAt(text, i);
      if (isSurrogate(point)) {
        return -1;
      }
      i += Character.charCount(point);
      int more = continuations(point);
      target[at++] = (byte) (more == 0 ? point : (0xff80 >>> more) | (point >>> (6 * more)));
      while (more-- > 0) {
        target[at++] = (byte) (0x80 | ((point >>> (6 * more)) & 0x3f));
      }
    }
    return at;
  }

  private static int continuations(int point) {
    if (point < 0x800) {
      return point < 0x80 ? 0 : 1;
    }
    return point < 0x10000 ? 2 : 3;
  }

  private static boolean isSurrogate(int point) {
    return point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
  }
}
