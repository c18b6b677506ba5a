package dev.rtpgen.generator.jvm;

import java.util.Map;
import java.util.TreeMap;

/** Replacements in a text, by their places in the original. */
final class Edits {
  private record Edit(int end, String text) {}

  private final Map<Integer, Edit> edits = new TreeMap<>();

  void replace(int start, int end, String text) {
    edits.put(start, new Edit(end, text));
  }

  String applyTo(String original) {
    StringBuilder result = new StringBuilder(original.length());
    int done = 0;
    for (Map.Entry<Integer, Edit> edit : edits.entrySet()) {
      result.append(original, done, edit.getKey()).append(edit.getValue().text);
      done = edit.getValue().end;
    }
    return result.append(original, done, original.length()).toString();
  }
}
