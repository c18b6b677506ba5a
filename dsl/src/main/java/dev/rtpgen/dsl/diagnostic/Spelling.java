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
    int bestDistance = Math.max(1, Math.min(3, written.length() / 3)) + 1;
    for (String candidate : new TreeSet<>(candidates)) {
      if (candidate.equals(written)
          || Math.abs(candidate.length() - written.length()) >= bestDistance) {
        continue;
      }
      int distance = distance(written.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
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

  /** Insertions, deletions, replacements and swaps of neighbours that turn one into the other. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
