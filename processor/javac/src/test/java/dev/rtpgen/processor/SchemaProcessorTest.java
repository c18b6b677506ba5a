package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaProcessorTest {
  @TempDir Path root;

  private SchemaProject project(String declarations) throws IOException {
    return new SchemaProject(root, "demo").schema("demo.rtpdl", "package demo;\n" + declarations);
  }

  private void check(String declarations, String statements) throws Exception {
    SchemaProject project =
        project(declarations)
            .java(
                "Check",
                "package demo; public class Check { public static void run() { %s } }"
                    .formatted(statements));
    Compilation compilation = project.compile();
    assertThat(compilation).succeededWithoutWarnings();
    project.run(compilation, "Check");
  }

  @Test
  void generatesAndPacksTheSchema() throws Exception {
    Compilation compilation = project("struct Header { kind: u8; }").compile();

    assertThat(compilation).succeededWithoutWarnings();
    assertThat(compilation)
        .generatedSourceFile("demo.Header")
        .contentsAsUtf8String()
        .contains("record Header(int kind)");
    assertThat(compilation)
        .generatedSourceFile("demo.HeaderView")
        .contentsAsUtf8String()
        .contains("@SuppressWarnings(\"all\")");
    assertThat(compilation).generatedSourceFile("demo.HeaderWriter");
    assertThat(compilation)
        .generatedFile(StandardLocation.CLASS_OUTPUT, "META-INF/rtpgen/demo/index")
        .contentsAsUtf8String()
        .startsWith("language 1\n");
  }

  @Test
  void everySchemaErrorIsACompilerErrorAtTheEditedFile() throws Exception {
    Compilation compilation = project("struct A { x: u33x; }\nstruct Header { y: u31; }").compile();

    assertThat(compilation).hadErrorCount(2);
    assertThat(compilation)
        .hadErrorContaining("resources/demo/demo.rtpdl:2:15: error: unknown type u33x");
    assertThat(compilation).hadErrorContainingMatch("demo.rtpdl:3:\\d+: error: Header is 31 bits");
  }

  @Test
  void aMissingFileIsNamed() throws Exception {
    assertThat(new SchemaProject(root, "demo").naming("gone.rtpdl").compile())
        .hadErrorContaining("demo/gone.rtpdl");
  }

  @Test
  void aFileOfAnotherPackageIsRefused() throws Exception {
    SchemaProject project =
        new SchemaProject(root, "demo").schema("a.rtpdl", "package other; struct A { x: u8; }");

    assertThat(project.compile()).hadErrorContaining("package demo;");
  }

  @Test
  void twoDeclarationsThatGiveOneClassAreBothNamed() throws Exception {
    Compilation compilation = project("struct A { x: u8; }\nstruct AView { x: u8; }").compile();

    assertThat(compilation).hadErrorContainingMatch("demo.rtpdl:3:.*demo.AView.*demo.rtpdl:2:");
  }

  @Test
  void outputIsTheSameInAnotherFolder(@TempDir Path other) throws Exception {
    String schema =
        "package demo; union U { k: u8; d: bytes[..]; } struct M extends U(k = 1) { v: u8; }";

    List<String> first =
        sources(new SchemaProject(root, "demo").schema("a.rtpdl", schema).compile());

    assertThat(first).isNotEmpty();
    assertThat(sources(new SchemaProject(other, "demo").schema("a.rtpdl", schema).compile()))
        .isEqualTo(first);
  }

  private static List<String> sources(Compilation compilation) throws IOException {
    List<String> texts = new ArrayList<>();
    for (JavaFileObject file : compilation.generatedSourceFiles()) {
      texts.add(file.getCharContent(false).toString());
    }
    return texts;
  }

  @Test
  void awkwardNamesWork() throws Exception {
    check(
        """
        struct String {
          class: u8; size: u8; offset: u8; memory: u8; validate: u8; builder: u8; at: u8;
          frame: u8[2]; name: text[1]; list: List; thing: Object;
        }
        struct List { items: u8[1]; }
        struct Object { end: u8; }
        """,
        """
        byte[] bytes = {1, 2, 3, 4, 5, 6, 7, 8, 9, 'x', 10, 11};
        StringView view = new StringView().wrap(bytes);
        assert view.class_() == 1 && view.size() == 2 && view.offset() == 3 && view.memory() == 4;
        assert view.validate_() == 5 && view.frame(1) == 9 && view.thing().end() == 11;
        assert java.util.Arrays.equals(view.toValue().toBuilder().build().encode(), bytes);
        """);
  }

  @Test
  void unsignedValuesNeverComeOutNegative() throws Exception {
    check(
        "struct Wide { a: u8; b: u32; c: u64; d: i8; }",
        """
        byte[] ones = new byte[14];
        java.util.Arrays.fill(ones, (byte) -1);
        Wide wide = Wide.decode(ones);
        assert wide.a() == 255 && wide.b() == 4294967295L && wide.d() == -1;
        assert wide.c().toString().equals("18446744073709551615");
        """);
  }

  @Test
  void aColumnIsCopiedOutOfItsRows() throws Exception {
    check(
        "struct Samples(width: int) { head: u8; rows: uint(width)[2][..]; }",
        """
        byte[] bytes = {9, 1, 2, 3, 4, 5, 6, -1, -2};
        int[] column = new int[5];
        assert new SamplesView(16).wrap(bytes).rowsColumnTo(1, column, 1) == 2;
        assert java.util.Arrays.equals(column, new int[] {0, 0x0304, 0xfffe, 0, 0});
        assert new SamplesView(8).wrap(bytes).rowsColumnTo(0, column, 0) == 4;
        assert java.util.Arrays.equals(column, new int[] {1, 3, 5, 255, 0});
        """);
  }

  @Test
  void aLittleEndianBufferIsStillReadAndWrittenInNetworkOrder() throws Exception {
    check(
        "struct Words { a: u16; b: u32; c: i64; }",
        """
        var buffer = java.nio.ByteBuffer.allocateDirect(14).order(java.nio.ByteOrder.LITTLE_ENDIAN);
        new WordsWriter().a(0x0102).b(0x03040506).c(0x0708090a0b0c0d0eL).write(buffer, 0);
        for (int i = 0; i < 14; i++) assert buffer.get(i) == i + 1;
        assert new WordsView().wrap(buffer).toValue().equals(new Words(0x0102, 0x03040506, 0x0708090a0b0c0d0eL));
        """);
  }

  @Test
  void schemaTextStaysTextInJava() throws Exception {
    check(
        """
        /// */ \\u000a $L "quoted" ]] <script> {@code @param é
        @spec("*/ \\\\u000a $S", "<1>")
        struct Text {
          /// \\u002a/ class Evil {}
          x: u8 unit "*/ $T";
          require x == 0 else "*/ \\\\u000a $L \\" é {x}";
        }
        """,
        """
        java.lang.String message = Text.validate(new byte[] {7}).get(0).message();
        assert message.equals("*/ \\\\" + "u000a $L \\" \\u00e9 7") : message;
        """);
  }
}
