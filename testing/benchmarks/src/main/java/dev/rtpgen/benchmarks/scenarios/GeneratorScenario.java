package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.generator.GeneratedCode;
import dev.rtpgen.generator.JavaGenerator;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** {@code rtpgen generate} against javac on its output, and the generator's growth with size. */
record GeneratorScenario(Path launcher) implements Scenario {
  private static final int STRUCTS = 1000;
  private static final int FEW = 100;
  private static final int ROUNDS = 3;

  /** What timing noise may add to a struct's cost before growth no longer counts as linear. */
  private static final double LINEAR = 1.15;

  /** Four structs: one fixed, one with a list and a rule, a union's member, and one that nests. */
  private static final String GROUP =
      """

      struct Fixed# { id: u16; level: u7 in 0..100; loud: bool; delay: i24; }

      struct Listed# {
        version:   u2 = 2;
        has_gain:  bool = present(gain);
        row_count: u5 = count(rows);
        gain:      u8 if has_gain;
        rows:      Fixed#[row_count];
        require count(rows) > 0 else "needs a row";
      }

      struct Member# extends Note(kind = #) {
        length: u8 = size - 3;
        ssrc:   u32;
        name:   text[..];
      }

      struct Outer# { head: Listed#; size_of_tag: u8 = size(tag); tag: bytes[size_of_tag]; notes: Note[..]; }
      """;

  static String schema(int structs) {
    StringBuilder schema = new StringBuilder("package many;\n\n");
    schema.append("union Note { kind: u16; length: u8 = size - 3; data: bytes[..]; }\n");
    for (int group = 1; group <= structs / 4; group++) {
      schema.append(GROUP.replace("#", Integer.toString(group)));
    }
    return schema.toString();
  }

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    return List.of(againstJavac(folder), growth());
  }

  private Row againstJavac(Path folder) throws IOException, InterruptedException {
    String schema = Files.writeString(folder.resolve("many.rtpdl"), schema(STRUCTS)).toString();
    Path sources = folder.resolve("sources");
    Path classes = folder.resolve("classes");
    // The launcher may have to build first.
    Timed.run(folder, launcher.toString(), "--version");
    Timed generate = Timed.run(folder, launcher.toString(), "generate", schema, "--out=" + sources);
    Path list = folder.resolve("files.txt");
    try (Stream<Path> files = Files.list(sources.resolve("many"))) {
      Files.write(list, files.map(file -> "'" + file + "'").toList());
    }
    String javac = Path.of(System.getProperty("java.home"), "bin", "javac").toString();
    String classPath = System.getProperty("java.class.path");
    Timed compile =
        Timed.run(
            folder, javac, "-proc:none", "-cp", classPath, "-d", classes.toString(), "@" + list);
    checkLastStruct(classes);
    double ratio = generate.seconds() / compile.seconds();
    return new Row(
        "Generate 1,000 structs",
        text("%.1f s", generate.seconds()),
        "javac on the result",
        text("%.1f s", compile.seconds()),
        text("%.2f times", ratio),
        Row.verdict("under 1", ratio < 1));
  }

  private static void checkLastStruct(Path classes) throws IOException {
    int last = STRUCTS / 4;
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Object value =
          loader
              .loadClass("many.Outer" + last)
              .getMethod("decode", byte[].class)
              .invoke(
                  null, (Object) HexFormat.of().parseHex("81" + "0102" + "65" + "fffffe" + "00"));
      if (!value.toString().contains("[id=258, level=50, loud=true, delay=-2]")) {
        throw new IllegalStateException("the generated code decoded " + value);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the generated code does not run", e);
    }
  }

  /** In a warm JVM, since a process's start would hide growth that is worse than linear. */
  private static Row growth() {
    List<Double> few = new ArrayList<>();
    List<Double> many = new ArrayList<>();
    millisPerStruct(STRUCTS, 2);
    for (int round = 0; round < ROUNDS; round++) {
      few.add(millisPerStruct(FEW, STRUCTS / FEW));
      many.add(millisPerStruct(STRUCTS, 1));
    }
    double ratio = Timed.median(many) / Timed.median(few);
    return new Row(
        "Generate a struct among 1,000",
        text("%.2f ms", Timed.median(many)),
        "among 100",
        text("%.2f ms", Timed.median(few)),
        text("%.2f times", ratio),
        Row.verdict("linear (" + LINEAR + ")", ratio <= LINEAR));
  }

  static double millisPerStruct(int structs, int times) {
    List<SchemaSource> sources = List.of(new SchemaSource("many.rtpdl", schema(structs)));
    long start = System.nanoTime();
    for (int i = 0; i < times; i++) {
      GeneratedCode code = JavaGenerator.generate(SchemaCompiler.compile(sources).schema(), false);
      // A record, a view and a writer for each struct and the union, and the table of members.
      if (code.sources().size() != 3 * (structs + 1) + 1) {
        throw new IllegalStateException(code.sources().size() + " files for " + structs);
      }
    }
    return (System.nanoTime() - start) / 1e6 / structs / times;
  }
}
