package dev.rtpgen.generator.agreement;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** A random struct's text as it grows, and what other structs need to know to use it. */
final class Sketch {
  /** Names that Java, the base classes or generated locals also use. */
  private static final List<String> AWKWARD_NAMES =
      List.of(
          ("class offset end limit at next value bytes length count memory settings total found row"
                  + " element target wrap reset validate member set new int default to_string width"
                  + " builder java wire_size frame emit report stride Mixed_Case")
              .split(" ", -1));

  /** Stands for a formula that is made once every field is known, so can look ahead. */
  static final String LATE_FORMULA = "LATE_FORMULA";

  final Dice dice;
  final String name;
  final boolean packed;
  final Vocabulary fields = new Vocabulary();
  final Vocabulary parameters = new Vocabulary();

  /** Shared layouts of unions, which only rules may look into. */
  final Vocabulary insideUnions = new Vocabulary();

  final RandomExpressions expressions;
  final List<Boolean> parameterIsBool = new ArrayList<>();
  final List<String> members = new ArrayList<>();
  boolean isUnion;
  boolean runsToEnd;

  private final Set<String> taken = new HashSet<>();
  private String parameterText = "";

  Sketch(Dice dice, String name, boolean packed) {
    this.dice = dice;
    this.name = name;
    this.packed = packed;
    this.expressions = new RandomExpressions(dice, List.of(fields, parameters), List.of());
  }

  String newName() {
    String awkward = dice.pick(AWKWARD_NAMES);
    String chosen = dice.percent(20) && !taken.contains(awkward) ? awkward : "f" + taken.size();
    taken.add(chosen);
    return chosen;
  }

  void add(String member) {
    members.add(
        (dice.percent(10) ? "@spec(\"Member\", \"" + members.size() + "\") " : "") + member + ";");
  }

  void addParameters() {
    StringJoiner text = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (int left = dice.percent(35) ? dice.between(1, 2) : 0; left > 0; left--) {
      String parameter = newName();
      boolean isBool = dice.percent(30);
      String type = isBool ? "bool" : dice.word("int", "int", "int in 0..3", "int in 1, 2..8");
      String fallback =
          left == 1 && dice.percent(30) ? isBool ? " default true" : " default 1" : "";
      text.add(parameter + ": " + type + fallback);
      parameterIsBool.add(isBool);
      (isBool ? parameters.booleans : parameters.integers).add(parameter);
    }
    parameterText = text.toString();
  }

  /** A member sees its union's parameters without declaring them. */
  void inheritFrom(Sketch union) {
    parameters.addBelow("", union.parameters);
    parameterIsBool.addAll(union.parameterIsBool);
    taken.addAll(union.taken);
  }

  /** This struct as a field's type, with arguments made from what the user of it knows. */
  String reference(RandomExpressions user) {
    StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
    parameterIsBool.forEach(isBool -> arguments.add(isBool ? user.bool(1) : user.small()));
    return name + arguments;
  }

  String text(String membership) {
    String keyword = isUnion ? "union " : packed ? "packed struct " : "struct ";
    return (dice.percent(50) ? "@spec(\"" + name + "\")\n" : "")
        + (keyword + name + parameterText + membership + " {\n  ")
        + String.join("\n  ", members)
        + "\n}\n";
  }
}
