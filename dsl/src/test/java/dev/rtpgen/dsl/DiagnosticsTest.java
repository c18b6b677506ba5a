package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compiles each bad input {@code NAME.in} and compares the whole report with {@code NAME.out}. A
 * line {@code --- file} starts another file. {@code -Drtpgen.update=true} rewrites the reports, to
 * be read before they are committed.
 */
class DiagnosticsTest {
  private static final Path CASES = Repository.root().resolve("dsl/src/test/resources/diagnostics");

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".in"))
          .map(name -> name.replace(".in", ""))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void badInputGetsItsReport(String name) throws IOException {
    Compilation compilation = compile(name);
    Path expected = CASES.resolve(name + ".out");
    if (Boolean.getBoolean("rtpgen.update")) {
      Files.writeString(expected, compilation.report() + "\n");
    }
    assertThat(compilation.diagnostics()).isNotEmpty();
    assertThat(compilation.report() + "\n").isEqualTo(Files.readString(expected));
  }

  @Test
  void everyCodeHasACase() throws IOException {
    // It takes a library, so PackedSchemasTest has this one.
    Set<Code> seen = EnumSet.of(Code.UNREADABLE_PACKAGE);
    for (String name : cases()) {
      compile(name).diagnostics().forEach(diagnostic -> seen.add(diagnostic.code()));
    }
    assertThat(seen).containsExactlyElementsIn(Code.values());
  }

  @Test
  void theManualListsEveryCodeAndNoOther() throws IOException {
    String page = Repository.read("docs/reference/diagnostics.md");
    List<String> listed =
        Pattern.compile("(?m)^\\| `([a-z-]+)` \\|")
            .matcher(page)
            .results()
            .map(row -> row.group(1))
            .toList();
    assertThat(listed)
        .containsExactlyElementsIn(Arrays.stream(Code.values()).map(Code::id).toList());
  }

  @Test
  void theManualShowsARealReport() throws IOException {
    String page = Repository.read("docs/reference/diagnostics.md");
    SchemaSource source = new SchemaSource("radio.rtpdl", "struct Frame {\n  length: u33x;\n}\n");
    assertThat(page).contains(SchemaCompiler.compile(List.of(source)).report());
  }

  private static Compilation compile(String name) throws IOException {
    String text = Files.readString(CASES.resolve(name + ".in"));
    if (!text.startsWith("--- ")) {
      return SchemaCompiler.compile(List.of(new SchemaSource(name + ".rtpdl", text)));
    }
    List<SchemaSource> sources = new ArrayList<>();
    for (String part : text.substring("--- ".length()).split("(?m)^--- ", -1)) {
      int lineEnd = part.indexOf('\n');
      sources.add(new SchemaSource(part.substring(0, lineEnd), part.substring(lineEnd + 1)));
    }
    return SchemaCompiler.compile(sources);
  }
}
