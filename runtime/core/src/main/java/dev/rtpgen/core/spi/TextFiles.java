package dev.rtpgen.core.spi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/** Decodes text files as editors and shells save them. */
public final class TextFiles {
  private static final int SNIFFED_BYTES = 512;

  private TextFiles() {}

  /**
   * The text, without a byte-order mark. UTF-32 is known by its mark, and UTF-16 with or without
   * one. Anything else is UTF-8, in which a byte that is not valid stands for its Latin-1 letter.
   */
  public static String decode(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    String text = wide == null ? utf8OrLatin1(bytes) : new String(bytes, wide);
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start);
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xff, 0xfe)) {
      return UTF_16LE;
    } else if (startsWith(bytes, 0xfe, 0xff)) {
      return UTF_16BE;
    }
    // These files are mostly ASCII, which in UTF-16 has a zero on the same side of every pair.
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int lean = 0;
    for (int i = 0; i < pairs; i++) {
      lean += (bytes[2 * i + 1] == 0 ? 1 : 0) - (bytes[2 * i] == 0 ? 1 : 0);
    }
    if (Math.abs(lean) * 3 <= pairs) {
      return null;
    }
    return lean > 0 ? UTF_16LE : UTF_16BE;
  }

  private static String utf8OrLatin1(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, ISO_8859_1));
    }
    return out.flip().toString();
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }
}
