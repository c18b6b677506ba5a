package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.dsl.syntax.Limits;
import dev.rtpgen.generator.GeneratedCode;
import dev.rtpgen.generator.JavaGenerator;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Declarations that outgrow a JVM method, a record's constructor or a string constant. */
class LargeSchemasTest {
  /** Each has ten members. The default keeps the test short; the limit allows 200. */
  private static final int GROUPS = Integer.getInteger("rtpgen.groups", 50);

  private static final String GROUP =
      """
      n#: u8 = count(l#); l#: Pair[n#]; h#: bool; reserved u7; o#: u16 in 1..9, 300 if h#;
      t#: u8[until 0xff]; p#: Pair; b#: bytes[p#.a];
      require o# != 2 else "o# is {o#}"; for i in l# require l#[i].a < 9 else warning "high";
      """;
  private static final String GROUP_HEX = "01" + "0304" + "80" + "0005" + "07ff" + "0100" + "aa";
  private static final String LONG_TEXT = "\u20ac\\n\\\"x".repeat(25_000);
  private static final String LONG_NAME = "a_long_name_that_is_repeated_in_the_error_text_";

  private static Schema schema;
  private static URLClassLoader loader;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  private static String fields(int count, String line) {
    return lines(count, i -> line.replace("#", Integer.toString(i)));
  }

