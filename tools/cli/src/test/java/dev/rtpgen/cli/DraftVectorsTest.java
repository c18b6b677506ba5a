package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rtpgen.analysis.print.ValueJson;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.Violation;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.formats.aptx.AptxPayload;
import dev.rtpgen.formats.tetra.TetraBlock;
import dev.rtpgen.formats.tetra.TetraPayload;
import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.Decodability;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.videoxr.PerceptualQuality;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockWriter;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The test vectors of the apt-X, TETRA and video XR drafts, through both back ends. */
class DraftVectorsTest {
  private record Case(
      String type,
      String note,
      String hex,
      String verdict,
      Map<?, ?> fields,
      Map<String, Long> params) {
    byte[] bytes() {
      return Bytes.fromHex(hex).toByteArray();
    }

    boolean hasValue() {
      return !verdict.equals("error");
    }

    boolean isValid() {
      return verdict.equals("valid");
    }

    long param(String name) {
      return params.get(name);
    }
  }

  private static Stream<Case> cases() throws IOException {
    Map<?, ?> file =
        (Map<?, ?>) Cli.parseJson(Files.readString(Needs.besideCorpus("vectors/drafts.json")));
    List<?> cases = (List<?>) file.get("cases");
    assertThat(cases).isNotEmpty();
    return cases.stream().map(row -> toCase((Map<?, ?>) row));
  }

  private static Case toCase(Map<?, ?> row) {
    Map<String, Long> params = new HashMap<>();
    if (row.get("params") instanceof Map<?, ?> given) {
      given.forEach((name, value) -> params.put((String) name, (Long) value));
    }
    return new Case(
        (String) row.get("type"),
        (String) row.get("note"),
        (String) row.get("hex"),
        (String) row.get("verdict"),
        (Map<?, ?>) row.get("fields"),
        params);
  }

  @TestFactory
  Stream<DynamicTest> throughGeneratedCode() throws IOException {
    return cases().map(c -> dynamicTest(c.type + ": " + c.note, () -> checkGenerated(c)));
  }

  @TestFactory
  Stream<DynamicTest> throughTheInterpreter() throws IOException {
    Catalogue catalogue = Catalogue.load(List.of(), new PrintWriter(new StringWriter()));
    return cases()
        .map(c -> dynamicTest(c.type + ": " + c.note, () -> checkInterpreted(catalogue, c)));
  }

  private static void checkGenerated(Case c) throws ReflectiveOperationException {
    assertThat(verdict(validate(c))).isEqualTo(c.verdict);
    if (!c.hasValue()) {
      return;
    }
    Object value = decode(c);
    assertThat(value.getClass().getSimpleName()).isEqualTo(c.type);
    Map<String, Object> fields = new HashMap<>();
    for (RecordComponent component : value.getClass().getRecordComponents()) {
      String name = component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
      fields.put(name, asJson(component.getAccessor().invoke(value)));
    }
    assertThat(fields).containsAtLeastEntriesIn(c.fields);
    if (c.isValid()) {
      assertThat(encode(c, value)).isEqualTo(c.bytes());
    }
  }

  private static void checkInterpreted(Catalogue catalogue, Case c) throws IOException {
    Interpreter codec = Interpreter.of(catalogue.schema(), catalogue.struct(c.type), c.params);
    assertThat(verdict(codec.validate(c.bytes()))).isEqualTo(c.verdict);
    if (!c.hasValue()) {
      return;
    }
    Value value = codec.decode(c.bytes()).value();
    StringWriter json = new StringWriter();
    JsonOption.print(new PrintWriter(json), generator -> ValueJson.write(generator, value));
    assertThat((Map<?, ?>) Cli.parseJson(json.toString())).containsAtLeastEntriesIn(c.fields);
    if (c.isValid()) {
      assertThat(codec.encode(value)).isEqualTo(c.bytes());
    }
  }

  private static List<Violation> validate(Case c) {
    return switch (c.type) {
      case "TetraBlock" -> TetraBlock.validate(c.bytes());
      case "TetraPayload" -> TetraPayload.validate(c.bytes());
      case "AptxPayload" ->
          AptxPayload.validate(c.bytes(), c.param("channels"), c.param("bitresolution"));
      case "FlowsSyncDelay" -> FlowsSyncDelay.validate(c.bytes());
      case "AudioVideoSync" -> AudioVideoSync.validate(c.bytes());
      case "VideoStatsSummary" -> VideoStatsSummary.validate(c.bytes());
      case "Decodability" -> Decodability.validate(c.bytes());
      case "VideoStreamMetrics" -> VideoStreamMetrics.validate(c.bytes());
      case "PerceptualQuality" -> PerceptualQuality.validate(c.bytes());
      default -> throw new AssertionError("no codec for " + c.type);
    };
  }

  /** XR blocks go through their union, which has to find them in the other jar. */
  private static Object decode(Case c) {
    return switch (c.type) {
      case "TetraBlock" -> TetraBlock.decode(c.bytes());
      case "TetraPayload" -> TetraPayload.decode(c.bytes());
      case "AptxPayload" ->
          AptxPayload.decode(c.bytes(), c.param("channels"), c.param("bitresolution"));
      default -> XrBlock.decode(c.bytes());
    };
  }

  private static byte[] encode(Case c, Object value) {
    return switch (c.type) {
      case "TetraBlock" -> ((TetraBlock) value).encode();
      case "TetraPayload" -> ((TetraPayload) value).encode();
      case "AptxPayload" ->
          ((AptxPayload) value).encode(c.param("channels"), c.param("bitresolution"));
      default -> new XrBlockWriter(Settings.defaults()).set((XrBlock) value).toByteArray();
    };
  }

  private static Object asJson(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(DraftVectorsTest::asJson).toList();
    } else if (value instanceof Number number) {
      return number.longValue();
    }
    return value instanceof Bytes bytes ? bytes.toHex() : value;
  }

  private static String verdict(List<Violation> violations) {
    if (violations.isEmpty()) {
      return "valid";
    }
    return violations.stream().anyMatch(Violation::isError) ? "error" : "warning";
  }
}
