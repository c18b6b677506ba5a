package dev.rtpgen.generator.agreement;

import java.util.List;

/** Adds integers, booleans, enums and reserved bits, with their clauses, to a sketch. */
final class RandomScalars {
  /** An enum that the schema declares. */
  record EnumSketch(String name, int bits) {}

  private final Sketch sketch;
  private final Dice dice;
  private final List<EnumSketch> enums;
  private final Vocabulary names;

  RandomScalars(Sketch sketch, List<EnumSketch> enums) {
    this.sketch = sketch;
    this.dice = sketch.dice;
    this.enums = enums;
    this.names = sketch.fields;
  }

  /** Fixed fields at any bit. In a plain struct they add up to whole bytes. */
  void addRun() {
    int bits = 0;
    for (int left = dice.between(1, 4); left > 0; left--) {
      bits += addFixed();
    }
    if (!sketch.packed && bits % 8 != 0) {
      addInteger(8 - bits % 8, "", "");
    }
  }

  private int addFixed() {
    int bits = dice.percent(60) ? dice.between(1, 8) : anyWidth();
    switch (dice.below(10)) {
      case 0, 1 -> {
        addBool("");
        return 1;
      }
      case 2 -> {
        EnumSketch type = dice.pick(enums);
        addEnum(type, "");
        return type.bits;
      }
      case 3 -> addReserved(bits, "");
      case 4 -> {
        return dice.percent(50) ? addBits(bits) : addFixedList(bits);
      }
      default -> addInteger(bits, "", "");
    }
    return bits;
  }

  int anyWidth() {
    return dice.percent(50)
        ? (int) dice.number(8, 16, 24, 31, 32, 33, 63, 64)
        : dice.between(1, 64);
  }

  private int addBits(int bits) {
    sketch.add(sketch.newName() + ": bits[" + bits + "]");
    return bits;
  }

  private int addFixedList(int bits) {
    String name = sketch.newName();
    int count = dice.between(1, 3);
    names.lists.add(name);
    if (dice.percent(25)) {
      sketch.add(name + ": bool[" + count + "]");
      names.booleans.add(name + "[#]");
      return count;
    }
    int width = Math.min(bits, 63);
    boolean rows = dice.percent(30);
    sketch.add(name + ": " + dice.word("u", "i") + width + (rows ? "[2][" : "[") + count + "]");
    names.integers.add(name + (rows ? "[#][#]" : "[#]"));
    return width * count * (rows ? 2 : 1);
  }

  /** Whole-byte integers under a byte order. */
  void addLittleEndian() {
    int bits = 8 * dice.between(2, 8);
    if (dice.percent(40)) {
      addInteger(bits, "le", "");
      return;
    }
    sketch.add("byteorder little" + (dice.percent(60) ? " if " + sketch.expressions.bool(0) : ""));
    addInteger(bits, "", "");
    if (dice.percent(40)) {
      String name = sketch.newName();
      sketch.add(
          name + ": " + dice.word("u16", "i24", "Wide") + "[" + sketch.expressions.small() + "]");
      names.lists.add(name);
    }
    sketch.add("byteorder big");
  }

  /** One scalar that is on the wire only sometimes. */
  void addConditional(String presence) {
    int bits = sketch.packed ? anyWidth() : 8 * dice.between(1, 8);
    int kind = dice.below(10);
    if (kind == 0 && !presence.equals(" optional")) {
      addReserved(bits, presence);
    } else if (kind == 1) {
      addEnum(new EnumSketch("Wide", 16), presence);
    } else if (kind == 2 && sketch.packed) {
      addBool(presence);
    } else {
      addInteger(bits, "", presence);
    }
  }

  /** An integer whose width is known only when decoding. */
  void addElastic(String type, String presence) {
    String name = sketch.newName();
    declare(name, type, presence, storedClauses(0, 3));
    names.integers.add(name);
  }

  private void addReserved(int bits, String presence) {
    String value = dice.percent(30) ? " = 1" : "";
    sketch.add(
        "reserved u" + bits + value + presence + dice.word("", "", " else error", " else ignore"));
  }

  private void addBool(String presence) {
    String name = sketch.newName();
    String clause =
        switch (dice.below(12)) {
          case 0 -> " = true";
          case 1 -> " = " + sketch.expressions.bool(1);
          case 2 -> meaningful();
          default -> "";
        };
    declare(name, "bool", presence, clause);
    names.booleans.add(name);
  }

  private void addEnum(EnumSketch type, String presence) {
    String name = sketch.newName();
    boolean constant = dice.percent(10) && !presence.equals(" optional");
    declare(name, type.name, presence, constant ? " = c0" : storedClauses(0, 1));
    if (dice.percent(50)) {
      String test = sketch.newName();
      sketch.add("let " + test + " = " + name + dice.word(" == c0", " != 1"));
      names.booleans.add(test);
    }
  }

  private void addInteger(int bits, String suffix, String presence) {
    String name = sketch.newName();
    boolean signed = dice.percent(30);
    String type = (signed ? "i" : "u") + bits + suffix;
    if (bits == 64 && !signed) {
      declare(name, type, presence, dice.percent(70) ? "" : dice.word(" = 1", meaningful()));
      names.unsigned64.add(name);
      return;
    }
    long high = -1L >>> (64 - bits) >>> (signed ? 1 : 0);
    long low = signed ? Math.max(-high - 1, -Long.MAX_VALUE) : 0;
    String clauses =
        switch (presence.equals(" optional") ? 2 : dice.below(12)) {
          case 0 -> " = " + dice.number(low, high, 0);
          case 1 ->
              " = "
                  + dice.word(sketch.expressions.integer(2), Sketch.LATE_FORMULA)
                  + (dice.percent(85) ? " & " + high : "");
          default -> storedClauses(low, high);
        };
    declare(name, type, presence, clauses);
    names.integers.add(name);
  }

  private String storedClauses(long low, long high) {
    String clauses = dice.percent(15) ? meaningful() : "";
    if (dice.percent(12)) {
      clauses += " unavailable " + dice.number(low, high, 0);
    }
    if (dice.percent(15)) {
      String ranges =
          low + ".." + high / 2 + (high > 3 && dice.percent(40) ? ", " + (high - 1) : "");
      clauses += " in " + ranges + dice.word("", " else warning", " else ignore");
    }
    return clauses;
  }

  private String meaningful() {
    String condition = sketch.expressions.bool(dice.below(2));
    return " meaningful if " + condition + dice.word("", " else warning", " else error");
  }

  private void declare(String name, String type, String presence, String clauses) {
    sketch.add(name + ": " + type + presence + clauses);
    if (!presence.isEmpty() || clauses.matches(" (meaningful|unavailable) .*|.* else ignore")) {
      names.omissible.add(name);
    }
  }
}
