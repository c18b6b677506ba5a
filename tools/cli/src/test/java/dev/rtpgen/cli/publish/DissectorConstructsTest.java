package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.testing.Repository;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dissector against the interpreter, on every construct of the language. */
class DissectorConstructsTest {
  private static final Path SCHEMA =
      Repository.root()
          .resolve("tools/cli/src/test/resources/dev/rtpgen/cli/publish/constructs.rtpdl");
  private static final List<String> ROOTS =
      List.of(
          "Integers",
          "Arithmetic",
          "Clauses",
          "Order",
          "Strings",
          "Padded",
          "Lists",
          "Runs",
          "Packed",
          "Obus",
          "Notes",
          "Choice");
  private static final byte[] EDGES = {0, 0, 0, 1, 2, 7, 8, 0x7f, (byte) 0x80, -1, -1};

  @TempDir Path folder;

  @Test
  void fieldsAndViolationsAreTheInterpreters() throws Exception {
    Schema schema = SchemaCompiler.compile(List.of(SchemaSource.read(SCHEMA))).schema();
    Map<Struct, List<byte[]>> inputs = new LinkedHashMap<>();
    Capture capture = new Capture();
    List<String> options = new ArrayList<>();
    for (String name : ROOTS) {
      Struct struct = schema.struct(new TypeRef("constructs", name));
      int port = 41000 + inputs.size();
      inputs.put(struct, inputs(struct));
      inputs.get(struct).forEach(bytes -> capture.add(port, bytes));
      options.addAll(List.of("-d", "udp.port==" + port + "," + Expected.protocol(struct)));
    }
    Iterator<Tshark.Packet> packets =
        Tshark.generate(folder, SCHEMA.toString())
            .read(capture.write(folder), options.toArray(String[]::new))
            .iterator();
    inputs.forEach(
        (struct, cases) -> {
          int framed = 0;
          for (byte[] bytes : cases) {
            framed +=
                Expected.assertAgrees(packets.next(), schema, struct, Map.of(), bytes) ? 1 : 0;
          }
          assertWithMessage("framed cases of %s", struct.name()).that(framed).isAtLeast(10);
        });
  }

  /** Fails when the language grows, until the dissector and this test's schema have caught up. */
  @Test
  void theSchemaUsesEveryConstruct() throws Exception {
    Set<Class<?>> used = new HashSet<>();
    collect(SchemaCompiler.compile(List.of(SchemaSource.read(SCHEMA))).schema().structs(), used);
    for (Class<?> family :
        List.of(Type.class, Extent.class, Role.class, Field.Presence.class, Expr.class)) {
      assertThat(used).containsAtLeastElementsIn(family.getPermittedSubclasses());
    }
  }

  private static void collect(Object node, Set<Class<?>> used) throws ReflectiveOperationException {
    if (node instanceof List<?> items) {
      for (Object item : items) {
        collect(item, used);
      }
    } else if (node instanceof Expr.Truth) {
      used.add(node.getClass());
    } else if (node instanceof Record) {
      used.add(node.getClass());
      for (RecordComponent component : node.getClass().getRecordComponents()) {
        collect(component.getAccessor().invoke(node), used);
      }
    }
  }

  @Test
  void preferencesSetParametersAndSettings() throws Exception {
    Path capture =
        new Capture()
            .add(41000, Capture.hex("09 02 426f"))
            .add(41001, Capture.hex("08 00 00 00 00 ff01fe"))
            .add(41002, Capture.hex("05"))
            .write(folder);
    List<Tshark.Packet> packets =
        Tshark.generate(folder, SCHEMA.toString())
            .read(
                capture,
                ("-d udp.port==41000,rtpgen_notes -o rtpgen_notes.caller_kind:9 -d udp.port==41001,rtpgen_lists"
                        + " -o rtpgen_lists.shift:1 -o rtpgen_lists.columns:1 -o rtpgen_lists.wide:false -d udp.port==41002,rtpgen_ip")
                    .split(" ", -1));
    assertThat(packets.get(0).values("rtpgen_notes.notes.Caller.name")).containsExactly("Bo");
    assertThat(packets.get(1).values("rtpgen_lists.rows"))
        .containsExactly("-1", "1", "-2")
        .inOrder();
    assertThat(packets.get(2).values("rtpgen_ip.expert.error_")).containsExactly("5");
  }

