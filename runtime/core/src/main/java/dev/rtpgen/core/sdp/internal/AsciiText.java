package dev.rtpgen.core.sdp.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A description's text as one ASCII byte for each character, at the same positions. SDP's own
 * syntax is ASCII, so all that matters of another character is whether it is blank.
 *
 * <p>Eight bytes are read as one {@code long}, to find a line's end and to compare a short word in
 * one step. Reading a description takes a quarter longer with a loop over the bytes.
 */
public final class AsciiText {
  private static final VarHandle EIGHT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A byte times this is that byte, eight times over. */
  private static final long EACH = 0x0101010101010101L;

  private AsciiText() {}

  /** It ends in LF, which is added if need be, so that a scan needs no other test for the end. */
  static byte[] of(String text) {
    int length = text.length();
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length != length) {
      bytes = new byte[length];
      for (int i = 0; i < length; i++) {
        char c = text.charAt(i);
        bytes[i] = (byte) (c <= '~' ? c : SdpText.isBlank(c) ? ' ' : '?');
      }
    }
    if (length < Long.BYTES || bytes[length - 1] != '\n') {
      bytes = Arrays.copyOf(bytes, length + Long.BYTES);
      Arrays.fill(bytes, length, bytes.length, (byte) '\n');
    }
    return bytes;
  }

  /** The bytes from a position on, the first lowest, with zeros for those beyond the end. */
  private static long eight(byte[] ascii, int at) {
    int last = ascii.length - Long.BYTES;
    return at <= last
        ? (long) EIGHT.get(ascii, at)
        : (long) EIGHT.get(ascii, last) >>> (Byte.SIZE * (at - last));
  }

  /**
   * Marks, by their top bits, the bytes that are at most a character. Adding {@code 0x7f - limit}
   * to an ASCII byte sets its top bit just when it is above the limit, and never carries into the
   * next.
   */
  private static long atMost(char limit, long eight) {
    return ~(eight + (0x7f - limit) * EACH) & (EACH << 7);
  }

  private static int firstByte(long topBits) {
    return Long.numberOfTrailingZeros(topBits) / Byte.SIZE;
  }

  /** The position of the next CR or LF. */
  static int lineEnd(byte[] ascii, int from) {
    int at = from;
    while (true) {
      long controls = atMost('\r', eight(ascii, at));
      if (controls == 0) {
        at += Long.BYTES;
        continue;
      }
      at += firstByte(controls);
      if (ascii[at] == '\r' || ascii[at] == '\n') {
        return at;
      }
      at++;
    }
  }

  /** How many characters come before a colon or a blank; 8 if it is that many or more. */
  static int nameLength(byte[] ascii, int start) {
    long eight = eight(ascii, start);
    long blanks = atMost(' ', eight);
    long colons = atMost('\0', eight ^ (':' * EACH));
    return firstByte(blanks | colons);
  }

  /**
   * A word of 1 to 8 characters as a number, or else 0. If it has only letters, digits, hyphens and
   * slashes, the words with the same key are those that differ from it in letter case.
   */
  static long key(byte[] ascii, int start, int length) {
    if (length == 0 || length > Long.BYTES) {
      return 0;
    }
    long lowerCase = eight(ascii, start) | (('a' - 'A') * EACH);
    return lowerCase << (Long.SIZE - Byte.SIZE * length); // Drops the bytes after the word.
  }

  public static long key(String word) {
    return key(of(word), 0, word.length());
  }
}
