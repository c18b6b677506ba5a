package dev.rtpgen.generator.agreement;

import java.util.List;

/** Fills a sketch with fields, lets and rules. The compiler has the last word on what is valid. */
final class RandomFields {
  private final Sketch sketch;
  private final Dice dice;
  private final RandomScalars scalars;
  private final RandomExpressions expressions;
  private final Vocabulary names;
  private final List<Sketch> usable;

  RandomFields(Sketch sketch, List<RandomScalars.EnumSketch> enums, List<Sketch> earlier) {
    this.sketch = sketch;
    this.dice = sketch.dice;
    this.scalars = new RandomScalars(sketch, enums);
    this.expressions = sketch.expressions;
    this.names = sketch.fields;
    this.usable = earlier.stream().filter(other -> other.packed || !sketch.packed).toList();
  }

  void addRun() {
    scalars.addRun();
  }

  void addBody(int groups) {
    // Fewer structs are packed, so what only they can have gets more chances.
    int kinds = sketch.packed ? 17 : 14;
    for (int i = 0; i < groups; i++) {
      switch (dice.below(kinds)) {
        case 0, 1 -> scalars.addRun();
        case 2 -> scalars.addConditional(" if " + expressions.bool(dice.below(2)));
        case 3 -> scalars.addElastic(elasticType(), maybeConditional());
        case 4 -> addString();
        case 5, 6 -> addNested();
        case 7, 8, 9 -> addList();
        case 10 -> addLet();
        case 11 -> sketch.add("align " + dice.number(1, 2, 3, 4));
        case 12 -> addFlagged();
        default -> addSpecial();
      }
    }
  }

  private void addSpecial() {
    if (sketch.packed) {
      scalars.addElastic(dice.word("ue", "se", "leb128"), maybeConditional());
    } else if (dice.percent(25)) {
      scalars.addElastic("leb128", maybeConditional());
    } else if (dice.percent(60)) {
      scalars.addLittleEndian();
    } else {
      addWithin();
    }
  }

  private String maybeConditional() {
    return dice.percent(25) ? " if " + expressions.bool(dice.below(2)) : "";
  }

  private String elasticType() {
    String scale = sketch.packed ? dice.word("1", "5", "21") : dice.word("8", "8", "16", "4");
    return dice.word("uint(", "sint(") + expressions.small() + " * " + scale + ")";
  }

  /** A stored flag that a field raises, or a derived one. */
  private void addFlagged() {
    String flag = sketch.newName();
    String name = sketch.newName();
    sketch.add(flag + ": bool" + (dice.percent(50) ? " = present(" + name + ")" : ""));
    sketch.add("reserved u7");
    sketch.add(
        name
            + ": u8"
            + dice.word(" if ", " meaningful if ")
            + flag
            + dice.word("", " unavailable 1"));
    names.booleans.add(flag);
    names.integers.add(name);
    names.omissible.add(name);
  }

  private String lengthField(String formula) {
    String name = sketch.newName();
    sketch.add(
        name
            + ": "
            + (sketch.packed ? dice.word("u2", "u3", "u3", "ue") : dice.word("u8", "u8", "leb128"))
            + " = "
            + formula);
    return name;
  }

  private void addString() {
    String name = sketch.newName();
    if (sketch.packed || dice.percent(20)) {
      String scale = sketch.packed ? dice.word("1", "7") : dice.word("8", "8", "4");
      declare(name, "bits[" + expressions.small() + " * " + scale + "]", maybeConditional());
      return;
    }
    String size =
        switch (dice.below(4)) {
          case 0 -> Integer.toString(dice.between(1, 4));
          case 1 -> expressions.small();
          default -> lengthField("size(" + name + ")");
        };
    declare(name, dice.word("bytes[", "text[") + size + "]", maybeConditional());
    names.integers.add(name + Vocabulary.BYTE);
    names.sized.add(name);
  }

  private void addNested() {
    Sketch inner = pickStruct(false);
    if (inner != null) {
      String name = sketch.newName();
      declare(name, inner.reference(expressions), maybeConditional());
      learn(name + ".", inner);
    }
  }

  private void addWithin() {
    String name = sketch.newName();
    String region = dice.percent(75) ? lengthField("size(" + name + ")") : expressions.small();
    Sketch inner = pickStruct(true);
    if (inner != null && dice.percent(50)) {
      declare(name, inner.reference(expressions) + " within " + region, maybeConditional());
      learn(name + ".", inner);
    } else {
      addListOf(
          name, dice.word("..", "..", "2", "until 0"), " within " + region + maybeConditional());
    }
    names.sized.add(name);
  }

  private void addList() {
    String name = sketch.newName();
    String extent =
        switch (dice.below(7)) {
          case 0 -> Integer.toString(dice.between(1, 2));
          case 1 -> expressions.small();
          case 2, 3 -> "until it";
          case 4 -> sketch.packed ? expressions.small() : "until " + dice.number(0, 0, 255);
          default -> lengthField("count(" + name + ")");
        };
    addListOf(name, extent, maybeConditional());
    if (!sketch.packed) {
      names.sized.add(name);
    }
  }

