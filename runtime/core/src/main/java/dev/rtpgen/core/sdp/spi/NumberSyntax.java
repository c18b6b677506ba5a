package dev.rtpgen.core.sdp.spi;

import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** An integer in decimal, or in a fixed number of hex digits. */
final class NumberSyntax<T extends Number> extends Syntax<T> {
  static final String DIGITS = "0123456789";
  static final String HEX_DIGITS = "0123456789abcdefABCDEF";

  private final int hexDigits;
  private final Bounds bounds;
  private final LongFunction<T> box;

  NumberSyntax(int hexDigits, long[] ranges, LongFunction<T> box) {
    this.hexDigits = hexDigits;
    this.bounds = new Bounds(ranges);
    this.box = box;
  }

  @Override
  @Nullable T read(Cursor cursor) {
    cursor.skipSpaces();
    int start = cursor.at;
    String sign = hexDigits == 0 ? cursor.takeAll("-", 1) : "";
    String digits =
        hexDigits == 0
            ? cursor.takeAll(DIGITS, Integer.MAX_VALUE)
            : cursor.takeAll(HEX_DIGITS, hexDigits);
    if (digits.length() < Math.max(1, hexDigits)) {
      cursor.at = start;
      cursor.expected(hexDigits == 0 ? "a number" : hexDigits + " hex digits");
      return null;
    }
    T value = inBounds(sign + digits);
    if (value == null) {
      boolean alone = start == 0 && cursor.at == cursor.text.length();
      cursor.fail((alone ? "" : Cursor.shorten(sign + digits) + " ") + "must be " + bounds);
    }
    return value;
  }

  private @Nullable T inBounds(String digits) {
    try {
      long value = Long.parseLong(digits, hexDigits == 0 ? 10 : 16);
      T boxed = box.apply(value);
      return bounds.contain(value) && boxed.longValue() == value ? boxed : null;
    } catch (NumberFormatException tooLong) {
      return null;
    }
  }

  @Override
  void write(T value, StringBuilder out) {
    String digits = Long.toString(value.longValue(), hexDigits == 0 ? 10 : 16);
    out.append("0".repeat(Math.max(0, hexDigits - digits.length()))).append(digits);
  }

  @Override
  @Nullable T combine(Policy policy, T offered, T own) {
    return switch (policy) {
      case MINIMUM -> own.longValue() < offered.longValue() ? own : offered;
      case MAXIMUM -> own.longValue() > offered.longValue() ? own : offered;
      default -> super.combine(policy, offered, own);
    };
  }
}
