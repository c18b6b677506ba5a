package dev.rtpgen.core.sdp.spi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One of a few words, which may hold spaces and may start with one another. */
final class WordSyntax<T> extends Syntax<T> {
  private final List<T> constants;
  private final List<T> longestFirst;
  private final Word[] wordsLongestFirst;
  private final Map<T, String> words = new HashMap<>();
  private final String choices;

  WordSyntax(List<T> constants, List<String> spellings) {
    for (int i = 0; i < constants.size(); i++) {
      words.put(constants.get(i), spellings.get(i));
    }
    this.constants = List.copyOf(constants);
    longestFirst = new ArrayList<>(constants);
    longestFirst.sort(Comparator.comparingInt(constant -> -word(constant).length()));
    wordsLongestFirst = new Word[longestFirst.size()];
    for (int i = 0; i < wordsLongestFirst.length; i++) {
      wordsLongestFirst[i] = new Word(word(longestFirst.get(i)));
    }
    choices = String.join(", ", spellings);
  }

  private String word(T constant) {
    return Objects.requireNonNull(words.get(constant));
  }

  @Override
  @Nullable T read(Cursor cursor) {
    for (int i = 0; i < wordsLongestFirst.length; i++) {
      if (cursor.take(wordsLongestFirst[i])) {
        return longestFirst.get(i);
      }
    }
    cursor.expected("one of " + choices);
    return null;
  }

  @Override
  @Nullable T assign(@Nullable T value, List<String> keys, long number) {
    return RuleReport.element(constants, number - 1);
  }

  @Override
  void write(T value, StringBuilder out) {
    out.append(word(value));
  }

  @Override
  Object plain(T value) {
    return word(value);
  }

  /** A boolean, as a digit. */
  static final class Flag extends Syntax<Boolean> {
    private static final Word TRUE = new Word("1");
    private static final Word FALSE = new Word("0");

    final boolean bare;

    Flag(boolean bare) {
      this.bare = bare;
    }

    @Override
    @Nullable Boolean read(Cursor cursor) {
      if (cursor.take(TRUE)) {
        return true;
      } else if (cursor.take(FALSE)) {
        return false;
      }
      cursor.expected("0 or 1");
      return null;
    }

    @Override
    @Nullable Boolean assign(@Nullable Boolean value, List<String> keys, long number) {
      return number != 0;
    }

    @Override
    void write(Boolean value, StringBuilder out) {
      out.append(value ? '1' : '0');
    }

    @Override
    @Nullable Boolean combine(Policy policy, Boolean offered, Boolean own) {
      if (policy == Policy.MINIMUM || policy == Policy.INTERSECTION) {
        return offered && own;
      } else if (policy == Policy.MAXIMUM) {
        return offered || own;
      }
      return super.combine(policy, offered, own);
    }
  }
}
