package dev.rtpgen.cli.publish;

import java.util.List;
import java.util.stream.Collectors;

/** Writes a command so that it can be pasted into a shell. */
final class Shell {
  private Shell() {}

  static String command(List<?> words) {
    return words.stream()
        .map(Object::toString)
        .map(word -> word.matches("[\\w./=:@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
