package dev.rtpgen.core.sdp;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.internal.SdpText;
import dev.rtpgen.core.sdp.spi.XrFormat;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code a=rtcp-xr}. One that no format claims, or that has an error, is only text.
 */
public final class XrToken {
  private final String name;
  private final String text;
  private final @Nullable Object value;
  private final Map<String, Object> parameters;

  private XrToken(
      String name, String text, @Nullable Object value, Map<String, Object> parameters) {
    this.name = name;
    this.text = text;
    this.value = value;
    this.parameters = parameters;
  }

  /**
   * A token of a known format.
   *
   * @throws EncodeException if the value breaks a rule or cannot be written
   */
  public static <P> XrToken of(XrFormat<P> format, P value) {
    return new XrToken(format.name(), format.format(value), value, format.toMap(value));
  }

  /**
   * A token that is only text.
   *
   * @throws EncodeException unless the text is one word
   */
  public static XrToken of(String text) {
    return untyped(nameOf(SdpBuilder.word("rtcp-xr", text, ""), 0), text);
  }

  static XrToken untyped(String name, String text) {
    return new XrToken(name, text, null, Map.of());
  }

  /** The name that starts at a position of an attribute's value. */
  static String nameOf(String text, int start) {
    int end = start;
    while (end < text.length()
        && !SdpText.isBlank(text.charAt(end))
        && "=,:".indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return text.substring(start, end);
  }

  /** The name, spelled as its format does if there is one. */
  public String name() {
    return name;
  }

  /** The whole token. */
  public String text() {
    return text;
  }

  /** The typed value, such as a generated record. */
  public Optional<Object> value() {
    return Optional.ofNullable(value);
  }

  /** The value's fields by their schema names, as numbers, strings, booleans, lists and maps. */
  public Map<String, Object> parameters() {
    return parameters;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof XrToken token && text.equals(token.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
