package dev.rtpgen.core.sdp.spi;

import java.util.HexFormat;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** An integer in decimal, or in hex digits. */
final class NumberSyntax<T extends Number> extends Syntax<T> {
  static final String DIGITS = "0123456789";
  static final String HEX_DIGITS = "0123456789abcdefABCDEF";

  /** So many decimal digits always fit a long. */
  private static final int SAFE_DIGITS = 18;

  static final int ANY_DIGITS = -1;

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
    String text = cursor.text;
    int first =
        hexDigits == 0 && start < cursor.end && text.charAt(start) == '-' ? start + 1 : start;
    int last = hexDigits <= 0 ? cursor.end : Math.min(cursor.end, first + hexDigits);
    int end = first;
    long sum = 0;
    for (; end < last && isDigit(text.charAt(end)); end++) {
      sum = sum * 10 + (text.charAt(end) - '0');
    }
    if (end - first < Math.max(1, hexDigits)) {
      cursor.expected(
          hexDigits == 0 ? "a number" : hexDigits < 0 ? "a hex number" : hexDigits + " hex digits");
      return null;
    }
    cursor.at = end;
    boolean sumIsValue = hexDigits == 0 && first == start && end - start <= SAFE_DIGITS;
    T value = sumIsValue ? inBounds(sum) : parse(text, start, end);
    if (value == null) {
      boolean alone = start == cursor.origin && end == cursor.end;
      String number = Cursor.shorten(text.substring(start, end));
      cursor.fail((alone ? "" : number + " ") + "must be " + bounds);
    }
    return value;
  }

  private boolean isDigit(char c) {
    return hexDigits == 0 ? c >= '0' && c <= '9' : HexFormat.isHexDigit(c);
  }

  private @Nullable T parse(String text, int start, int end) {
    try {
      return inBounds(Long.parseLong(text, start, end, hexDigits == 0 ? 10 : 16));
    } catch (NumberFormatException tooLong) {
      return null;
    }
  }

  private @Nullable T inBounds(long value) {
    T boxed = box.apply(value);
    return bounds.contain(value) && boxed.longValue() == value ? boxed : null;
  }

  @Override
  @Nullable T assign(@Nullable T value, List<String> keys, long number) {
    return inBounds(number);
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
