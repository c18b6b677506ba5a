package dev.rtpgen.cli;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads hex in the forms that people paste: with spaces, colons, commas, 0x and either case. */
final class HexText {
  private static final Pattern GROUP = Pattern.compile("[^\\s:,]+");

  private HexText() {}

  static byte[] parse(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Matcher group = GROUP.matcher(text); group.find(); ) {
      int start = group.start() + (text.regionMatches(true, group.start(), "0x", 0, 2) ? 2 : 0);
      for (int i = start; i < group.end(); i++) {
        if (!HexFormat.isHexDigit(text.charAt(i))) {
          String found = Character.toString(text.codePointAt(i));
          throw CommandFailure.usage(
              "HEX has '" + found + "' at character " + (i + 1) + ", which is no hex digit");
        }
      }
      // Joining "1 2 3 4" into two bytes would decode something that was not meant.
      if ((group.end() - start) % 2 != 0) {
        throw CommandFailure.usage(
            "HEX has an odd number of digits in the group at character " + (group.start() + 1));
      }
      bytes.writeBytes(HexFormat.of().parseHex(text, start, group.end()));
    }
    return bytes.toByteArray();
  }
}
