package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.Settings;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import java.math.BigInteger;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules that end in {@code else derive}, on the layout of RFC 4175, section 4.2. */
class DerivingRulesTest {
  private static final String LINES =
      """
    package lines;
    struct Header { length: u16; line: u16; more: bool; offset: u15; }
    struct Segment(length: int) { samples: bytes[length]; }
    struct Lines {
      lines: Header[until !it.more];
      segments: Segment(lines[index].length)[count(lines)];
      for i in lines require lines[i].more == (i + 1 < count(lines)) else derive "more";
      for i in lines require lines[i].length == size(segments[i].samples) else derive "length";
      %s
    }
    """;

  private static Compilation compile(String more) {
    return SchemaCompiler.compile(List.of(new SchemaSource("lines.rtpdl", LINES.formatted(more))));
  }

  private static Value.Fields lines(Map<String, Value> header, String... samples) {
    List<Value> headers = Collections.nCopies(samples.length, new Value.Fields(null, header));
    List<Value> segments =
        Stream.of(samples)
            .<Value>map(hex -> new Value.Fields(null, Map.of("samples", new Value.Text(hex))))
            .toList();
    return new Value.Fields(
        null, Map.of("lines", new Value.Items(headers), "segments", new Value.Items(segments)));
  }

  @Test
  void lengthsAndContinuationBitsFollowTheSegments(@TempDir Path folder) throws Exception {
    Schema schema = compile("").schema();
    Struct struct = schema.struct(new TypeRef("lines", "Lines"));
    Interpreter interpreter = Interpreter.of(schema, struct, Map.of());
    Value six = new Value.Int(BigInteger.valueOf(6));
    byte[] expected = HexFormat.of().parseHex("000200068006" + "000100060006" + "cafeff");
    assertThat(interpreter.encode(lines(Map.of("line", six, "offset", six), "cafe", "ff")))
        .isEqualTo(expected);
    try (URLClassLoader loader = CompiledSchemas.load(List.of(schema), folder)) {
      Comparison both =
          new Comparison(
              struct,
              interpreter,
              new GeneratedCodec(new Dice(0), loader, struct, Settings.defaults(), Map.of()),
              new Records(schema, loader),
              new Tally());
      Map<String, Value> stale =
          Map.of("line", six, "offset", six, "length", six, "more", new Value.Bool(true));
      assertThat(both.encode(lines(stale, "cafe", "ff"))).isEqualTo(expected);
      assertThat(both.encode(lines(stale, "00".repeat(65536)))).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "require lines[0].line == 1 | needs the form",
        "for i in lines require lines[i].line > 1 | needs the form",
        "for i in lines require lines[i].length == 1 | is derived twice",
        "for i in lines require lines[i].line == size | cannot be derived from size",
        "for i in lines require lines[i].line == size(segments) | cannot be derived from size(segments)",
        "for i in lines require lines[i].line == lines[i - 1].line + 1 | cannot be derived from lines[i - 1].line"
      })
  void whatEncodingCannotSetIsRefused(String rule, String message) {
    assertThat(compile(rule + " else derive \"no\";").diagnostics().toString()).contains(message);
  }
}
