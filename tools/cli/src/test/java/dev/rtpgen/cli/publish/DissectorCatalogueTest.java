package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Catalogue;
import dev.rtpgen.cli.Cli;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dissector of the built-in formats, in tshark. */
class DissectorCatalogueTest {
  private static final List<String> DECODE_AS =
      List.of(
          "-d",
          "udp.port==" + Capture.RTP_PORT + ",rtp",
          "-d",
          "udp.port==" + Capture.RTCP_PORT + ",rtcp",
          "-d",
          "rtp.pt==96,rtpgen_aptx",
          "-d",
          "rtp.pt==97,rtpgen_tetra");

  @TempDir static Path folder;
  private static Tshark tshark;
  private static Catalogue catalogue;

  @BeforeAll
  static void generate() throws IOException {
    tshark = Tshark.generate(folder);
    catalogue = Catalogue.load(List.of(), new PrintWriter(Writer.nullWriter()));
  }

  @Test
  void vectorsHaveTheValuesThatDecodeGives() throws Exception {
    Map<Object, List<Map<?, ?>>> byParameters = new LinkedHashMap<>();
    for (Map<?, ?> vector : vectors()) {
      byParameters.computeIfAbsent(vector.get("params"), key -> new ArrayList<>()).add(vector);
    }
    int framed = 0;
    for (List<Map<?, ?>> group : byParameters.values()) {
      Capture capture = new Capture();
      group.forEach(vector -> addVector(capture, vector, Integer.MAX_VALUE));
      List<String> options = new ArrayList<>(DECODE_AS);
      parameters(group.get(0))
          .forEach((k, v) -> options.addAll(List.of("-o", "rtpgen_aptx." + k + ":" + v)));
      List<Tshark.Packet> packets =
          tshark.read(capture.write(folder), options.toArray(String[]::new));
      for (int i = 0; i < group.size(); i++) {
        framed += assertSameAsDecode(group.get(i), packets.get(i)) ? 1 : 0;
      }
    }
    assertThat(framed).isAtLeast(vectors().size() * 2 / 3);
  }

  @Test
  void aptxCallIsDissectedWithNoOptions() {
    List<String> options =
        List.of(
            "-Y",
            "rtpgen_aptx && !_ws.expert",
            "-T",
            "fields",
            "-e",
            "rtp.payload",
            "-e",
            "rtpgen_aptx.blocks");
    List<String> lines =
        tshark.run(Needs.corpus("captures/baresip-aptx.pcap"), options).lines().toList();
    assertThat(lines).hasSize(962);
    for (String line : lines) {
      String[] columns = line.replace(":", "").split("\t", -1);
      StringBuilder samples = new StringBuilder();
      for (String sample : columns[1].split(",", -1)) {
        samples.append(HexFormat.of().toHexDigits(Long.parseLong(sample), 4));
      }
      assertThat(samples.toString()).isEqualTo(columns[0]);
    }
  }

  @Test
  void truncatedPacketsRaiseNoLuaError() throws Exception {
    Capture capture = new Capture();
    for (Map<?, ?> vector : vectors()) {
      for (int size = 0; size < Capture.hex((String) vector.get("hex")).length; size++) {
        addVector(capture, vector, size);
      }
    }
    List<Tshark.Packet> packets =
        tshark.read(capture.write(folder), DECODE_AS.toArray(String[]::new));
    assertThat(packets.stream().flatMap(packet -> packet.violations().stream()).toList())
        .contains("error: blocks[0] needs 20 bytes, but 7 are present");
    assertThat(packets.stream().flatMap(packet -> packet.labels().stream()).toList())
        .contains("Not checked: the capture has only its start");
  }

  @Test
  void everyXrBlockAgreesWithTheInterpreterOnItsExamples() throws Exception {
    Schema schema = catalogue.schema();
    Capture capture = new Capture();
    List<Map.Entry<Struct, byte[]>> cases = new ArrayList<>();
    for (Struct block : schema.membersOf(catalogue.struct("XrBlock").name())) {
      for (Example example : block.examples()) {
        if (example.arguments().isEmpty() && example.worst() == null) {
          cases.add(Map.entry(block, example.bytes().toByteArray()));
          capture.add(Capture.RTCP_PORT, Capture.xr(example.bytes().toByteArray()));
        }
      }
    }
    List<Tshark.Packet> packets =
        tshark.read(capture.write(folder), DECODE_AS.toArray(String[]::new));
    assertThat(cases.size()).isAtLeast(13);
    for (int i = 0; i < cases.size(); i++) {
      Expected.assertAgrees(
          packets.get(i), schema, cases.get(i).getKey(), Map.of(), cases.get(i).getValue());
    }
  }

