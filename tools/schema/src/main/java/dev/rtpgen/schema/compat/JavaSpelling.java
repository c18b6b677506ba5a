package dev.rtpgen.schema.compat;

import java.util.Locale;

/** Tells whether two names in a schema give the same name in Java. */
final class JavaSpelling {
  private JavaSpelling() {}

  static String method(String name) {
    StringBuilder result = new StringBuilder();
    for (String word : name.split("[^A-Za-z0-9]+", -1)) {
      if (!word.isEmpty()) {
        String plain =
            word.equals(word.toUpperCase(Locale.ROOT)) ? word.toLowerCase(Locale.ROOT) : word;
        char first = plain.charAt(0);
        result.append(
            result.isEmpty() ? Character.toLowerCase(first) : Character.toUpperCase(first));
        result.append(plain, 1, plain.length());
      }
    }
    return result.toString();
  }

  static String constant(String name) {
    return name.replaceAll("([a-z])([A-Z])", "$1_$2").replace('-', '_').toUpperCase(Locale.ROOT);
  }
}
