package dev.rtpgen.core.sdp;

import org.jspecify.annotations.Nullable;

/**
 * One line of a description.
 *
 * @param type the lower-case letter before the {@code =}, or {@link #NO_TYPE}
 * @param value what follows the {@code =}; without a type, the whole line
 * @param number its line in the text that was read, from 1
 */
public record SdpLine(char type, String value, int number) {
  /** The type of a line that does not have SDP's form, such as a comment. */
  public static final char NO_TYPE = '?';

  /** The value, empty for a flag, if this is the attribute of that name in any letter case. */
  public @Nullable String attribute(String name) {
    if (type != 'a' || !Words.startsWith(value, 0, name)) {
      return null;
    }
    int end = Words.start(value, name.length());
    if (end == value.length()) {
      return "";
    }
    return value.charAt(end) == ':' ? Words.trim(value, end + 1, value.length()) : null;
  }

  @Override
  public String toString() {
    return type == NO_TYPE ? value : type + "=" + value;
  }
}
