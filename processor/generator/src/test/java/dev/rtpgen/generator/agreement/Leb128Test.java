package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import java.math.BigInteger;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Known bytes, through the generated code and the interpreter. */
class Leb128Test {
  private static final Schema SCHEMA =
      compile(
              """
      package leb;
      struct Plain { n: leb128; }
      struct Body { data: bytes[..]; }
      struct Framed { length: leb128 = size(body); body: Body within length; }
      """)
          .schema();

  private static URLClassLoader loader;

  private static Compilation compile(String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource("leb.rtpdl", text)));
  }

  @BeforeAll
  static void load(@TempDir Path folder) throws Exception {
    loader = CompiledSchemas.load(List.of(SCHEMA), folder);
  }

  @AfterAll
  static void close() throws Exception {
    loader.close();
  }

  private static Comparison both(String type) throws Exception {
    Struct struct = SCHEMA.struct(new TypeRef("leb", type));
    return new Comparison(
        struct,
        Interpreter.of(SCHEMA, struct, Map.of()),
        new GeneratedCodec(new Dice(0), loader, struct, Settings.defaults(), Map.of()),
        new Records(SCHEMA, loader),
        new Tally());
  }

  private static Value.Fields plain(long n) {
    return new Value.Fields(null, Map.of("n", new Value.Int(BigInteger.valueOf(n))));
  }

  /** The numbers from 2 to 12857 are the examples of DWARF 4, figure 22. */
  @ParameterizedTest
  @CsvSource({
    "0, 00",
    "2, 02",
    "127, 7f",
    "128, 8001",
    "129, 8101",
    "130, 8201",
    "12857, b964",
    "72057594037927935, ffffffffffffff7f"
  })
  void numbersHaveTheirShortestForm(long n, String hex) throws Exception {
    assertThat(both("Plain").decode(HexFormat.of().parseHex(hex))).isEqualTo(plain(n));
    assertThat(HexFormat.of().formatHex(both("Plain").encode(plain(n)))).isEqualTo(hex);
  }

  @Test
  void aPaddedNumberIsReadAndOneOutOfRangeRefused() throws Exception {
    assertThat(both("Plain").decode(HexFormat.of().parseHex("858000"))).isEqualTo(plain(5));
    assertThat(both("Plain").encode(plain(1L << 56))).isNull();
    assertThat(both("Plain").encode(plain(-1))).isNull();
    for (String hex : List.of("", "80", "808080808080808000")) {
      DecodeException e =
          assertThrows(
              DecodeException.class, () -> both("Plain").decode(HexFormat.of().parseHex(hex)));
      assertThat(e).hasMessageThat().contains("cut short or longer than 8 bytes");
    }
  }

  @ParameterizedTest
  @CsvSource({"127, 7f", "128, 8001", "300, ac02"})
  void aLengthGrowsWithTheStructAfterIt(int size, String length) throws Exception {
    byte[] bytes = HexFormat.of().parseHex(length + "55".repeat(size));
    assertThat(both("Framed").encode(both("Framed").decode(bytes))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n: leb128 = size - 1; | must be one of u1 to u32",
        "n: leb128 = size(n); | its size depends on size(n)",
        "n: leb128 = size(x); x: u8[..] within n; align 4; | its size depends on size(x)"
      })
  void aLengthThatWouldDependOnItselfIsRefused(String fields, String message) {
    assertThat(compile("struct S { " + fields + " }").diagnostics().toString()).contains(message);
  }

  @Test
  void aReleasedSchemasOwnTypeKeepsTheName() {
    Schema schema = compile("struct leb128 { a: u8; } struct S { x: leb128; }").schema();
    assertThat(schema.struct(new TypeRef("", "S")).fields().get(0).type())
        .isInstanceOf(Type.Nested.class);
  }
}
