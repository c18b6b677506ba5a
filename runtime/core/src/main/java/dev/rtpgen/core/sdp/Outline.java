package dev.rtpgen.core.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A text as one ASCII byte for each character, which is quicker to scan, and can be tested eight at
 * a time. SDP's own syntax is ASCII, so all that matters of another character is whether it is
 * blank.
 */
final class Outline {
  private static final VarHandle EIGHT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A byte times this is that byte, eight times over. */
  private static final long EACH = 0x0101010101010101L;

  private Outline() {}

  /** It ends in LF, which is added if need be, so that a scan needs no other test for the end. */
  static byte[] of(String text) {
    int length = text.length();
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length != length) {
      bytes = new byte[length];
      for (int i = 0; i < length; i++) {
        char c = text.charAt(i);
        bytes[i] = (byte) (c <= '~' ? c : Words.isBlank(c) ? ' ' : '?');
      }
    }
    if (length < Long.BYTES || bytes[length - 1] != '\n') {
      bytes = Arrays.copyOf(bytes, length + Long.BYTES);
      Arrays.fill(bytes, length, bytes.length, (byte) '\n');
    }
    return bytes;
  }

  /** The bytes from a position on, the first lowest, with zeros for those beyond the end. */
  private static long eight(byte[] outline, int at) {
    int last = outline.length - Long.BYTES;
    return at <= last
        ? (long) EIGHT.get(outline, at)
        : (long) EIGHT.get(outline, last) >>> (Byte.SIZE * (at - last));
  }

  /** The top bit of each byte that is at most a character. No sum carries into the next byte. */
  private static long atMost(char limit, long eight) {
    return ~(eight + (0x7f - limit) * EACH) & (EACH << 7);
  }

  private static int firstByte(long topBits) {
    return Long.numberOfTrailingZeros(topBits) / Byte.SIZE;
  }

  /** The position of the next CR or LF. */
  static int lineEnd(byte[] outline, int from) {
    int at = from;
    while (true) {
      long controls = atMost('\r', eight(outline, at));
      if (controls == 0) {
        at += Long.BYTES;
        continue;
      }
      at += firstByte(controls);
      if (outline[at] == '\r' || outline[at] == '\n') {
        return at;
      }
      at++;
    }
  }

  /** How many characters come before a colon or a blank; 8 if it is that many or more. */
  static int nameLength(byte[] outline, int start) {
    long eight = eight(outline, start);
    return firstByte(atMost(' ', eight) | atMost('\0', eight ^ (':' * EACH)));
  }

  /**
   * A word of 1 to 8 characters as a number, or else 0. If it has only letters, digits, hyphens and
   * slashes, the words with the same key are those that differ from it in letter case.
   */
  static long key(byte[] outline, int start, int length) {
    if (length == 0 || length > Long.BYTES) {
      return 0;
    }
    return (eight(outline, start) | (('a' - 'A') * EACH)) << (Long.SIZE - Byte.SIZE * length);
  }

  static long key(String word) {
    return key(of(word), 0, word.length());
  }
}
