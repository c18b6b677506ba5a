package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.fuzz.Texts.lines;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.InProcess;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.syntax.Limits;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The limits of the compiler and the importer, in a 64 MB heap. The timeout only ends a hang. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SchemaLimitsTest {
  private static final String BORDER = " +" + "-+".repeat(32) + "\n";
  private static final String ROW = " |" + (" a" + " ".repeat(13) + "|").repeat(4) + "\n" + BORDER;

  private static Arguments past(String message, Supplier<String> text) {
    return Arguments.of(message, Named.of("text", text));
  }

  private static String struct(String body) {
    return "struct A { a: u8; xs: u8[..]; " + body + " }";
  }

  private static String fmtp(String body) {
    return "payload P \"audio/p\" { fmtp { " + body + " } }";
  }

  static Stream<Arguments> schemas() {
    return Stream.of(
        past("1048576 characters", () -> " ".repeat(5_000_000)),
        past("150000 tokens", () -> ";".repeat(1_000_000)),
        past("150000 tokens", () -> "///\n".repeat(250_000)),
        past("100 errors", () -> "?\n;".repeat(70_000)),
        past("100 errors", () -> "struct A { a: ; } ".repeat(20_000)),
        past(
            "100 errors",
            () -> lines(4000, "struct # { a: #x; }".replace("#", "N".repeat(90) + "#"))),
        past("100 characters", () -> struct("b".repeat(500_000) + ": u8;")),
        past("32 deep", () -> struct("let x = " + "(".repeat(100_000) + ";")),
        past("1000 operators", () -> struct("let x = a" + " + a".repeat(50_000) + ";")),
        past("100 operators deep", () -> struct("let x = a" + " - a".repeat(50_000) + ";")),
        past("100 operators deep", () -> struct("let x = " + "-".repeat(100_000) + "a;")),
        past("100 operators deep", () -> struct("let x = xs" + "[0]".repeat(40_000) + ";")),
        past("10000 terms", () -> struct("let x0 = a;" + lines(40, "let x% = x# + x#;"))),
        past(
            "10000 terms",
            () -> struct("let x = " + "(".repeat(20) + "a" + " in 1, 3 ? a : 2)".repeat(20) + ";")),
        past("8 lets", () -> struct(lines(1000, "let x# = x%;") + "let x1000 = a;")),
        past("32 deep", () -> lines(5000, "struct S# { s: S%; }") + "struct S5000 {}"),
        past("100000 fields", () -> lines(30, "struct S# { a: S%; b: S%; }") + "struct S30 {}"),
        past("2000 members", () -> "struct A {" + lines(30_000, "f#: u8;") + "}"),
        past("32 parameters", () -> "struct A(" + lines(10_000, "p#: int,") + "q: int) {}"),
        past("4096 constants", () -> "enum E: u16 {" + lines(30_000, "c# = #;") + "}"),
        past("100 ranges", () -> "struct A { a: u32 in " + lines(1000, "#,") + "1; }"),
        past("1024 arguments", () -> struct("let x = select(" + lines(10_000, "#,") + "1);")),
        past("1024 words", () -> fmtp("a: enum {" + lines(10_000, "w#,") + "};")),
        past("100 values", () -> struct("require a > 0 else \"" + "{a}".repeat(99_999) + "\";")),
        past("100 fmtp parameters", () -> fmtp(lines(1000, "p#: int;"))),
        past("100 parts", () -> "xr T \"t\" {" + lines(1000, "\":\" p#: int") + "}"),
        past("8 deep", () -> fmtp("a: " + "list(\",\") of ".repeat(20_000) + "int;")),
        past(
            "1024 members",
            () -> "union U { k: u16; }" + lines(8000, "struct S# extends U(k = #) {}")),
        past("16777216", () -> "struct A { xs: u8[4000000000]; }"),
        past("16777216", () -> "struct A { xs: u64[16777216]; }"),
        past("5000000 steps", () -> struct("example \"" + "00".repeat(500_000) + "\";")),
        past(
            "5000000 steps",
            () ->
                struct(
                    ("require " + lines(20, "all(i# in xs:") + "true" + ")".repeat(20))
                        + (" else \"no\"; example \"" + "00".repeat(9) + "\";"))),
        past(
            "5000000 steps",
            () ->
                lines(20, "struct S# { xs: S%[60]; }")
                    + "struct S20 {} struct T { s: S0; xs: u8[..]; example \""
                    + ("00".repeat(9) + "\"; }")));
  }

  private static Compilation compile(String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text)));
  }

  @Test
  void theHeapIsSmall() {
    assertThat(Runtime.getRuntime().maxMemory()).isAtMost(64L << 20);
  }

  @ParameterizedTest
  @MethodSource("schemas")
  void refusesASchema(String message, Supplier<String> text) {
    Compilation compilation = compile(text.get());
    assertThat(compilation.hasErrors()).isTrue();
    assertThat(compilation.report()).contains(message);
  }

  @Test
  void aFileOfTheMostTokensCompiles() {
    int structs = Limits.FILE_TOKENS / 12;
    assertThat(compile(lines(structs, "struct S# { a: u8; b: u16; }")).report()).isEmpty();
  }

  private static Compilation ring(String field) {
    return SchemaCompiler.compile(
        List.of(new SchemaSource("a.rtpdl", "package a; import p0.*;")),
        name -> {
          int number = Integer.parseInt(name.substring(1));
          String text = "package p#; import p%.*; struct S# { " + field + " }";
          String filled = text.replace("#", "" + number).replace("%", "" + (number + 1) % 3000);
          return List.of(new SchemaSource(name, filled));
        });
  }

  @Test
  void packagesMayImportEachOtherButTypesMayNotContainThemselves() {
    assertThat(ring("a: u8;").schema().structs()).hasSize(3000);
    assertThat(ring("next: S%;").diagnostics().stream().map(Diagnostic::code))
        .containsExactly(Code.TYPE_CYCLE);
  }

  static Stream<Arguments> specifications() {
    return Stream.of(
        past("8388608 bytes", () -> " ".repeat(8_400_000)),
        past("100000 lines", () -> "\n".repeat(8_000_000)),
        past("500 figures", () -> (BORDER + ROW + "\n").repeat(5000)),
        past("500 lines in the figure at line 1", () -> BORDER + ROW.repeat(5000)),
        past("500 fields in the figure at line 1", () -> BORDER + numbered(200)),
        past("5000 fields in its figures", () -> (BORDER + numbered(100) + "\n").repeat(20)));
  }

  @Test
  void aVeryLongLineIsCutShort() {
    byte[] text = ("+-".repeat(500_000) + "|").getBytes(UTF_8);
    assertThat(InProcess.run(new ByteArrayInputStream(text), "import", "-").err())
        .contains("lost its spacing");
  }

  private static String numbered(int rows) {
    return (ROW.replace('a', 'b') + ROW).repeat(rows / 2);
  }

  @ParameterizedTest
  @MethodSource("specifications")
  void refusesASpecification(String message, Supplier<String> text) {
    InProcess run =
        InProcess.run(new ByteArrayInputStream(text.get().getBytes(UTF_8)), "import", "-");
    assertThat(run.err()).contains("more than " + message);
    assertWithMessage(run.err()).that(run.status()).isEqualTo(1);
  }
}
