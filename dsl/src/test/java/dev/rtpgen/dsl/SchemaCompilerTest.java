package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.dsl.syntax.RtpdlLexer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What valid schemas mean. */
class SchemaCompilerTest {
  private static Compilation compile(String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text)));
  }

  private static Struct structA(String text) {
    return compile(text).schema().struct(new TypeRef("", "A"));
  }

  private static Field field(String text, String name) {
    return structA(text).field(name).orElseThrow();
  }

  /** Taken from the lexer, so that a new keyword is covered as soon as it is added. */
  static Stream<String> words() {
    Stream<String> keywords =
        IntStream.rangeClosed(1, RtpdlLexer.VOCABULARY.getMaxTokenType())
            .mapToObj(RtpdlLexer.VOCABULARY::getLiteralName)
            .filter(Objects::nonNull)
            .map(literal -> literal.replace("'", ""))
            .filter(word -> word.matches("\\w+") && !word.matches("true|false|null|this"));
    return Stream.concat(
        keywords,
        Stream.of("size", "class", "offset", "length", "text", "count", "index", "it", "u8"));
  }

  @ParameterizedTest
  @MethodSource("words")
  void anyWordCanNameAField(String word) {
    String text =
        """
        struct A {
        WORD: u8 in 0..9;
        tail: bytes[WORD];
        require WORD != 3 else "{WORD}";
        example "01 ff" { WORD: 1, tail: "ff" }
        }""";
    assertThat(structA(text.replace("WORD", word)).fields().stream().map(Field::name))
        .containsExactly(word, "tail")
        .inOrder();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 2 * 3; 7",
        "10 - 3 - 2; 5",
        "1 << 2 + 1; 8",
        "1 | 6 & 3 ^ 4; 7",
        "-7 / 2; -4",
        "-7 % 4; 1",
        "5 / 0; 0",
        "0x1_F + 0b11 + 010; 44",
        "false ? 1 : true ? 2 : 3; 2",
        "true || false && false; true",
        "1 < 2 == 3 in 1..2, 4; false",
        "select(1, 10, 20) + select(2, 10, 20); 20",
        "max(1, min(5, 3)); 3",
        "n * (2 + 2); n * 4",
        "n in 1..n + 1, 7; n >= 1 && n <= n + 1 || n in 7",
        "mode == data; mode == data",
        "voice != mode; voice != mode",
        "size(this.data) + count(xs); size(data) + count(xs)",
        "sum(i in xs: xs[i] * i); sum(i in xs: xs[i] * i)",
      })
  void expressionsBindAndFoldAsDocumented(String written, String meant) {
    String text =
        "enum Mode: u8 { voice = 0; data = 1; } struct A { n: u8; mode: Mode; xs: u8[2]; data: bytes[1]; let x = "
            + written
            + "; }";
    assertThat(ExprText.of(structA(text).lets().get(0).value())).isEqualTo(meant);
  }

  @ParameterizedTest
  @CsvSource({
    "size, 1, 0",
    "size / 4 - 1, 4, 4",
    "(size - 8) / 4, 4, 8",
    "2 + size, 1, -2",
    "(size / 2 + 1) / 3 - 1, 6, 4"
  })
  void aSizeFormulaIsSolvedForTheSize(String formula, long scale, long bias) {
    Role.Size size =
        (Role.Size)
            field("struct A { size: u8 = " + formula + "; rest: bytes[..]; }", "size").role();
    assertThat(List.of(size.scale(), size.bias())).containsExactly(scale, bias).inOrder();
  }

  @Test
  void onlyTheFirstSizeFormulaEndsTheStruct() {
    Struct struct =
        structA("struct A { bits: u8 = size * 8; first: u8 = size; again: u8 = size; }");
    assertThat(struct.fields().stream().map(field -> field.role().getClass()))
        .containsExactly(Role.Derived.class, Role.Size.class, Role.Derived.class)
        .inOrder();
  }

  @Test
  void aRangeAfterAConditionGoesWhereItMakesSense() {
    String text =
        "struct A { f: bool; k: u7; own: u8 meaningful if f && k == 1 in 1..9 else warning; tested: u8 if k in 1..9; }";
    assertThat(field(text, "own").allowed())
        .isEqualTo(new Field.Allowed(List.of(new Range(1, 9)), Reaction.WARNING));
    assertThat(field(text, "own").meaningfulCondition().map(ExprText::of)).hasValue("f && k == 1");
    assertThat(field(text, "tested").allowed()).isNull();
    assertThat(field(text, "tested").condition().map(ExprText::of)).hasValue("k in 1..9");
  }

  @Test
  void byteOrderAppliesToLaterWideIntegers() {
    Struct struct =
        structA(
            "struct A(le: bool) { a: u16; byteorder little if le; b: u16; c: u8; d: u16le; byteorder big; e: u16; }");
    assertThat(
            struct.fields().stream().map(field -> ExprText.of(((Type.Int) field.type()).little())))
        .containsExactly("false", "le", "false", "true", "false")
        .inOrder();
  }

  @Test
  void untilNamesTheLatestElement() {
    Type.ListOf list =
        (Type.ListOf)
            field("struct E { more: bool; a: u7; } struct A { xs: E[until !it.more]; }", "xs")
                .type();
    assertThat(ExprText.of(((Extent.Until) list.extent()).condition()))
        .isEqualTo("!xs[index].more");
  }

  @Test
  void omittedArgumentsTakeTheirDefaults() {
    Type.Nested nested =
        (Type.Nested)
            field(
                    "struct A { b: B(1); } struct B(n: int in 1, 2, m: int default 7, f: bool default true) {}",
                    "b")
                .type();
    assertThat(nested.arguments())
        .containsExactly(new Expr.Literal(1), new Expr.Literal(7), Expr.TRUE)
        .inOrder();
  }

  @Test
  void selectingFieldsArePutWhereTheUnionHasThem() {
    Struct member =
        structA(
            """
            struct A extends U(kind = setting k default 9, sub in 1..2) { x: u1; y: u2; z: u8; }
            union U { head: u3; sub: u5; kind: u8; rest: bytes[..]; }""");
    assertThat(member.fields().stream().map(Field::name))
        .containsExactly("x", "y", "sub", "kind", "z")
        .inOrder();
    assertThat(member.fields().get(2).allowed().ranges()).containsExactly(new Range(1, 2));
    assertThat(member.fields().get(3).role()).isEqualTo(new Role.Setting("k", 9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "f; !f",
        "k == 1; k == 2",
        "k < 3; k >= 3",
        "k in 1..2 && f; !(k in 0..5)",
        "k == 1 || k == 2; k == 3"
      })
  void alternativesMayEachRunToTheEnd(String first, String second) {
    assertThat(
            compile(
                    "struct A { f: bool; k: u7; a: bytes[..] if "
                        + first
                        + "; b: u8[..] if "
                        + second
                        + "; }")
                .report())
        .isEmpty();
  }

  @Test
  void docsAreKeptAndSpecsInherited() {
    Struct struct =
        structA(
            """
            /// First.
            ///
            ///   Indented.
            @spec("RFC 1", "2")
            struct A {
              //// A ruler.
              // A remark.
              a: u8;
              @spec("RFC 3")
              /// After.
              require a > 0 else warning "{{a}} is " "{a}\\n";
            }""");
    Doc.Spec spec = new Doc.Spec("RFC 1", "2");
    assertThat(struct.doc()).isEqualTo(new Doc("First.\n\n  Indented.", spec));
    assertThat(struct.fields().get(0).doc()).isEqualTo(new Doc("", spec));
    Rule rule = struct.rules().get(0);
    assertThat(rule.doc()).isEqualTo(new Doc("After.", new Doc.Spec("RFC 3", "")));
    assertThat(
            rule.message().stream()
                .map(
                    part ->
                        part instanceof Rule.Shown shown
                            ? ExprText.of(shown.value())
                            : ((Rule.Text) part).text()))
        .containsExactly("{a} is ", "a", "\n")
        .inOrder();
  }

  @Test
  void exampleValuesTakeTheShapeOfJson() {
    Struct struct =
        structA(
            "enum M: u8 { on = 1; } struct A { m: M; raw: bytes[2]; example \"01\" \"ABCD\" { raw: \"AB CD\", m: 1 } }");
    assertThat(struct.examples().get(0).expected().fields())
        .containsExactly("m", new Value.Text("on"), "raw", new Value.Text("abcd"))
        .inOrder();
  }

  @Test
  void aUnionsExampleCanNameTheMember() {
    Struct union =
        structA(
            "union A { k: u8; v: u8; example \"0107\" M { x: 7 } } struct M extends A(k = 1) { x: u8; }");
    assertThat(union.examples().get(0).expected().member()).isEqualTo("M");
  }

  @Test
  void encodingsAndLineEndsMakeNoDifference() {
    String text = "/// Größe\nstruct A {\n\ta: u8; // ¼\n\tb: u9x;\n}\n";
    String clean = compile(text).report();
    assertThat(clean).contains("a.rtpdl:4:5:");
    assertThat(clean).contains("\n  \tb: u9x;\n  \t   ^~~\n");
    for (byte[] saved :
        List.of(
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            text.replace("\n", "\r").getBytes(ISO_8859_1),
            text.getBytes(UTF_16))) {
      assertThat(SchemaCompiler.compile(List.of(SchemaSource.of("a.rtpdl", saved))).report())
          .isEqualTo(clean);
    }
  }

  @Test
  void aSchemaWithErrorsIsNotHandedOut() {
    Compilation compilation = compile("struct A { a: u7; }");
    assertThat(compilation.diagnostics().stream().map(Diagnostic::line)).containsExactly(1);
    assertThat(assertThrows(IllegalStateException.class, compilation::schema))
        .hasMessageThat()
        .contains("A is 7 bits");
  }
}