  @Test
  void formatsOfOneNameAndScriptsLoadedTogetherDoNotClash() throws Exception {
    Path one = Files.writeString(folder.resolve("a.rtpdl"), "package a; struct Udp { x: u8; }");
    Path other = Files.writeString(folder.resolve("b.rtpdl"), "package b; struct Udp { x: i8; }");
    Path capture =
        new Capture().add(41000, Capture.hex("ff")).add(41001, Capture.hex("ff")).write(folder);
    Path again = Tshark.generate(folder, one.toString(), other.toString()).script();
    List<Tshark.Packet> packets =
        Tshark.generate(folder, one.toString(), other.toString())
            .read(
                capture,
                "-X",
                "lua_script:" + again,
                "-d",
                "udp.port==41000,rtpgen_a_udp",
                "-d",
                "udp.port==41001,rtpgen_b_udp");
    assertThat(packets.get(0).fields()).containsExactly("rtpgen_a_udp.x=255");
    assertThat(packets.get(1).fields()).containsExactly("rtpgen_b_udp.x=-1");
  }

  @Test
  void payloadsChooseTheirBodyAndStandBesideWiresharksOwnDissectors() throws Exception {
    Path schema =
        Files.writeString(
            folder.resolve("payloads.rtpdl"),
            """
            package p;
            struct Samples(channels: int) { frames: u8[channels][..]; }
            struct Event { event: u8; rest: bytes[..]; }
            payload Pcm "audio/x-pcm" {
              type 10 rate 44100 channels 2;
              type 11 rate 44100 channels 1;
              body Samples(channels);
            }
            payload Events "audio/telephone-event" { body Event; }
            payload Either "audio/x-either" {
              fmtp { mode: enum { plain, "two-way" } default plain; "octet-align": flag; }
              body Samples(2) if mode == two_way && octet_align;
              body Event;
            }
            payload Bare "audio/x-bare" {}
            """);
    byte[] payload = Capture.hex("050a0140");
    Capture capture = new Capture();
    for (String encoding : List.of("telephone-event", "X-Either", "x-bare")) {
      capture.invite(100, encoding + "/8000").add(Capture.RTP_PORT, Capture.rtp(100, payload));
    }
    capture
        .add(Capture.RTP_PORT, Capture.rtp(10, payload))
        .add(Capture.RTP_PORT, Capture.rtp(11, payload));
    Tshark tshark = Tshark.generate(folder, schema.toString());
    List<Tshark.Packet> packets = tshark.read(capture.write(folder));
    assertThat(packets.get(1).protocols()).containsAtLeast("rtpevent", "rtpgen_events");
    assertThat(packets.get(3).values("rtpgen_either.Event.event")).containsExactly("5");
    assertThat(packets.get(5).protocols()).contains("rtpgen_bare");
    assertThat(packets.get(6).labels()).contains("frames: 2 elements");
    assertThat(packets.get(7).labels()).contains("frames: 4 elements");

    packets =
        tshark.read(
            capture.write(folder),
            "-o",
            "rtpgen_either.mode:two-way",
            "-o",
            "rtpgen_either.octet_align:true");
    assertThat(packets.get(3).values("rtpgen_either.Samples.frames"))
        .containsExactly("5", "10", "1", "64");
  }

  /** Random bytes, bytes of edge values, and the examples: whole, cut short and altered. */
  private static List<byte[]> inputs(Struct struct) {
    Random random = new Random(1);
    List<byte[]> inputs = new ArrayList<>();
    for (int round = 0; round < 120; round++) {
      byte[] bytes = new byte[1 + random.nextInt(64)];
      random.nextBytes(bytes);
      for (int i = 0; i < bytes.length && round % 3 > 0; i++) {
        boolean repeat = round % 3 == 2 && i % 8 > 0 && i % 8 < 7;
        bytes[i] = repeat ? bytes[i - 1] : EDGES[random.nextInt(EDGES.length)];
      }
      inputs.add(bytes);
    }
    for (byte[] example : struct.examples().stream().map(e -> e.bytes().toByteArray()).toList()) {
      for (int i = 0; i < example.length; i++) {
        inputs.add(Arrays.copyOf(example, i + 1));
        for (int change = 0; change < 6; change++) {
          byte[] altered = example.clone();
          altered[i] ^= (byte) (1 << random.nextInt(8));
          inputs.add(altered);
        }
      }
    }
    return inputs;
  }
}
