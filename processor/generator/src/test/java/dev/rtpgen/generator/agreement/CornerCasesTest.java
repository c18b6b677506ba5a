package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigInteger;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Corners that a short random run may miss, each with the right answer, for both back ends. */
class CornerCasesTest {
  private static final String TEXT =
      """
      package corners;
      struct Negated { x: i8; minus: i8 = 0 - x; }
      struct Ordered { a: u8; byteorder little if a == 1; b: i24; }
      struct Sentinel { width: u8; x: uint(width) unavailable 3; }
      struct Widths { width: u8; list: uint(width)[..]; }
      struct Blank(n: int) { data: bytes[n]; }
      struct Endless { list: Blank(0)[until index == 1]; }
      union Fixed { kind: u8; data: bytes[2]; }
      struct Loose extends Fixed(kind = 1) { list: u8[..]; }
      union Open { kind: u8; id: u16; data: bytes[..]; }
      struct Brief extends Open(kind = 1) { list: u8[..]; }
      struct Builder { a: u8; }
      struct Straddling { a: u48; reserved u48 = 1; b: u8 = 0; }
      struct Once { list: Blank(0)[until true]; }
      struct Defaulted(a: int, b: int default 2) { data: bytes[a + b]; }
      struct Flagged { given: bool; reserved u7; tail: bits[16] if given; }
      struct Speech { kind: u3; speech: bits[77]; }
      packed struct Shifted { n: ue; speech: bits[70 + n]; }
      struct Grid { given: bool; width: u7; rows: u8[width][1] if given; }
      struct Rest { kind: u8; rest: bytes[..] if kind == 1; }
      struct Rests { list: Rest[..]; }
      struct Ended { list: Rest[until 0]; }
      struct Maybe { kind: u8; more: u8 optional; }
      struct Maybes { list: Maybe[2]; }
      struct All { rest: bytes[..]; }
      struct Alls { list: All[2]; }
      struct Counted { n: u8; data: bytes[n]; }
      struct Holder { inner: Counted; last: u8; }
      struct List { java: Builder; dev: Builder[2]; c: u8; d: u8; }
      """;
  private static final Schema SCHEMA =
      SchemaCompiler.compile(List.of(new SchemaSource("corners.rtpdl", TEXT))).schema();
  private static final String REFUSED = "refused";

  private static URLClassLoader loader;

  @BeforeAll
  static void compile(@TempDir Path folder) throws Exception {
    loader = CompiledSchemas.load(List.of(SCHEMA), folder);
  }

  @AfterAll
  static void close() throws Exception {
    loader.close();
  }

  private static String encode(String type, Map<String, Value> fields) throws Exception {
    Struct struct = SCHEMA.struct(new TypeRef("corners", type));
    byte[] bytes =
        new Comparison(
                struct,
                Interpreter.of(SCHEMA, struct, Map.of()),
                new GeneratedCodec(new Dice(0), loader, struct, Settings.defaults(), Map.of()),
                new Records(SCHEMA, loader),
                new Tally())
            .encode(new Value.Fields(null, fields));
    return bytes == null ? REFUSED : HexFormat.of().formatHex(bytes);
  }

  private static Value number(long value) {
    return new Value.Int(BigInteger.valueOf(value));
  }

  private static Value numbers(long... values) {
    return new Value.Items(Arrays.stream(values).mapToObj(CornerCasesTest::number).toList());
  }

  @Test
  void aFormulaThatStartsWithZeroIsNotTakenForZero() throws Exception {
    assertThat(encode("Negated", Map.of("x", number(2)))).isEqualTo("02fe");
  }

  @Test
  void aNegativeNumberKeepsToItsBytesInEitherOrder() throws Exception {
    assertThat(encode("Ordered", Map.of("a", number(0), "b", number(-2)))).isEqualTo("00fffffe");
    assertThat(encode("Ordered", Map.of("a", number(1), "b", number(-2)))).isEqualTo("01feffff");
  }

  @Test
  void aSmallConstantInAWideFieldIsWrittenOnce() throws Exception {
    assertThat(encode("Straddling", Map.of("a", number(0)))).isEqualTo("00".repeat(11) + "0100");
  }

  @Test
  void aListMayAlwaysEndWithItsFirstElement() throws Exception {
    Value blank = new Value.Fields(null, Map.of("data", new Value.Text("")));
    assertThat(encode("Once", Map.of("list", new Value.Items(List.of(blank))))).isEmpty();
  }

  @Test
  void argumentsWithADefaultMayBeLeftOff() throws Exception {
    Class<?> type = loader.loadClass("corners.DefaultedView");
    View<?, ?> view = (View<?, ?>) type.getConstructor(long.class, long.class).newInstance(0L, 0L);
    type.getMethod("arguments", long.class).invoke(view, 1L);
    assertThat(view.wrap(new byte[9]).wireSize()).isEqualTo(3);
  }

  private static View<?, ?> view(String type) throws Exception {
    return (View<?, ?>) loader.loadClass("corners." + type + "View").getConstructor().newInstance();
  }

  private static Object get(Object view, String getter) throws Exception {
    return view.getClass().getMethod(getter).invoke(view);
  }

  @Test
  void aBitStringBehindAFlagCanBeCopiedOut() throws Exception {
    View<?, ?> view = view("Flagged").wrap(HexFormat.of().parseHex("80cafe"));
    byte[] copy = new byte[2];
    view.getClass().getMethod("tailCopyTo", byte[].class, int.class).invoke(view, copy, 0);
    assertThat(HexFormat.of().formatHex(copy)).isEqualTo("cafe");
  }

