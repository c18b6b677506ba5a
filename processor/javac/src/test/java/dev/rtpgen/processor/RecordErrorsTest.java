package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordErrorsTest {
  /** A line with a comment must have just one error, which contains the comment; others none. */
  private static final String BAD =
      """
      class Bad {
        @Layout record Good(byte a) {}
        GoodView generatedAllTheSame;
        @Layout record Narrow(
            @Bits(32) int ssrc, // int is too narrow for ssrc, whose values need 33 bits with the sign
            @Bits(8) byte small, // make it int, or make the field signed
            @Bits(64) long stamp, // make it BigInteger
            @Bits(16) List<Short> samples) {} // Short is too narrow
        @Layout record Absence(boolean on, @Before(reserved = 7)
            @Field(when = "on") int level, // level can be absent, which int cannot show
            OptionalInt always) {} // always is an Optional, but is never absent
        @Layout record Types(
            double ratio, // cannot be of type double
            int[] numbers, // byte[] is the only array
            Date date, // java.util.Date has no layout
            List<?> things, // must say just what it holds
            List<String> names, // a list cannot hold String
            Plain plain, // the record demo.Bad.Plain needs @Layout
            Thread.State state, // needs @Bits on its declaration
            @Bits(2) boolean flag, // a boolean is one bit
            @Field(length = "2") int number, // length is for a List
            @Param(in = "1") int parameter, // @Param means nothing here
            @Before(reserved = 1, align = 2) byte two, // just one of reserved, align, flag and name
            @After(name = "n", bits = 8) byte last) {} // needs a constant or a formula
        record Plain(int a) {}
        @Layout record UsesBadOnes(Types types, Narrow narrow) {}
        @Layout record Expressions(@Bits(8) int itemCount,
            @Field(length = "itemCuont") List<Byte> items) {} // did you mean item_count?
        @Layout record Syntax(
            @Bits(8) @Field(in = "0..") int range) {} // [syntax]
        @Layout record Partial(@Bits(3) int a) {} // Partial is 3 bits
        @Layout record Loop(
            List<Loop> more) {} // [type-cycle]
        @Layout private record Hidden(byte a) {} // Hidden is private
        @Layout record Generic<T>(byte a) {} // cannot have type parameters
        @Layout static class NoRecord {} // are for records
        record Forgotten(@Bits(8) int a) {} // Forgotten needs @Layout
        @Layout(selector = "kind = 1") record NoUnion(byte a) {} // must implement just one union's interface
        @Bits(2) enum Partly { A, B } // Partly has no constant for 2
        @Bits(1) enum TooMany { A, B,
            C } // [out-of-range]
        @Encoding(value = "audio/x-a", rate = "8000") record Parameters(
            @Param(optional = true) int mode, // mode can be left out, which int cannot show
            @Param(in = "0..300") byte level, // cannot hold every value of level
            Half half) {} // the component second has no place
        @Group("<first>") record Half(int first, int second) {}
        @Encoding("audio/x-b") record NoRate(int mode) {} // nowhere to keep the stream's rate
        @Encoding("audio/x-c") record Misplaced(
            long rate, // rate must be of type int
            @Bits(8) int bits, // @Bits means nothing here
            Plain plain) {} // has no text in SDP
      }
      """;

  @TempDir Path root;

  @Test
  void eachErrorSitsOnItsLineAndStopsNothingElse() throws Exception {
    DiskProject project = new DiskProject(root).java("demo.Bad", BAD);

    List<String> errors = project.diagnostics();

    List<String> lines = BAD.lines().toList();
    for (int line : IntStream.rangeClosed(1, lines.size()).toArray()) {
      String[] parts = lines.get(line - 1).split("// ", -1);
      List<String> here =
          errors.stream().filter(error -> error.startsWith("Bad.java:" + line + ":")).toList();
      assertWithMessage("%s among %s", parts[0], String.join("\n", errors))
          .that(here)
          .hasSize(parts.length - 1);
      here.forEach(error -> assertThat(error).contains(parts[1]));
    }
    assertThat(errors.stream().filter(error -> !error.startsWith("Bad.java:")).toList()).isEmpty();
    assertThat(project.generated()).containsExactly("GoodCodec", "GoodView", "GoodWriter");
  }

  @Test
  void aTypeFromALaterRoundIsWaitedFor() throws Exception {
    new DiskProject(root)
        .processor(
            new OtherProcessor()
                .inRound(1, "demo.Step", "class Step {}")
                .inRound(
                    2,
                    "demo.Late",
                    "@dev.rtpgen.core.annotation.Layout record Late(byte value) {}"))
        .schema("demo", "union Item { kind: u8; data: bytes[..]; }")
        .java(
            "demo.Early",
            """
            @Layout(selector = "kind = 1")
            record Early(@Before(reserved = 4) @Before(name = "four", bits = 4, is = "4") Late late) implements Item {}
            """)
        .check("demo", "same(Item.decode(hex(\"01 04 07\")), new Early(new Late((byte) 7)));");
  }

  @Test
  void aConstantFromALaterRoundIsWaitedFor() throws Exception {
    new DiskProject(root)
        .processor(
            new OtherProcessor().inRound(1, "demo.Widths", "interface Widths { int ID = 16; }"))
        .java("demo.Early", "@Layout record Early(@Bits(Widths.ID) int id) {}")
        .check("demo", "same(EarlyCodec.decode(hex(\"0102\")), new Early(258));");
  }

  @Test
  void aMemberThatComesAfterItsPackageIsListedIsAnError() throws Exception {
    DiskProject project =
        new DiskProject(root)
            .processor(
                new OtherProcessor()
                    .inRound(
                        2,
                        "demo.Late",
                        "@dev.rtpgen.core.annotation.Layout(selector = \"kind = 1\") record Late(byte a) implements Item {}"))
            .schema("demo", "union Item { kind: u8; data: bytes[..]; }");

    assertThat(String.join("\n", project.diagnostics()))
        .contains("demo.UnionMembers was already generated");
  }

  @Test
  void aTypeThatNeverComesIsAnErrorAtItsComponent() throws Exception {
    DiskProject project =
        new DiskProject(root).java("demo.Early", "@Layout record Early(byte a,\n Never never) {}");

    assertThat(project.diagnostics())
        .contains(
            "Early.java:2: cannot find the type Never, and no round of processing generated it");
  }

  @Test
  void twoRecordsOfOneNameAreBothNamed() throws Exception {
    DiskProject project =
        new DiskProject(root)
            .java("demo.A", "class A { @Layout record Header(byte a) {} }")
            .java("demo.B", "class B { @Layout record Header(byte b) {} }");

    assertThat(String.join("\n", project.diagnostics()))
        .containsMatch("^B.java:1: .*Header.*demo.A.Header");
  }

  @Test
  void aSchemaCannotUseAHiddenRecordOfAnotherPackage() throws Exception {
    DiskProject project =
        new DiskProject(root)
            .java("one.Hidden", "@Layout record Hidden(byte a) {}")
            .schema("two", "struct User { h: one.Hidden; }");

    assertThat(String.join("\n", project.diagnostics())).contains("one.Hidden is not public");
  }
}
