package dev.rtpgen.schema.compat;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CompatibilityTest {
  /** Each case is a title, a schema with edits written {@code «old→new»}, and the breaks. */
  @TestFactory
  Stream<DynamicTest> findsExactlyTheListedBreaks() throws IOException {
    String cases = Repository.read("tools/schema/src/test/resources/compat/cases.txt");
    return Arrays.stream(cases.split("\n\n", -1)).map(CompatibilityTest::test);
  }

  private static DynamicTest test(String text) {
    List<String> lines = text.lines().toList();
    String edited =
        String.join("\n", lines.stream().skip(1).filter(l -> !l.startsWith("> ")).toList());
    List<String> expected =
        lines.stream().filter(l -> l.startsWith("> ")).map(l -> l.substring(2)).toList();
    return DynamicTest.dynamicTest(
        lines.get(0),
        () -> {
          Schema older = compile("old", edited.replaceAll("«(.*?)→(.*?)»", "$1"));
          Schema newer = compile("new", edited.replaceAll("«(.*?)→(.*?)»", "$2"));
          assertWithMessage(lines.get(0))
              .that(
                  Compatibility.compare(older, newer).stream()
                      .map(b -> b.kind() + " " + b.subject() + ": " + b.reason())
                      .toList())
              .containsExactlyElementsIn(expected);
          assertThat(Compatibility.compare(older, older)).isEmpty();
          assertThat(Compatibility.compare(newer, newer)).isEmpty();
        });
  }

  @Test
  void aBreakLiesInTheNewVersionUnlessItsSubjectIsGone() {
    Schema older = compile("old", "struct A {\n  x: u8;\n  y: u8;\n}");
    Schema newer = compile("new", "\n\nstruct A { x: u16; }");
    assertThat(Compatibility.describe(Compatibility.compare(older, newer)))
        .containsExactly(
            "Wire breaks: 2",
            "  old:3:3: A.y: the field at bit 8 is gone",
            "  new:3:12: A.x: the type changes from u8 to u16",
            "SDP breaks: none",
            "Java source breaks: 1",
            "  old:3:3: A.y: y() is gone")
        .inOrder();
  }

  @Test
  void seesAChangeInAnImportedType() {
    List<SchemaSource> own = List.of(new SchemaSource("a", "package a; struct A { b: b.B; }"));
    Function<String, Schema> with =
        type -> {
          SchemaSource imported = new SchemaSource("b", "package b; struct B { x: " + type + "; }");
          return SchemaCompiler.compile(own, name -> List.of(imported)).schema();
        };
    assertThat(
            Compatibility.compare(with.apply("u8"), with.apply("u16")).stream()
                .map(Break::toString))
        .containsExactly("b:1:23: B.x: the type changes from u8 to u16");
  }

  private static Schema compile(String name, String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource(name, text))).schema();
  }
}
