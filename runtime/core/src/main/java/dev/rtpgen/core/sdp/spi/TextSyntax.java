package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.Bytes;
import java.math.BigDecimal;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Values that are a run of characters. */
final class TextSyntax {
  private TextSyntax() {}

  /** Anything up to the next separator. */
  static final class Free extends Syntax<String> {
    @Override
    @Nullable String read(Cursor cursor) {
      cursor.skipSpaces();
      int end = cursor.at;
      while (end < cursor.end && !cursor.stops.contain(cursor.text.charAt(end))) {
        end++;
      }
      String text = cursor.text.substring(cursor.at, end).stripTrailing();
      if (text.isEmpty()) {
        cursor.expected("text");
        return null;
      }
      cursor.at += text.length();
      return text;
    }

    @Override
    boolean heedsStops() {
      return true;
    }

    @Override
    void write(String value, StringBuilder out) {
      out.append(value);
    }
  }

  /** Digits with an optional fraction. */
  static final class Decimal extends Syntax<BigDecimal> {
    private static final int MAX_DIGITS = 30;

    @Override
    @Nullable BigDecimal read(Cursor cursor) {
      cursor.skipSpaces();
      int start = cursor.at;
      if (cursor.takeAll(NumberSyntax.DIGITS, MAX_DIGITS).isEmpty()
          || (!cursor.takeAll(".", 1).isEmpty()
              && cursor.takeAll(NumberSyntax.DIGITS, MAX_DIGITS).isEmpty())) {
        cursor.expected("a digit");
        return null;
      }
      return new BigDecimal(cursor.text.substring(start, cursor.at));
    }

    @Override
    void write(BigDecimal value, StringBuilder out) {
      out.append(value.toPlainString());
    }

    @Override
    Object plain(BigDecimal value) {
      return new BigDecimal(value.stripTrailingZeros().toPlainString());
    }
  }

  /** Bytes, in hex or base64. */
  static final class Binary extends Syntax<Bytes> {
    private static final String BASE64 =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private final boolean base64;
    private final Bounds sizes;

    Binary(boolean base64, long[] sizes) {
      this.base64 = base64;
      this.sizes = new Bounds(sizes);
    }

    @Override
    @Nullable Bytes read(Cursor cursor) {
      cursor.skipSpaces();
      String digits = cursor.takeAll(base64 ? BASE64 : NumberSyntax.HEX_DIGITS, Integer.MAX_VALUE);
      if (digits.isEmpty() || digits.length() % (base64 ? 4 : 2) == 1) {
        cursor.expected(base64 ? "base64" : "pairs of hex digits");
        return null;
      }
      cursor.takeAll("=", base64 ? 2 : 0);
      byte[] bytes = base64 ? Base64.getDecoder().decode(digits) : HexFormat.of().parseHex(digits);
      if (!sizes.contain(bytes.length)) {
        cursor.fail("it has " + bytes.length + " bytes, and that number must be " + sizes);
        return null;
      }
      return Bytes.of(bytes);
    }

    @Override
    void write(Bytes value, StringBuilder out) {
      out.append(base64 ? Base64.getEncoder().encodeToString(value.toByteArray()) : value.toHex());
    }

    @Override
    Object plain(Bytes value) {
      return value.toHex();
    }
  }
}