  @Test
  void everyFeedbackPacketAgreesWithTheInterpreterOnItsExamples() throws Exception {
    Schema schema = catalogue.schema();
    Capture capture = new Capture();
    List<Map.Entry<Struct, byte[]>> cases = new ArrayList<>();
    for (Struct packet : schema.membersOf(catalogue.struct("RtcpPacket").name())) {
      for (Example example : packet.examples()) {
        if (packet.name().packageName().endsWith(".feedback") && example.worst() == null) {
          cases.add(Map.entry(packet, example.bytes().toByteArray()));
          capture.add(Capture.RTCP_PORT, example.bytes().toByteArray());
        }
      }
    }
    List<Tshark.Packet> packets =
        tshark.read(capture.write(folder), DECODE_AS.toArray(String[]::new));
    assertThat(cases.size()).isAtLeast(9);
    for (int i = 0; i < cases.size(); i++) {
      Expected.assertAgrees(
          packets.get(i), schema, cases.get(i).getKey(), Map.of(), cases.get(i).getValue());
    }
  }

  @Test
  void everyPayloadAttachesByItsEncodingName() throws Exception {
    Capture capture = new Capture();
    List<String> encodings = new ArrayList<>();
    List<String> protocols = new ArrayList<>();
    List<SdpDeclaration> sdpDeclarations =
        catalogue.schema().sdpDeclarations().stream()
            .sorted(Comparator.comparing(s -> s.name().toString()))
            .toList();
    for (SdpDeclaration signal : sdpDeclarations) {
      if (signal instanceof PayloadDeclaration payload && !encodings.contains(payload.encoding())) {
        encodings.add(payload.encoding());
        protocols.add("rtpgen_" + payload.name().name().toLowerCase(Locale.ROOT));
        capture
            .invite(100, payload.encoding() + "/8000")
            .add(Capture.RTP_PORT, Capture.rtp(100, new byte[20]));
      }
    }
    List<Tshark.Packet> packets = tshark.read(capture.write(folder));
    assertThat(encodings).containsAtLeast("aptx", "TETRA");
    for (int i = 0; i < encodings.size(); i++) {
      assertWithMessage("%s", encodings.get(i))
          .that(packets.get(2 * i + 1).protocols())
          .contains(protocols.get(i));
    }
  }

  @Test
  void blocksAfterAShortOneAreReadWithNamesUnitsAndSettings() throws Exception {
    byte[] blocks =
        Capture.hex("f1000001 00000001" + "63000000" + "c8000003 00000001 00000200 00008000");
    Path capture =
        new Capture()
            .add(Capture.RTCP_PORT, Capture.xr(blocks))
            .add(Capture.RTP_PORT, Capture.rtp(97, Arrays.copyOf(Capture.hex("40"), 20)))
            .write(folder);
    List<String> options = new ArrayList<>(DECODE_AS);
    options.addAll(List.of("-o", "rtpgen_flowssyncdelay.rfsd:200"));
    List<Tshark.Packet> packets = tshark.read(capture, options.toArray(String[]::new));
    assertThat(packets.get(0).violations())
        .containsExactly("error: audio_lead needs 2 bytes, but 0 are present");
    assertThat(packets.get(0).labels())
        .containsAtLeast("session_bandwidth: 512 kbit/s", "initial_delay: 32768 x 1/65536 s");
    assertThat(packets.get(1).labels()).contains("framing: OSTE (1)");

    options.addAll(
        List.of(
            "-Y", "rtpgen_tetra.blocks.framing == \"OSTE\" || rtpgen_flowssyncdelay.ssrc == 1"));
    assertThat(tshark.run(capture, options).lines().count()).isEqualTo(2);
  }

