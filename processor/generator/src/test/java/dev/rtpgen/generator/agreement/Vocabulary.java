package dev.rtpgen.generator.agreement;

import java.util.ArrayList;
import java.util.List;

/** What the expressions of a random struct can name so far, as paths in schema text. */
final class Vocabulary {
  /** Stands for a list position in a path. */
  static final String POSITION = "#";

  /** Picks a byte of a string. The space tells it from an element, which other structs can name. */
  static final String BYTE = "[ #]";

  final List<String> integers = new ArrayList<>();
  final List<String> booleans = new ArrayList<>();
  final List<String> lists = new ArrayList<>();
  final List<String> sized = new ArrayList<>();
  final List<String> omissible = new ArrayList<>();
  final List<String> unsigned64 = new ArrayList<>();

  /** Takes in another struct's names, below a field. */
  void addBelow(String prefix, Vocabulary inner) {
    List<List<String>> mine = groups();
    List<List<String>> theirs = inner.groups();
    for (int i = 0; i < mine.size(); i++) {
      for (String path : theirs.get(i).stream().filter(p -> !p.endsWith(BYTE)).limit(3).toList()) {
        mine.get(i).add(prefix + path);
      }
    }
  }

  private List<List<String>> groups() {
    return List.of(integers, booleans, lists, sized, omissible, unsigned64);
  }
}
