package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.sdp.SdpException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The grammar of a value in SDP. Ranges are given as pairs of a lowest and a highest number.
 *
 * @param <T> the type of the value
 */
public abstract class Syntax<T> {
  Syntax() {}

  /** A decimal integer in the ranges. */
  public static Syntax<Integer> integer(long... ranges) {
    return new NumberSyntax<>(0, ranges, value -> (int) value);
  }

  /** A decimal integer in ranges that go beyond an {@code int}. */
  public static Syntax<Long> longInteger(long... ranges) {
    return new NumberSyntax<>(0, ranges, value -> value);
  }

  /** An integer of exactly so many hex digits, 1 to 7, in the ranges. */
  public static Syntax<Integer> hexInteger(int digits, long... ranges) {
    return new NumberSyntax<>(digits, ranges, value -> (int) value);
  }

  /** An integer of any number of hex digits, in the ranges. */
  public static Syntax<Integer> anyHex(long... ranges) {
    return new NumberSyntax<>(NumberSyntax.ANY_DIGITS, ranges, value -> (int) value);
  }

  /** The same, in ranges that go beyond an {@code int}. */
  public static Syntax<Long> anyLongHex(long... ranges) {
    return new NumberSyntax<>(NumberSyntax.ANY_DIGITS, ranges, value -> value);
  }

  /** Digits with an optional fraction. */
  public static Syntax<BigDecimal> decimal() {
    return new TextSyntax.Decimal();
  }

  /** {@code 0} or {@code 1}. As a parameter, its name alone also means 1. */
  public static Syntax<Boolean> flag() {
    return new WordSyntax.Flag(false);
  }

  /** A parameter that is written as its name alone. */
  public static Syntax<Boolean> bareFlag() {
    return new WordSyntax.Flag(true);
  }

  /** One of the constants, each spelled as its {@code toString}. The longest match wins. */
  public static <T> Syntax<T> oneOf(List<T> constants) {
    return oneOf(constants, constants.stream().map(Object::toString).toList());
  }

  /** One of the constants, each spelled as the word at its position. */
  public static <T> Syntax<T> oneOf(List<T> constants, List<String> words) {
    return new WordSyntax<>(constants, words);
  }

  /** Bytes as pairs of hex digits, with a size in the ranges, if there are any. */
  public static Syntax<Bytes> hex(long... sizes) {
    return new TextSyntax.Binary(false, sizes);
  }

  /** Bytes in base64, with a size in the ranges, if there are any. */
  public static Syntax<Bytes> base64(long... sizes) {
    return new TextSyntax.Binary(true, sizes);
  }

  /** Any text up to the next separator. */
  public static Syntax<String> text() {
    return new TextSyntax.Free();
  }

  /** One or more elements with a separator between them. */
  public static <E> Syntax<List<E>> list(String separator, Syntax<E> element) {
    return new ListSyntax<>(separator, element, false);
  }

  /** A list that is the same as another with its elements in any order. */
  public static <E> Syntax<List<E>> set(String separator, Syntax<E> element) {
    return new ListSyntax<>(separator, element, true);
  }

  /** A set of numbers in the ranges, up to 65535, written as {@code 0-15,66}. */
  public static Syntax<List<Integer>> numberSet(long... ranges) {
    return new NumberSetSyntax(integer(ranges));
  }

  /** Parts in a row, from whose fields a function makes the value. */
  public static <T> Syntax<T> group(Function<FieldValues, T> create, List<Part<T>> parts) {
    return new GroupSyntax<>(create, parts);
  }

  /** Reads a value and moves past it, or records why not and returns null. */
  abstract @Nullable T read(Cursor cursor);

  abstract void write(T value, StringBuilder out);

  /** Whether it has free text, so that reading it needs {@link Cursor#stops}. */
  boolean heedsStops() {
    return false;
  }

  /** The value as numbers, strings, booleans, lists and maps. */
  Object plain(T value) {
    return value;
  }

  /** What a parameter that is not given, and has no default, reads as. */
  @Nullable T absent() {
    return null;
  }

  /** The answer to two values, or null if they leave none. */
  @Nullable T combine(Policy policy, T offered, T own) {
    return plain(offered).equals(plain(own)) ? offered : null;
  }

  /** The value with a number put where the keys lead; null if the number does not fit. */
  @Nullable T assign(@Nullable T value, List<String> keys, long number) {
    return null;
  }

  final String text(T value) {
    StringBuilder out = new StringBuilder();
    write(value, out);
    return out.toString();
  }

  /** Like {@link #read}, for a value that must be all there is. */
  final @Nullable T readAll(Cursor cursor) {
    T value = read(cursor);
    if (value != null && !cursor.atEnd()) {
      cursor.expected("nothing more");
      return null;
    }
    return value;
  }

  /** Why a value would not be read back as itself; null if it would. */
  final @Nullable String whyUnwritable(T value, boolean spacesSeparate) {
    String text = text(value);
    if (text.chars().anyMatch(c -> c == '\r' || c == '\n' || c == 0)) {
      return "a value cannot hold CR, LF or NUL";
    }
    Cursor cursor = new Cursor(text, 0, spacesSeparate);
    T back = read(cursor);
    if (back != null && cursor.at == text.length() && plain(back).equals(plain(value))) {
      return null;
    }
    boolean unreadable = back == null || cursor.failedAt() > cursor.at;
    return unreadable
        ? cursor.failure()
        : "it holds a separator, or would be read as another value";
  }

  /** Why a value is refused: the text that it was read from, and the reason. */
  final String refusal(String text, Cursor cursor) {
    return Cursor.shorten(text) + ": " + cursor.failure();
  }

  /** The value that a schema's default spells. */
  public final T parse(String text) {
    Cursor cursor = new Cursor(text, 0, false);
    T value = readAll(cursor);
    if (value == null) {
      throw new SdpException(refusal(text, cursor));
    }
    return value;
  }
}
