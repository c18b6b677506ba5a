package dev.rtpgen.dsl.diagnostic;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** "did you mean x?", or null if no candidate is close. */
  public static @Nullable String didYouMean(String written, Collection<String> candidates) {
    String best = null;
    String lower = written.toLowerCase(Locale.ROOT);
    int bestDistance = Math.max(1, Math.min(3, written.length() / 3)) + 1;
    for (String candidate : new TreeSet<>(candidates)) {
      if (candidate.equals(written)
          || Math.abs(candidate.length() - written.length()) >= bestDistance) {
        continue;
      }
      int distance = distance(lower, candidate.toLowerCase(Locale.ROOT), bestDistance);
      if (distance < bestDistance && distance < written.length()) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best == null ? null : "did you mean " + best + "?";
  }

  /** The nearest candidate or, failing that, all of them if they are few. */
  public static @Nullable String suggest(String written, Collection<String> candidates) {
    String nearest = didYouMean(written, candidates);
    if (nearest != null || candidates.isEmpty() || candidates.size() > 8) {
      return nearest;
    }
    return (candidates.size() == 1 ? "use " : "use one of ") + String.join(", ", candidates);
  }

  /**
   * Insertions, deletions, replacements and swaps of neighbours that turn one into the other, or
   * {@code enough} if that is fewer.
   */
  private static int distance(String a, String b, int enough) {
    return distance(a, 0, b, 0, enough);
  }

  private static int distance(String a, int i, String b, int j, int enough) {
    while (i < a.length() && j < b.length() && a.charAt(i) == b.charAt(j)) {
      i++;
      j++;
    }
    if (enough == 0 || i == a.length() || j == b.length()) {
      return Math.min(enough, a.length() - i + b.length() - j);
    }
    int rest = distance(a, i + 1, b, j + 1, enough - 1);
    rest = distance(a, i + 1, b, j, rest);
    rest = distance(a, i, b, j + 1, rest);
    boolean swapped =
        i + 1 < a.length()
            && j + 1 < b.length()
            && a.charAt(i) == b.charAt(j + 1)
            && a.charAt(i + 1) == b.charAt(j);
    return 1 + (swapped ? distance(a, i + 2, b, j + 2, rest) : rest);
  }
}
