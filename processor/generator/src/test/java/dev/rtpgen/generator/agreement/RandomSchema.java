package dev.rtpgen.generator.agreement;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The schema that a seed stands for. It grows a declaration at a time, and keeps those that the
 * compiler accepts. A second package adds members to the first one's union.
 */
final class RandomSchema {
  private static final int ATTEMPTS = 8;

  final long seed;
  final String packageName;
  final String extensionName;

  private final Dice dice;
  private final List<RandomScalars.EnumSketch> enums = new ArrayList<>();
  private final List<Sketch> sketches = new ArrayList<>();
  private String main;
  private String extension;

  RandomSchema(long seed) {
    this.seed = seed;
    dice = new Dice(seed);
    packageName = "sample.s" + seed;
    extensionName = packageName + ".more";
    main = "package " + packageName + ";\n";
    extension = "package " + extensionName + ";\nimport " + packageName + ".*;\n";
    addEnums();
    attempt(() -> struct(dice.word("Small", "List", "String", "Bytes"), dice.percent(50), 0));
    attempt(() -> struct("Packed", true, 4));
    attempt(() -> struct(dice.word("Plain", "Object", "Math", "Settings", "Builder"), false, 3));
    attempt(
        () ->
            struct(
                dice.word("Either", "Long", "Wire", "Violation", "Unknown"), dice.percent(40), 4));
    addUnion();
    attempt(() -> struct("Outer", false, 4));
    attempt(() -> struct("Top", false, 5));
    attempt(this::linked);
  }

  Schema schema() {
    return compile(main, extension).schema();
  }

  void writeTo(Path folder) throws IOException {
    Files.writeString(folder.resolve("main.rtpdl"), main);
    Files.writeString(folder.resolve("more.rtpdl"), extension);
  }

  private void addEnums() {
    int bits = dice.percent(70) ? dice.between(2, 8) : (int) dice.number(12, 31, 32);
    main += "enum Closed: u1 { c0 = 0; c1 = 1; }\n";
    main += "enum Open: u" + bits + " { c0 = 1; top = " + ((1L << bits) - 1) + "; }\n";
    main += "enum Wide: u16 { c0 = 0; c1 = 1; far = 0x100; }\n";
    enums.add(new RandomScalars.EnumSketch("Closed", 1));
    enums.add(new RandomScalars.EnumSketch("Open", bits));
  }

  private record Candidate(Sketch sketch, String text, boolean inExtension) {}

  private Sketch attempt(Supplier<Candidate> maker) {
    for (int i = 0; i < ATTEMPTS; i++) {
      Candidate candidate = maker.get();
      String newMain = candidate.inExtension ? main : main + candidate.text;
      String newExtension = candidate.inExtension ? extension + candidate.text : extension;
      if (!compile(newMain, newExtension).hasErrors()) {
        main = newMain;
        extension = newExtension;
        if (!candidate.text.contains(" extends ")) {
          sketches.add(candidate.sketch);
        }
        return candidate.sketch;
      }
    }
    return null;
  }

  private static Compilation compile(String main, String extension) {
    return SchemaCompiler.compile(
        List.of(new SchemaSource("main.rtpdl", main), new SchemaSource("more.rtpdl", extension)));
  }

  private Candidate struct(String name, boolean packed, int groups) {
    Sketch sketch = new Sketch(dice, name, packed);
    RandomFields fields = new RandomFields(sketch, enums, sketches);
    if (groups > 0) {
      sketch.addParameters();
    }
    if (groups == 0 || dice.percent(85)) {
      fields.addRun();
    }
    boolean sized = !packed && groups > 0 && dice.percent(25);
    int before = dice.below(groups + 1);
    fields.addBody(before / 2);
    if (sized) {
      sketch.add(sizeField("own_size"));
    }
    fields.addBody(groups == 0 ? 0 : 1 + before - before / 2);
    if (!packed && groups > 0) {
      fields.addEnding();
      sketch.runsToEnd &= !sized;
    }
    fields.addRules();
    return new Candidate(sketch, sketch.text(""), false);
  }

  /** A struct that derives fields of its elements and of a nested struct. */
  private Candidate linked() {
    String text =
        """
  struct Link { more: bool; length: u7; gap: %s; }
  struct Load(n: int) { data: bytes[n]; }
  struct Linked {
    head: Link;
    links: Link[until !it.more];
    loads: Load(links[index].length)[count(links)];
    require head.gap == %s else derive "head";
    for i in links require links[i].more == (i + 1 < count(links)) else derive "more";
    for i in links require links[i].length == size(loads[i].data) else derive "length";
  }
  """
            .formatted(
                dice.word("u8", "i8", "u16le", "i32", "u40"),
                dice.word(
                    "count(loads)",
                    "links[1].gap - links[0].gap",
                    "sum(k in loads: size(loads[k].data))"));
    return new Candidate(new Sketch(dice, "Linked", false), text, false);
  }

  private String sizeField(String name) {
    String formula =
        dice.word("size", "size - 1", "size - 2", "size + 1", "size / 2", "size / 4 - 1");
    return name + ": " + dice.word("u8", "u8", "u16", "u16le", "u32") + " = " + formula;
  }

  private void addUnion() {
    int framing = dice.below(4);
    String size = framing < 2 ? sizeField("own_size") : null;
    boolean fixed = framing == 2;
    Sketch union = attempt(() -> union(size, fixed));
    for (int i = 0; union != null && i < 4; i++) {
      int number = i;
      attempt(() -> member(union, number, size, fixed));
    }
  }

  private Candidate union(String size, boolean fixed) {
    Sketch sketch = new Sketch(dice, "Choice", false);
    sketch.isUnion = true;
    sketch.addParameters();
    sketch.add("marked: bool");
    sketch.add("spare: u4");
    sketch.add("kind: u3");
    sketch.fields.booleans.add("marked");
    sketch.fields.integers.addAll(List.of("spare", "kind"));
    if (size != null) {
      sketch.add(size);
    }
    sketch.add(fixed ? "contents: bytes[2]" : "contents: bytes[..]");
    sketch.fields.sized.add("contents");
    sketch.runsToEnd = size == null && !fixed;
    new RandomFields(sketch, enums, List.of()).addRules();
    return new Candidate(sketch, sketch.text(""), false);
  }

  private Candidate member(Sketch union, int number, String size, boolean fixed) {
    Sketch sketch = new Sketch(dice, "Member" + number, false);
    sketch.inheritFrom(union);
    String selectors =
        List.of("kind = 0", "kind = setting second default 1", "kind in 2..3, 7", "kind = 4")
            .get(number);
    if (dice.percent(25)) {
      selectors += ", marked = false";
    } else {
      sketch.add("flag: bool");
      sketch.fields.booleans.add("flag");
    }
    if (!union.parameters.integers.isEmpty() && dice.percent(40)) {
      selectors += ", " + union.parameters.integers.get(0) + " in 1..2";
    }
    sketch.add(dice.word("reserved u4", "nibble: i4"));
    if (size != null) {
      sketch.add(size);
    }
    RandomFields fields =
        new RandomFields(sketch, enums, sketches.stream().filter(s -> !s.isUnion).toList());
    if (fixed) {
      sketch.add(dice.word("word: u16", "word: i16le", "word: text[2]", "word: u8[..]"));
    } else {
      fields.addBody(dice.below(3));
      fields.addEnding();
    }
    fields.addRules();
    return new Candidate(sketch, sketch.text(" extends Choice(" + selectors + ")"), number == 3);
  }
}
