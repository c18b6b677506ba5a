package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.syntax.Limits;
import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Schemas up to each limit compile, and those beyond get one error, on half the usual stack. */
class LimitsTest {
  private static final int STACK_BYTES = 512 * 1024;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static String let(String expression) {
    return "struct A { n: u8; f: bool; reserved u7; xs: u8[1]; let x = "
        + expression
        + "; example \"010001\"; }";
  }

  private static String chain(int types) {
    return lines(types - 1, i -> "struct S" + i + " { s: S" + (i + 1) + "; example \"01\"; }")
        + "struct S"
        + (types - 1)
        + " { a: u8; }";
  }

  static Stream<Named<String>> within() {
    return Stream.of(
        Named.of("operators", let("n" + " + n".repeat(Limits.EXPRESSION_DEPTH - 1))),
        Named.of("negations", let("!".repeat(Limits.EXPRESSION_DEPTH - 1) + "f")),
        Named.of("conditionals", let("f ? n : ".repeat(Limits.EXPRESSION_DEPTH - 1) + "n")),
        Named.of(
            "brackets",
            let("(".repeat(Limits.BRACKET_DEPTH - 1) + "n" + ")".repeat(Limits.BRACKET_DEPTH - 1))),
        Named.of(
            "subscripts",
            let(
                "xs[".repeat(Limits.BRACKET_DEPTH - 1)
                    + "n"
                    + "]".repeat(Limits.BRACKET_DEPTH - 1))),
        Named.of(
            "calls",
            let(
                "min(1, ".repeat(Limits.BRACKET_DEPTH - 1)
                    + "n"
                    + ")".repeat(Limits.BRACKET_DEPTH - 1))),
        Named.of("types", chain(Limits.TYPE_DEPTH)),
        Named.of("members", "struct A {" + lines(Limits.MEMBERS, i -> "f" + i + ": u8;") + "}"));
  }

  static Stream<Named<String>> beyond() {
    int many = 20_000;
    return Stream.of(
        Named.of("file", " ".repeat(Limits.FILE_LENGTH + 1)),
        Named.of("name", "struct A { " + "a".repeat(many) + ": u8; }"),
        Named.of("one operator more", let("n" + " + n".repeat(Limits.EXPRESSION_DEPTH))),
        Named.of("operators", let("n" + " + n".repeat(many))),
        Named.of("alternatives", let("f" + " || f".repeat(many))),
        Named.of("negations", let("!".repeat(many) + "f")),
        Named.of("conditionals", let("f ? n : ".repeat(many) + "n")),
        Named.of("inner conditionals", let("f ? ".repeat(many) + "n" + " : n".repeat(many))),
        Named.of("range tests", let("n" + " in 1".repeat(many))),
        Named.of("dots", let("n" + ".n".repeat(many))),
        Named.of("brackets", let("(".repeat(many) + "n" + ")".repeat(many))),
        Named.of(
            "brackets in a message",
            "struct A { require true else \"{" + "(".repeat(many) + "}\"; }"),
        Named.of("values", "struct A { example \"\" { a: " + "[".repeat(many) + " } }"),
        Named.of("one type more", chain(Limits.TYPE_DEPTH + 1)),
        Named.of("types", chain(5000)),
        Named.of("members", "struct A {" + lines(Limits.MEMBERS + 1, i -> "f" + i + ": u8;") + "}"),
        Named.of(
            "lets that double",
            "struct A { a0: u8;"
                + lines(40, i -> "let a" + (i + 1) + " = a" + i + " + a" + i + ";")
                + "}"),
        Named.of(
            "lets in a row",
            "struct A { a0: u8;" + lines(400, i -> "let a" + (i + 1) + " = a" + i + " + 1;") + "}"),
        Named.of(
            "types that double",
            "struct S0 {}"
                + lines(30, i -> "struct S" + (i + 1) + " { a: S" + i + "; b: S" + i + "; }")
                + "struct T { s: S30; example \"\"; }"));
  }

  @ParameterizedTest
  @MethodSource("within")
  void accepts(String text) throws Exception {
    assertThat(compile(text).report()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("beyond")
  void refuses(String text) throws Exception {
    Compilation compilation = compile(text);
    assertWithMessage(compilation.report())
        .that(compilation.diagnostics().stream().map(Diagnostic::code).toList())
        .containsExactly(Code.LIMIT);
    assertThat(compilation.report().length()).isLessThan(1000);
  }

  @Test
  void aLongCycleIsOneError() throws Exception {
    String text = lines(5000, i -> "struct S" + i + " { s: S" + ((i + 1) % 5000) + "; }");
    assertThat(compile(text).diagnostics().stream().map(Diagnostic::code))
        .containsExactly(Code.TYPE_CYCLE);
  }

  @Test
  void theManualStatesEachLimit() throws IOException, IllegalAccessException {
    String page = Files.readString(Repository.root().resolve("docs/reference/diagnostics.md"));
    for (java.lang.reflect.Field limit : Limits.class.getFields()) {
      assertThat(page).contains(String.format(Locale.ROOT, "| %,d |", limit.getInt(null)));
    }
  }

  private static Compilation compile(String text) throws InterruptedException, ExecutionException {
    FutureTask<Compilation> task =
        new FutureTask<>(() -> SchemaCompiler.compile(List.of(new SchemaSource("a.rtpdl", text))));
    new Thread(null, task, "small-stack", STACK_BYTES).start();
    return task.get();
  }
}
