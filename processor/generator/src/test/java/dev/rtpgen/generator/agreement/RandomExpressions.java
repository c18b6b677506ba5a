package dev.rtpgen.generator.agreement;

import java.util.ArrayList;
import java.util.List;

/** Well-typed expressions, as schema text. */
final class RandomExpressions {
  private final Dice dice;
  private final List<Vocabulary> vocabularies;
  private final List<String> variables;

  RandomExpressions(Dice dice, List<Vocabulary> vocabularies, List<String> variables) {
    this.dice = dice;
    this.vocabularies = vocabularies;
    this.variables = variables;
  }

  RandomExpressions with(String variable) {
    List<String> more = new ArrayList<>(variables);
    more.add(variable);
    return new RandomExpressions(dice, vocabularies, more);
  }

  /** Mostly 0 to 3; now and then anything, to reach negative and huge lengths. */
  String small() {
    return switch (dice.below(10)) {
      case 0 -> integer(1);
      case 1 -> "(" + integer(1) + " % 4 - 1)";
      case 2, 3 -> "(" + bool(1) + " ? 1 : 2)";
      default -> "(" + integer(dice.below(2)) + " & 3)";
    };
  }

  String integer(int depth) {
    if (depth == 0) {
      return integerLeaf();
    }
    String left = integer(depth - 1);
    String right = dice.percent(40) ? literal() : integer(dice.below(depth));
    return switch (dice.below(12)) {
      case 0 -> dice.word("min", "max") + "(" + left + ", " + right + ")";
      case 1 -> "(" + bool(depth - 1) + " ? " + left + " : " + right + ")";
      case 2 -> "select(" + left + ", " + right + ", " + literal() + ", " + integerLeaf() + ")";
      case 3 -> aggregate("sum", depth, left);
      case 4 -> "(-" + left + ")";
      default -> binary(left, dice.word("+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"), right);
    };
  }

  String bool(int depth) {
    if (depth == 0) {
      return boolLeaf();
    }
    return switch (dice.below(8)) {
      case 0 -> "!" + bool(depth - 1);
      case 1, 2 -> binary(bool(depth - 1), dice.word("&&", "||", "==", "!="), bool(depth - 1));
      case 3 ->
          "(" + integer(depth - 1) + " in " + dice.word("0..2, 7", "-3..1", "1, 4..300") + ")";
      case 4 -> aggregate(dice.word("any", "all"), depth, boolLeaf());
      case 5 -> "(" + boolLeaf() + " ? " + bool(depth - 1) + " : " + boolLeaf() + ")";
      default -> binary(integer(depth), comparison(), integer(depth - 1));
    };
  }

  private String integerLeaf() {
    Vocabulary names = dice.pick(vocabularies);
    int kind = dice.below(10);
    if (kind < 2 && !variables.isEmpty()) {
      return dice.pick(variables);
    } else if (kind == 2 && !names.lists.isEmpty()) {
      return "count(" + path(names.lists) + ")";
    } else if (kind == 3 && !names.sized.isEmpty()) {
      return "size(" + path(names.sized) + ")";
    }
    List<String> integers = vocabularies.stream().flatMap(v -> v.integers.stream()).toList();
    return integers.isEmpty() ? Integer.toString(dice.between(1, 3)) : path(integers);
  }

  private String boolLeaf() {
    Vocabulary names = dice.pick(vocabularies);
    int kind = dice.below(10);
    if (kind < 5 && !names.booleans.isEmpty()) {
      return path(names.booleans);
    } else if (kind < 7 && !names.omissible.isEmpty()) {
      return "present(" + path(names.omissible) + ")";
    } else if (kind == 7 && !names.unsigned64.isEmpty()) {
      return binary(path(names.unsigned64), dice.word("==", "!="), dice.word("0", "1"));
    }
    return binary(integerLeaf(), comparison(), Integer.toString(dice.below(4)));
  }

  private String aggregate(String fold, int depth, String fallback) {
    Vocabulary names = dice.pick(vocabularies);
    if (names.lists.isEmpty()) {
      return fallback;
    }
    String variable = "j" + variables.size();
    RandomExpressions inside = with(variable);
    String body = fold.equals("sum") ? inside.integer(depth - 1) : inside.bool(depth - 1);
    return fold + "(" + variable + " in " + path(names.lists) + ": " + body + ")";
  }

  private String path(List<String> paths) {
    String path = dice.pick(paths);
    while (path.contains(Vocabulary.POSITION)) {
      path = path.replaceFirst(Vocabulary.POSITION, position());
    }
    return path;
  }

  private String position() {
    if (!variables.isEmpty() && dice.percent(70)) {
      return dice.pick(variables) + dice.word("", "", " - 1", " + 1");
    }
    return dice.percent(15) ? integerLeaf() : Integer.toString(dice.below(3));
  }

  private String literal() {
    return dice.percent(70)
        ? Integer.toString(dice.between(1, 9))
        : dice.word("31", "32", "63", "0xff", "0x7fff_ffff", "0x1_0000_0000", "(-1)", "(-200)");
  }

  private String comparison() {
    return dice.word("==", "!=", "<", "<=", ">", ">=");
  }

  private static String binary(String left, String operator, String right) {
    return "(" + left + " " + operator + " " + right + ")";
  }
}
