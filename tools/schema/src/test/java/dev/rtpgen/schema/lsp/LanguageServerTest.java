package dev.rtpgen.schema.lsp;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.build.SourceSet;
import dev.rtpgen.dsl.build.StaleOutput;
import dev.rtpgen.schema.sources.SchemaPaths;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageServerTest {
  private static final String RADIO =
      """
      package radio;
      enum Mode: u2 { voice = 0; data = 1; }
      struct Entry { more: bool; kind: u7; }
      /// One frame.
      struct Frame {
        mode:    Mode;
        /// How loud it is.
        level:   u6 in 0..50 unit "dB";
        entries: Entry[until !it.more];
        gain:    u8 if mode == data;
        data:    u16;
        for i in entries require entries[i].kind < level else "\uD83D\uDCFB {entries[i].kind} is over {level}";
        example "05 01 0002" { mode: voice, level: 5, entries: [{ more: false, kind: 1 }] }
      }
      payload Radio "audio/x-radio" {
        fmtp {
          "max-level": int;
          variant: enum { plain, rich } default plain;
          require max_level < 9 || variant == rich else "too loud";
        }
        body Frame;
      }
      """;

  @TempDir Path folder;
  @TempDir Path cache;
  private Editor editor;

  @BeforeEach
  void start() {
    editor = new Editor(folder, cache);
  }

  @AfterEach
  void stop() {
    editor.close();
  }

  private Editor open(String text) {
    return editor.open(folder.resolve("radio.rtpdl"), text);
  }

  /** The sample, with the cursor where {@code marked} has it. */
  private Editor at(String marked) {
    return with(marked.replace("^", ""), marked);
  }

  private Editor with(String old, String marked) {
    assertThat(RADIO).contains(old);
    return open(RADIO.replaceFirst(Pattern.quote(old), marked));
  }

  private Editor typing(String line) {
    return with("  data:    u16;", line + "\n  data:    u16;");
  }

  @Test
  void diagnosticsCountColumnsAsEditorsDo() {
    assertThat(open(RADIO).diagnostics()).isEmpty();
    assertThat(open("/* \uD83D\uDCFB */ struct A { a: u9x; }\r\n").diagnostics())
        .containsExactly("0:23 unknown-type");
  }

  @Test
  void hoverGivesWidthRangeDocsAndDiagram() {
    String hover = at("< lev^el").hover();
    for (String fact :
        List.of(
            "How loud it is.",
            "Bit offset: 2",
            "Width: 6 bits",
            "Range: 0 to 50",
            "Unit: dB",
            "| M |   level   |")) {
      assertThat(hover).contains(fact);
    }
    assertThat(at("body Fr^ame").hover()).contains("One frame.");
    assertThat(at("mode:    Mo^de").hover()).contains("data = 1");
  }

  @Test
  void hintsStopAtAFieldThatIsHalfTyped() {
    List<String> before =
        List.of("2 bit 0", "2 bit 1", "5 bit 0", "7 bit 2", "8 bit 8", "9 after entries");
    assertThat(open(RADIO).hints())
        .isEqualTo(Stream.concat(before.stream(), Stream.of("10 after gain")).toList());
    for (String line :
        List.of("  next", "  next:", "  next: u", "  next: bytes[", "  next: Ent;")) {
      assertWithMessage(line).that(typing(line).hints()).isEqualTo(before);
    }
    assertThat(typing("  require level >").hints()).contains("11 after gain");
    assertThat(open("struct A { a: u8; b: }\nstruct B { x: A;\ny: u8; }").hints())
        .containsExactly("0 bit 0", "1 bit 0");
  }

  @Test
  void completesByPlace() {
    assertThat(typing("  next: ^").completions()).containsAtLeast("u8", "bytes", "Entry", "Mode");
    assertThat(typing("  next: u8 ^").completions())
        .containsAtLeast("if", "optional", "within", "unit");
    assertThat(typing("  next: u8 ^").completions()).containsNoneOf("struct", "Entry", "fmtp");
    assertThat(typing("  req^").completions()).containsAtLeast("require", "reserved", "let");
    assertThat(typing("  next: bytes[le^").completions())
        .containsAtLeast("level", "count", "until");
    assertThat(typing("  require entries[0].^").completions()).containsExactly("more", "kind");
    assertThat(typing("  next: Entry[until it.^").completions()).containsExactly("more", "kind");
    assertThat(typing("  require mode == ^").completions().subList(0, 2))
        .containsExactly("voice", "data");
    assertThat(typing("  example \"00\" { entries: [{ ^ }] }").completions())
        .containsExactly("more", "kind");
    assertThat(typing("  // le^").completions()).isEmpty();
    assertThat(with("  body Frame;", "  ^").completions()).containsAtLeast("rate", "body", "fmtp");
    assertThat(with("int;", "^").completions()).containsAtLeast("int", "flag", "list");
    assertThat(open(RADIO + "^").completions()).containsAtLeast("struct", "payload", "enum");
    assertThat(open("struct A {\n  a: u8;\n  ^").completions()).contains("reserved");
  }

  @Test
  void renameReachesMessagesExamplesAndNothingElse() {
    assertThat(editor.after(at("ki^nd: u7").rename("sort")))
        .isEqualTo(RADIO.replace("kind", "sort"));
    assertThat(editor.after(at("it.mo^re").rename("go"))).isEqualTo(RADIO.replace("more", "go"));
    assertThat(editor.after(at("== da^ta").rename("text")))
        .isEqualTo(RADIO.replace("data = 1", "text = 1").replace("== data", "== text"));
    assertThat(editor.after(at("== ri^ch").rename("full")))
        .isEqualTo(RADIO.replace("rich", "full"));
    assertThat(editor.after(at("max_le^vel").rename("top")))
        .isEqualTo(RADIO.replace("max_level", "top").replace("\"max-level\"", "top \"max-level\""));
    assertThat(editor.after(open("struct A {\n  ^n: u8;\n  b: bytes[n +\n}").rename("m")))
        .isEqualTo("struct A {\n  m: u8;\n  b: bytes[m +\n}");
    assertThat(assertThrows(CompletionException.class, () -> at("ki^nd: u7").rename("more")))
        .hasMessageThat()
        .contains("would cause an error");
  }

  @Test
  void frameLinesNameTheBodysFields() {
    String schema =
        """
        struct Piece { start: bool; reserved u7; data: bytes[..]; }
        payload Cut "video/x-cut" {
          body Piece;
          frame { piece data first if start last if marker; }
        }
        """;
    assertThat(editor.after(open(schema.replace("if start", "if st^art")).rename("go")))
        .isEqualTo(schema.replace("start", "go"));
    assertThat(open(schema.replace("first if start last if marker;", "^")).completions())
        .containsAtLeast("first", "last", "size");
  }

  @Test
  void followsTypesAcrossFilesButNotIntoAnOldCopy() throws IOException {
    Path user =
        Files.writeString(
            Files.createDirectory(folder.resolve("u")).resolve("user.rtpdl"),
            "package user;\nimport radio.Entry;\nstruct Two { e: Entry[2]; f: radio.Entry; }");
    Files.writeString(folder.resolve("old.rtpdl"), RADIO);
    assertThat(at("struct En^try").diagnostics()).isEmpty();
    editor.open(user, Files.readString(user).replace("Entry[", "En^try["));
    Files.delete(folder.resolve("old.rtpdl"));
    WorkspaceEdit edit = at("struct En^try").rename("Item");
    assertThat(edit.getChanges().get(user.toUri().toString())).hasSize(3);
    ReferenceParams uses =
        new ReferenceParams(editor.document, editor.cursor, new ReferenceContext(false));
    assertThat(editor.server.references(uses).join()).hasSize(4);
  }

  @Test
  void goesIntoAJarOfTheProjectsClassPath() throws IOException {
    Path jar = cache.resolve("radio.jar");
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
      Path packed = Files.createDirectories(zip.getPath("META-INF/rtpgen/radio"));
      Files.writeString(packed.resolve("index"), "language 1\nradio.rtpdl\n");
      Files.writeString(packed.resolve("radio.rtpdl"), RADIO);
    }
    Files.writeString(folder.resolve("pom.xml"), "");
    SourceSet none =
        new SourceSet(
            List.of(), folder.resolve("target/classes"), folder.resolve("target/generated"));
    StaleOutput.remove(none, none, List.of(jar), "", folder.resolve("target/rtpgen"));

    String imported = "package user;\n\nimport radio.Entry;\nstruct Two { e: Entry; }";
    assertThat(open("package user;\nstruct Two { e: En^try; }").fixes())
        .containsEntry("Import radio.Entry", imported);
    assertThat(editor.items().stream().map(CompletionItem::getDetail))
        .contains("import radio.Entry");
    assertThat(open("package user;\nimport radio.^").completions()).contains("Frame");
    Location found = open(imported.replace(": Entry", ": En^try")).definition().get(0);
    assertThat(Editor.place(found.getRange())).isEqualTo("2:7");
    Path copy = Path.of(URI.create(found.getUri()));
    assertThat(Files.readString(copy)).isEqualTo(RADIO);
    assertThat(assertThrows(CompletionException.class, () -> editor.rename("Item")))
        .hasMessageThat()
        .contains("in a jar");
    assertThat(editor.open(copy, RADIO).diagnostics()).isEmpty();
  }

  @Test
  void fixesAreCodeActions() {
    String[][] brokenAndFixed = {
      {"struct A { a: u8x; }", "struct A { a: u8; }"},
      {"struct A { level: u8; b: bytes[levl]; }", "struct A { level: u8; b: bytes[level]; }"},
      {"struct A {\n  a: u8\n  b: u8;\n}", "struct A {\n  a: u8;\n  b: u8;\n}"},
      {"struct A {\n  a: u8;\nstruct B { b: u8; }", "struct A {\n  a: u8;\n}\nstruct B { b: u8; }"},
      {
        "struct A { a: u8; require a > 1 else \"x;\n}",
        "struct A { a: u8; require a > 1 else \"x\";\n}"
      },
      {"strct A { a: u8; }", "struct A { a: u8; }"},
      {"struct A {\n  a: u3; // low\n}", "struct A {\n  a: u3; // low\n  reserved u5;\n}"},
      {"struct A { a: u3; b: bytes[1]; }", "struct A { a: u3; reserved u5; b: bytes[1]; }"},
      {"struct A { a: u8; b: u3 if a > 0; }", "packed struct A { a: u8; b: u3 if a > 0; }"},
      {"struct A { a: u8 in 5..1; }", "struct A { a: u8 in 1..5; }"},
      {
        "struct A { a: u8; require a = 1 else \"x\"; }",
        "struct A { a: u8; require a == 1 else \"x\"; }"
      },
      {
        "struct A { a: u8; requre a > 1 else \"x\"; }",
        "struct A { a: u8; require a > 1 else \"x\"; }"
      },
    };
    for (String[] pair : brokenAndFixed) {
      assertWithMessage(pair[0]).that(open(pair[0]).fixes().values()).contains(pair[1]);
    }
    assertThat(open("struct A { a: bytes; }").fixes().keySet())
        .doesNotContain("Change to bytes[n]");
  }

  /** Actions are read from the wording of each fix, so rewording one must not lose its action. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      struct A { a: u8;                                      | Add '}'
      struct A { a: u8; } }                                  | Remove it
      struct A { a: u8; } /* note                            | Add */
      struct Abc { a: u8; } struct B { a: Abd; }             | Change to Abc
      struct A { a: u70; reserved u2; }                      | Change to bits[70]
      struct A { a: bytes; }                                 | Change to bytes[..]
      struct A { a: ue; }                                    | Make the struct packed
      struct A { n: u8 = size / 4; a: u8; }                  | Add align 4;
      struct A { a: u8[2]; require a > 1 else "x"; }         | Change to count(a)
      struct A { a: bytes[2]; require a > 1 else "x"; }      | Change to size(a)
      struct A { a: u8; require a > 1 else warnin "x"; }     | Change to warning
      payload P "audio/x" { fmtp { max-fr: int; } }          | Change to "max-fr"
      payload P "audio/x" { fmtp { a: bool; } }              | Change to flag
      payload P "audio/x" { fmtp { a: int optional default 1; } } | Remove optional
      payload P "audio/x" { answer minimum; }                | Change to same
      """)
  void eachWordingOfAFixGivesItsAction(String broken, String title) {
    assertThat(open(broken).fixes()).containsKey(title);
  }

  @Test
  void everyRequestIsAnsweredAtEveryStageOfTyping() {
    String body = "  data:    u16;";
    for (int typed = 0; typed < RADIO.length(); typed += Integer.getInteger("stride", 13)) {
      String start = RADIO.substring(0, typed) + "^";
      for (String text : List.of(start, start + RADIO.substring(RADIO.indexOf('\n', typed)))) {
        assertWithMessage(text).that(open(text).diagnostics()).isNotNull();
        editor.hover();
        editor.completions();
        editor.definition();
        editor.fixes();
        if (typed > RADIO.indexOf(body)) {
          assertWithMessage(text).that(editor.hints()).contains("7 bit 2");
          assertWithMessage(text)
              .that(editor.outline().get(2).getChildren().get(1).getName())
              .isEqualTo("level");
        }
      }
    }
  }

  /** Holds the server to the language as it grows: the catalogue uses every construct. */
  @Test
  void everyUseOfADeclaredNameInTheCatalogueIsResolved() throws IOException {
    Workspace workspace = new Workspace(SchemaLibrary.EMPTY, cache);
    workspace.folders.add(Repository.root().resolve("runtime"));
    NameResolver resolver = new NameResolver(workspace);
    List<String> unresolved = new ArrayList<>();
    int resolved = 0;
    for (Path path : SchemaPaths.filesBelow(Repository.root().resolve("runtime"))) {
      for (TreeNode name : workspace.file(path).names) {
        if (resolver.declarationOf(name).isPresent()) {
          resolved++;
        } else if (!NameResolver.isWord(name)
            && !name.parent().rule().equals("qualifiedName")
            && !name.text()
                .matches(
                    "it|index|size|rate|channels|warning|error|Unknown|marker|sequence|number")) {
          unresolved.add(path.getFileName() + ":" + Editor.place(name.range()) + " " + name.text());
        }
      }
    }
    assertThat(unresolved).isEmpty();
    assertThat(resolved).isGreaterThan(2000);
  }
}