  private static Schema compile(String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource("large.rtpdl", "package large;" + text)))
        .schema();
  }

  @BeforeAll
  static void compileAll(@TempDir Path folder) throws Exception {
    schema =
        compile(
            "struct Pair { a: u8; b: u8; }"
                + ("struct Fullest {" + fields(127, "f#: u32;") + "}")
                + ("struct Overfull {" + fields(127, "f#: u32;") + "g: u8; }")
                + ("struct Flat {" + fields(Limits.MEMBERS, LONG_NAME + "#: u8 in 0..9;") + "}")
                + ("struct Mixed {" + fields(GROUPS, GROUP) + "}")
                + ("union Shared {" + fields(300, "f#: Pair;") + "}")
                + ("packed struct Codes {" + fields(300, "f#: ue;") + "}")
                + ("struct Wordy { a: u8; require a == 0 else \"" + LONG_TEXT + "{a}\"; }")
                + ("payload Many \"audio/many\" { fmtp { word: enum {"
                    + fields(Limits.CHOICES, "w#,")
                    + "};")
                + (fields(Limits.TEXT_PARTS - 1, "p#: int in 0..9999999999 default #;") + "} }")
                + ("enum Full: u11 {" + fields(2048, "c# = #;") + "}")
                + ("enum Sparse: u32 {"
                    + lines(
                        Limits.ENUM_CONSTANTS, i -> "c" + i + " = " + (4095L - i) * 1_000_000 + ";")
                    + "}"));
    loader = CompiledSchemas.load(List.of(schema), folder);
  }

  @AfterAll
  static void close() throws Exception {
    loader.close();
  }

  private static Object create(String name) throws ReflectiveOperationException {
    return loader.loadClass("large." + name).getConstructor().newInstance();
  }

  private static View<?, ?> view(String struct) throws ReflectiveOperationException {
    return (View<?, ?>) create(struct + "View");
  }

  @SuppressWarnings("unchecked") // Only values of this struct are given to the writer.
  private static byte[] encode(String struct, Object value) throws ReflectiveOperationException {
    return ((Writer<Object>) create(struct + "Writer")).set(value).toByteArray();
  }

  private static Object get(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static Interpreter interpreter(String struct) {
    return Interpreter.of(schema, schema.struct(new TypeRef("large", struct)), Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "Fullest, 01020304, 508, f126=16909060]",
    "Overfull, 07, 509, 'f126=117901063, g=7]'",
    "Flat, 09, 2000, ErrorText1999=9]",
    "Shared, 0102, 600, 'f299=Pair[a=1, b=2]]'",
    "Codes, 492492, 114, f299=1]"
  })
  void decodesToAValueThatEncodesBack(String struct, String unit, int size, String end)
      throws Exception {
    byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex(unit.repeat(size)), size);
    View<?, ?> view = view(struct).wrap(bytes);
    Object value = view.toValue();
    assertThat(value.toString()).endsWith(end);
    assertThat(value).isEqualTo(view.toValue());
    assertThat(value.hashCode()).isEqualTo(view.toValue().hashCode());
    assertThat(value.getClass().isRecord()).isEqualTo(struct.equals("Fullest"));
    assertThat(encode(struct, value)).isEqualTo(interpreter(struct).encode(valueOf(struct, bytes)));
  }

  private static Value valueOf(String struct, byte[] bytes) {
    return interpreter(struct).decode(bytes).value();
  }

  @Test
  void aBuilderDoesNotChangeTheValuesThatItMade() throws Exception {
    Object zero = view("Overfull").wrap(new byte[509]).toValue();
    Object builder = get(zero, "toBuilder");
    builder.getClass().getMethod("g", int.class).invoke(builder, 5);
    Object five = get(builder, "build");
    builder.getClass().getMethod("g", int.class).invoke(builder, 6);
    assertThat(List.of(get(zero, "g"), get(five, "g"))).containsExactly(0, 5).inOrder();
    assertThat(five).isNotEqualTo(zero);
  }

  @Test
  void variableFieldsAndRulesWorkToTheLastOne() throws Exception {
    byte[] bytes = HexFormat.of().parseHex(GROUP_HEX.repeat(GROUPS));
    View<?, ?> view = view("Mixed").wrap(bytes);
    assertThat(view.validate()).isEmpty();
    assertThat(get(view.toValue(), "o" + (GROUPS - 1))).isEqualTo(5);
    assertThat(encode("Mixed", view.toValue())).isEqualTo(bytes);

    bytes[1] = 9;
    bytes[bytes.length - 6] = 2;
    List<Violation> violations = view.wrap(bytes).validate();
    assertThat(violations.stream().map(Violation::message))
        .containsExactly("high", "o" + (GROUPS - 1) + " is 2");
    assertThat(violations).isEqualTo(interpreter("Mixed").validate(bytes));
    assertThat(view.tryWrap(bytes, 0, bytes.length - 1)).isFalse();
    assertThat(view.wrapError()).hasMessageThat().contains("b" + (GROUPS - 1));
  }

  @Test
  void textBeyondOneConstantIsKeptWhole() throws Exception {
    assertThat(view("Wordy").wrap(new byte[] {7}).validate().get(0).message())
        .isEqualTo("\u20ac\n\"x".repeat(25_000) + "7");
    View<?, ?> flat = view("Flat");
    assertThat(assertThrows(DecodeException.class, () -> flat.wrap(new byte[1999])))
        .hasMessageThat()
        .contains(LONG_NAME + 1999);
  }

  @Test
  void enumsOfThousandsKeepTheirNames() throws Exception {
    Class<?> sparse = loader.loadClass("large.Sparse");
    Object named = sparse.getMethod("of", long.class).invoke(null, 4_090_000_000L);
    assertThat(named).isSameInstanceAs(sparse.getField("C5").get(null));
    assertThat(named.toString()).isEqualTo("C5");
    Object unnamed = sparse.getMethod("of", long.class).invoke(null, 17L);
    assertThat(List.of(get(named, "isKnown"), get(unnamed, "isKnown"), unnamed.toString()))
        .containsExactly(true, false, "17")
        .inOrder();
    Class<?> full = loader.loadClass("large.Full");
    assertThat(full.getMethod("of", int.class).invoke(null, 2047).toString()).isEqualTo("C2047");
  }

  @Test
  void aPayloadMayHaveTheMostParametersAndWords() throws Exception {
    PayloadFormat<?> format =
        (PayloadFormat<?>) loader.loadClass("large.ManyFormat").getField("INSTANCE").get(null);
    assertThat(format.parse(8000, 1, "word=w1023; p98=9999999999").toString())
        .matches(".*word=w1023, p0=0, .*, p97=97, p98=9999999999, .*");
  }

  @Test
  void whatNoClassCanHoldIsRefusedByName() {
    String term = "a in " + lines(100, i -> 3 * i + ".." + (3 * i + 1)).replace('\n', ',');
    String rule = "require " + ("(" + term + ") && ").repeat(20) + "true else \"no\";";
    String numbers =
        lines(
            400,
            i ->
                "let x%d = select(a,%s);"
                    .formatted(
                        i, lines(90, j -> "0x1" + (100_000_000 + 90 * i + j)).replace('\n', ',')));
    GeneratedCode code =
        JavaGenerator.generate(
            compile("struct A { a: u16;" + rule + "} struct B { a: u8;" + numbers + "}"), false);
    assertThat(code.clashes().stream().map(GeneratedCode.Clash::message))
        .containsExactly(
            "the class large.AView would have a statement of more than 15000 tokens;"
                + " move part of the declaration into another",
            "the class large.BView may need more than the JVM's 65535 constants;"
                + " move part of the declaration into another");
  }
}
