package dev.rtpgen.core.sdp;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.internal.SdpText;
import java.util.Locale;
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
    if (type != 'a' || !SdpText.startsWith(value, 0, name)) {
      return null;
    }
    int end = SdpText.start(value, name.length());
    if (end == value.length()) {
      return "";
    }
    // RFC 4570's own example (section 3.2.5) has no colon.
    if (end > name.length() && value.charAt(end) != ':' && name.equals("source-filter")) {
      return value.substring(end);
    }
    return value.charAt(end) == ':' ? SdpText.trim(value, end + 1, value.length()) : null;
  }

  /** What comes before the first colon or blank of the value, in lower case. */
  String name() {
    int colon = value.indexOf(':');
    int end = Math.min(SdpText.end(value, 0), colon < 0 ? value.length() : colon);
    return value.substring(0, end).toLowerCase(Locale.ROOT);
  }

  /** A violation that quotes this line, up to any key in it. */
  SdpViolation violation(Severity severity, String rule, String spec) {
    String name = type == 'a' && value.indexOf(':') >= 0 ? name() : "";
    return new SdpViolation(
        severity, number, name, SdpText.shorten(withoutKeys()) + ": " + rule, spec);
  }

  /** A line without a type may be the rest of a key that an editor has folded. */
  private String withoutKeys() {
    String keyStart =
        type == NO_TYPE
            ? "inline|(?=[a-z0-9+/]{16})"
            : "^k=|^a=key-mgmt|^a=crypto:?(?:\\d++ (?:AE|F8)\\w++ ?)?|inline:";
    return toString().replaceFirst("(?is)(" + keyStart + ").+", "$1...");
  }

  @Override
  public String toString() {
    return type == NO_TYPE ? value : type + "=" + value;
  }
}