  /** Returns whether {@code decode} could frame it. */
  private static boolean assertSameAsDecode(Map<?, ?> vector, Tshark.Packet packet) {
    String type = (String) vector.get("type");
    List<Object> command = new ArrayList<>(List.of("decode", type, vector.get("hex"), "--json"));
    parameters(vector)
        .forEach((name, value) -> command.addAll(List.of("--param", name + "=" + value)));
    Cli decode = Cli.run(command.toArray());
    if (!(decode.json("value") instanceof Map<?, ?> value)) {
      return false;
    }
    Map<String, List<String>> expected = new LinkedHashMap<>();
    String filter =
        switch (type) {
          case "TetraBlock" -> "rtpgen_tetra.blocks";
          case "TetraPayload" -> "rtpgen_tetra";
          case "AptxPayload" -> "rtpgen_aptx";
          default -> "";
        };
    flatten(value, catalogue.struct(type), filter, expected);
    assertWithMessage("%s", vector).that(expected).isNotEmpty();
    expected.forEach(
        (name, values) ->
            assertWithMessage("%s of %s", name, vector)
                .that(packet.values(name))
                .isEqualTo(values));
    assertWithMessage("%s", vector)
        .that(packet.violations())
        .hasSize(((List<?>) decode.json("violations")).size());
    return true;
  }

  /** Without a filter, the struct is a protocol or holds protocols. */
  private static void flatten(
      Map<?, ?> value, Struct declared, String filter, Map<String, List<String>> into) {
    if ("Unknown".equals(value.get("@type"))) {
      return;
    }
    Struct struct =
        value.get("@type") instanceof String member ? catalogue.struct(member) : declared;
    boolean isBlock =
        struct.membership() != null && struct.membership().union().name().equals("XrBlock");
    String prefix = isBlock ? Expected.protocol(struct) : filter;
    for (Field field : struct.storedFields()) {
      flatten(
          value.get(field.name()),
          field.type(),
          prefix.isEmpty() ? "" : prefix + "." + field.name(),
          into);
    }
  }

  private static void flatten(
      Object value, Type type, String filter, Map<String, List<String>> into) {
    if (value instanceof List<?> items) {
      items.forEach(item -> flatten(item, ((Type.ListOf) type).element(), filter, into));
    } else if (value instanceof Map<?, ?> fields) {
      flatten(fields, catalogue.schema().struct(((Type.Nested) type).name()), filter, into);
    } else if (!filter.isEmpty()) {
      List<String> values = into.computeIfAbsent(filter, key -> new ArrayList<>());
      if (type instanceof Type.Enumerated named && value instanceof String name) {
        values.add(
            Long.toString(
                catalogue.schema().enumType(named.name()).constant(name).orElseThrow().value()));
      } else if (value != null) {
        values.add(value instanceof Boolean flag ? (flag ? "1" : "0") : value.toString());
      }
    }
  }

  /** Adds the packet that carries a vector; or, if it is to be cut, each way of cutting it. */
  private static void addVector(Capture capture, Map<?, ?> vector, int size) {
    byte[] whole = Capture.hex((String) vector.get("hex"));
    String type = (String) vector.get("type");
    int port = type.matches("(Tetra|Aptx|Rtp).*") ? Capture.RTP_PORT : Capture.RTCP_PORT;
    byte[] datagram = carry(type, whole);
    if (size >= whole.length) {
      capture.add(port, datagram);
      return;
    }
    int kept = datagram.length - whole.length + size;
    capture.add(port, datagram, kept).add(port, Arrays.copyOf(datagram, kept));
    capture.add(port, carry(type, Arrays.copyOf(whole, size)));
  }

  private static byte[] carry(String type, byte[] bytes) {
    if (type.matches("(Tetra|Aptx).*")) {
      return Capture.rtp(type.startsWith("Aptx") ? 96 : 97, bytes);
    }
    return type.matches("Rtc?p.*") ? bytes : Capture.xr(bytes);
  }

  private static Map<?, ?> parameters(Map<?, ?> vector) {
    return vector.get("params") instanceof Map<?, ?> parameters ? parameters : Map.of();
  }

  private static List<Map<?, ?>> vectors() throws IOException {
    Map<?, ?> file =
        (Map<?, ?>) Cli.parseJson(Files.readString(Needs.besideCorpus("vectors/drafts.json")));
    return ((List<?>) file.get("cases"))
        .stream().<Map<?, ?>>map(vector -> (Map<?, ?>) vector).toList();
  }
}
