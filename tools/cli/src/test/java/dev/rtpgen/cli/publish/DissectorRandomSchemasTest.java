package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.DecodeException;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The dissector against the interpreter, on the schemas that {@code RandomSchemasTest} leaves in a
 * folder. Give both tests {@code -Drtpgen.random=FOLDER}.
 */
@EnabledIfSystemProperty(named = "rtpgen.random", matches = ".+")
class DissectorRandomSchemasTest {
  private static final int SAMPLE = Integer.getInteger("rtpgen.schemas", 24);
  private static final int OF_EACH_OUTCOME = 12;
  private static final byte[] LIKELY = {0, 0, 0, 0, 1, 1, 2, 3, 4, 8, (byte) 0x80, -1};

  private record Case(Struct struct, Map<String, Long> arguments, Bytes bytes) {}

  @TempDir Path folder;
  private final Random random = new Random(1);

  @Test
  void fieldsAndViolationsAreTheInterpreters() throws Exception {
    List<Boolean> framed = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("rtpgen.random")))) {
      for (Path file : files.sorted().limit(SAMPLE).toList()) {
        framed.addAll(compare(file));
      }
    }
    System.out.println(
        framed.size()
            + " packets, of which "
            + Collections.frequency(framed, true)
            + " were framed");
    assertThat(Collections.frequency(framed, true)).isAtLeast(OF_EACH_OUTCOME * SAMPLE);
  }

  private List<Boolean> compare(Path both) throws Exception {
    List<SchemaSource> sources =
        List.of(
            SchemaSource.read(both.resolve("main.rtpdl")),
            SchemaSource.read(both.resolve("more.rtpdl")));
    Schema schema = SchemaCompiler.compile(sources).schema();
    Tshark tshark = Tshark.generate(folder, both.toString());
    String script = Files.readString(tshark.script());
    Capture capture = new Capture();
    List<Case> cases = new ArrayList<>();
    List<String> options = new ArrayList<>();
    int port = 41000;
    for (Struct struct : schema.structs()) {
      String protocol = Expected.protocol(struct);
      if (!script.contains('"' + protocol + '"')) {
        continue;
      }
      options.addAll(List.of("-d", "udp.port==" + ++port + "," + protocol));
      Map<String, Long> arguments = new HashMap<>();
      for (Parameter parameter : struct.parameters()) {
        arguments.put(parameter.name(), 1L);
        String key = parameter.name().toLowerCase(Locale.ROOT).replaceFirst("^(?![a-z])", "p");
        options.addAll(List.of("-o", protocol + "." + key + (parameter.isBool() ? ":true" : ":1")));
      }
      for (byte[] bytes : inputs(Interpreter.of(schema, struct, arguments))) {
        cases.add(new Case(struct, arguments, Bytes.of(bytes)));
        capture.add(port, bytes);
      }
    }
    Iterator<Tshark.Packet> packets =
        tshark.read(capture.write(folder), options.toArray(String[]::new)).iterator();
    return cases.stream()
        .map(
            each ->
                Expected.assertAgrees(
                    packets.next(), schema, each.struct, each.arguments, each.bytes.toByteArray()))
        .toList();
  }

  /** As many that can be framed as that cannot, if random bytes give so many. */
  private List<byte[]> inputs(Interpreter interpreter) {
    List<byte[]> framed = new ArrayList<>();
    List<byte[]> unframed = new ArrayList<>();
    for (int attempt = 0; attempt < 2000 && framed.size() < OF_EACH_OUTCOME; attempt++) {
      byte[] bytes = new byte[1 + random.nextInt(120)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : LIKELY[random.nextInt(LIKELY.length)];
      }
      try {
        interpreter.decode(bytes);
        framed.add(bytes);
      } catch (DecodeException e) {
        unframed.add(bytes);
      }
    }
    return Stream.concat(framed.stream(), unframed.stream().limit(OF_EACH_OUTCOME)).toList();
  }
}
