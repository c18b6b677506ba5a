package dev.rtpgen.fuzz;

import java.util.HashSet;
import java.util.Set;

/**
 * Recent texts. Many changes to an input lead to the same text, which need be checked only once.
 */
final class Seen {
  private static final int MOST = 4096;

  private final Set<String> texts = new HashSet<>();

  boolean contains(String text) {
    return texts.contains(text);
  }

  void add(String text) {
    if (texts.size() == MOST) {
      texts.clear();
    }
    texts.add(text);
  }
}