  @ParameterizedTest
  @CsvSource({"Speech, 3, 77", "Shifted, 3, 72", "Flagged, 8, 16"})
  void anyPartOfABitStringCanBeReadInPlace(String type, int start, int length) throws Exception {
    byte[] bytes = HexFormat.of().parseHex(length == 16 ? "80cafe" : "7b9d0ec4a1f3586e27d5");
    View<?, ?> view = view(type).wrap(bytes);
    Method part =
        view.getClass().getMethod(length == 16 ? "tailBits" : "speechBits", int.class, int.class);
    BigInteger all = new BigInteger(1, bytes);
    for (int at = 0; at <= length; at++) {
      for (int count = 0; count <= Math.min(64, length - at); count++) {
        BigInteger expected =
            all.shiftRight(8 * bytes.length - start - at - count).mod(BigInteger.TWO.pow(count));
        assertThat(part.invoke(view, at, count)).isEqualTo(expected.longValue());
      }
    }
    for (int[] outside : new int[][] {{-1, 1}, {length, 1}, {0, -1}, {0, 65}}) {
      Throwable thrown =
          assertThrows(
              InvocationTargetException.class, () -> part.invoke(view, outside[0], outside[1]));
      assertThat(thrown).hasCauseThat().isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void absentRowsHaveNoColumnsOfThePacketBefore() throws Exception {
    View<?, ?> view = view("Grid");
    assertThat(get(view.wrap(HexFormat.of().parseHex("820708")), "rowsColumns")).isEqualTo(2);
    assertThat(get(view.wrap(new byte[1]), "rowsColumns")).isEqualTo(0);
  }

  @Test
  void aFailedWrapEmptiesNestedViewsToo() throws Exception {
    View<?, ?> view = view("Holder");
    assertThat(view.tryWrap(HexFormat.of().parseHex("02070809"))).isTrue();
    assertThat(get(get(view, "inner"), "dataSize")).isEqualTo(2);
    assertThat(view.tryWrap(HexFormat.of().parseHex("020708"))).isFalse();
    assertThat(get(get(view, "inner"), "dataSize")).isEqualTo(0);
    assertThat(view.wrapError().field()).isEqualTo("last");
  }

  @Test
  void aSentinelMustFitAComputedWidth() throws Exception {
    Value none = new Value.Absent();
    assertThat(encode("Sentinel", Map.of("width", number(8), "x", none))).isEqualTo("0803");
    assertThat(encode("Sentinel", Map.of("width", number(0), "x", none))).isEqualTo(REFUSED);
  }

  @Test
  void aListThatCouldNotBeDecodedIsRefused() throws Exception {
    assertThat(encode("Widths", Map.of("width", number(0), "list", numbers(0)))).isEqualTo(REFUSED);
    Value blank = new Value.Fields(null, Map.of("data", new Value.Text("")));
    assertThat(encode("Endless", Map.of("list", new Value.Items(List.of(blank, blank)))))
        .isEqualTo(REFUSED);
  }

  @Test
  void anElementThatRunsToTheEndMustBeTheLastThingInItsList() throws Exception {
    Value open = new Value.Fields(null, Map.of("kind", number(1), "rest", new Value.Text("aa")));
    Value closed = new Value.Fields(null, Map.of("kind", number(2), "rest", new Value.Absent()));
    assertThat(encodeList("Rests", closed, open)).isEqualTo("0201aa");
    assertThat(encodeList("Rests", open, closed)).isEqualTo(REFUSED);
    assertThat(encodeList("Ended", closed)).isEqualTo("0200");
    assertThat(encodeList("Ended", open)).isEqualTo(REFUSED);

    Value with = new Value.Fields(null, Map.of("kind", number(1), "more", number(9)));
    Value without = new Value.Fields(null, Map.of("kind", number(2), "more", new Value.Absent()));
    assertThat(encodeList("Maybes", with, without)).isEqualTo("010902");
    assertThat(encodeList("Maybes", without, with)).isEqualTo(REFUSED);

    Value full = new Value.Fields(null, Map.of("rest", new Value.Text("aa")));
    Value empty = new Value.Fields(null, Map.of("rest", new Value.Text("")));
    assertThat(encodeList("Alls", full, empty)).isEqualTo("aa");
    assertThat(encodeList("Alls", empty, full)).isEqualTo(REFUSED);
  }

  private static String encodeList(String type, Value... elements) throws Exception {
    return encode(type, Map.of("list", new Value.Items(List.of(elements))));
  }

  @Test
  void aMemberMustHaveASizeThatItsUnionCanHave() throws Exception {
    assertThat(encode("Loose", Map.of("list", numbers(7, 8)))).isEqualTo("010708");
    assertThat(encode("Loose", Map.of("list", numbers(7)))).isEqualTo(REFUSED);
    assertThat(encode("Loose", Map.of("list", numbers(7, 8, 9)))).isEqualTo(REFUSED);
    assertThat(encode("Brief", Map.of("list", numbers(7)))).isEqualTo(REFUSED);
    assertThat(encode("Brief", Map.of("list", numbers(7, 8, 9)))).isEqualTo("01070809");
  }

  @Test
  void namesThatGeneratedCodeAlsoUsesWork() throws Exception {
    Value one = new Value.Fields(null, Map.of("a", number(1)));
    Value two = new Value.Items(List.of(one, one));
    assertThat(encode("List", Map.of("java", one, "dev", two, "c", number(2), "d", number(3))))
        .isEqualTo("0101010203");
  }
}