  private void addListOf(String name, String extent, String clauses) {
    Sketch inner = dice.percent(50) ? pickStruct(dice.percent(40)) : null;
    boolean untilElement = extent.equals("until it");
    if (inner != null) {
      String type = inner.reference(expressions.with("index"));
      Vocabulary element = new Vocabulary();
      element.addBelow("it.", inner.isUnion ? new Vocabulary() : inner.fields);
      RandomExpressions ofElement = new RandomExpressions(dice, List.of(element), List.of("index"));
      String ends = dice.percent(30) ? total(ofElement.integer(0)) : ofElement.bool(0);
      declare(name, type + "[" + (untilElement ? "until " + ends : extent) + "]", clauses);
      learn(name + "[#].", inner);
    } else if (untilElement) {
      String ends =
          dice.percent(50)
              ? total(dice.word("it", "it % 3", "index"))
              : "it " + dice.word("== 0", "< 2", "% 2 == 0");
      declare(name, integerType() + "[until " + ends + "]", clauses);
      names.integers.add(name + "[#]");
    } else if (dice.percent(20)) {
      String type = sketch.packed ? dice.word("bool", "Closed", "u64") : dice.word("Wide", "u64");
      declare(name, type + "[" + extent + "]", clauses);
    } else {
      boolean rows = !extent.startsWith("until") && dice.percent(30);
      String type = dice.percent(30) ? elasticType() : integerType();
      if (rows) {
        type =
            type.replaceFirst("^([us]e|leb128)$", "u5")
                + "["
                + dice.word("2", expressions.small())
                + "]";
      }
      declare(name, type + "[" + extent + "]", clauses);
      names.integers.add(name + (rows ? "[#][#]" : "[#]"));
    }
    names.lists.add(name);
  }

  private String total(String term) {
    return "total(" + term + ") >= (" + expressions.small() + ")";
  }

  private String integerType() {
    return sketch.packed
        ? dice.word("u1", "u3", "i5", "u13", "i33", "ue", "se", "leb128")
        : dice.word("u8", "u8", "i8", "u16", "i16le", "i24", "u32", "u40le", "i64", "leb128");
  }

  /** What may only stand last: fields that run to the end or are optional, and a trailer. */
  void addEnding() {
    String trailerCondition = dice.percent(70) ? " if " + expressions.bool(0) : "";
    String name = sketch.newName();
    int kind = dice.below(10);
    Sketch inner = pickStruct(true);
    if (kind < 2) {
      declare(
          name, dice.word("bytes[..]", "text[..]"), dice.word(maybeConditional(), "", " optional"));
      names.integers.add(name + Vocabulary.BYTE);
      names.sized.add(name);
    } else if (kind < 4) {
      addListOf(name, "..", dice.word(maybeConditional(), "", " optional"));
    } else if (kind == 4) {
      scalars.addConditional(" optional");

    } else if (kind == 5 && inner != null) {
      declare(name, inner.reference(expressions), dice.word("", " optional"));
      learn(name + ".", inner);
    }
    sketch.runsToEnd = kind <= 5;
    if (dice.percent(25)) {
      scalars.addRun();
    } else if (dice.percent(10)) {
      sketch.add("align 4");
    }
    if (dice.percent(20)) {
      String padding = sketch.newName();
      declare(padding, "trailer", trailerCondition);
      names.sized.add(padding);
      sketch.runsToEnd = true;
    }
  }

  private void addLet() {
    String name = sketch.newName();
    boolean isBool = dice.percent(40);
    sketch.add("let " + name + " = " + (isBool ? expressions.bool(2) : expressions.integer(2)));
    (isBool ? names.booleans : names.integers).add(name);
  }

  /** Warnings show their values, so they also compare the two sides' arithmetic. */
  void addRules() {
    Vocabulary whole = new Vocabulary();
    if (!sketch.packed) {
      whole.integers.add("size(this)");
    }
    RandomExpressions inFormulas = new RandomExpressions(dice, List.of(names, whole), List.of());
    sketch.members.replaceAll(member -> member.replace(Sketch.LATE_FORMULA, inFormulas.integer(1)));
    RandomExpressions inRules =
        new RandomExpressions(
            dice, List.of(names, names, sketch.parameters, sketch.insideUnions, whole), List.of());
    List<String> ownLists = names.lists.stream().filter(list -> !list.contains(".")).toList();
    for (int left = dice.below(4); left > 0; left--) {
      boolean loops = !ownLists.isEmpty() && dice.percent(40);
      RandomExpressions scope = loops ? inRules.with("i") : inRules;
      boolean warns = dice.percent(75);
      sketch.add(
          (loops ? "for i in " + dice.pick(ownLists) + " " : "")
              + ("require " + scope.bool(2) + (warns ? "" : " || " + scope.bool(1)))
              + (warns ? " else warning" : " else")
              + (" \"{{é}} {" + scope.integer(3) + "} and {" + scope.bool(1) + "}\""));
    }
  }

  private Sketch pickStruct(boolean mayRunToEnd) {
    List<Sketch> options = usable.stream().filter(s -> mayRunToEnd || !s.runsToEnd).toList();
    return options.isEmpty() ? null : dice.pick(options);
  }

  private void learn(String prefix, Sketch inner) {
    (inner.isUnion ? sketch.insideUnions : names).addBelow(prefix, inner.fields);
  }

  private void declare(String name, String type, String clauses) {
    sketch.add(name + ": " + type + clauses);
    if (clauses.contains(" if ") || clauses.contains(" optional")) {
      names.omissible.add(name);
    }
  }
}
