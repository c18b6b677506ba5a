package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.spi.MemberProvider;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.testing.Generated;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A jar that a release built runs on today's runtime without a rebuild. Each stored jar has
 * generated classes for every construct of the language, and a user's program with its source.
 * Never make one again.
 */
class ReleasedJarTest {
  private static final String CONSTRUCTS = "com.example.constructs";

  private static Path jar(String release) {
    return Repository.root()
        .resolve("testing/integration-tests/src/test/stored/built-with-" + release + ".jar");
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void theProgramDecodesAnswersAndStreams(String release) {
    String classPath = jar(release) + File.pathSeparator + System.getProperty("java.class.path");
    Run run = Run.of(new ProcessBuilder(Run.JAVA, "-cp", classPath, "com.example.program.Program"));

    assertWithMessage(run.err()).that(run.status()).isEqualTo(0);
    assertThat(run.out().lines().toList())
        .containsExactly(
            "view: 3 -20",
            "writer: 09ff0000000000000000",
            "refused: level",
            "block: TalkTime[ssrc=7, millis=1500]",
            // 4 ms at 48 kHz, in units of 4 ticks that have two 24-bit samples.
            "fmtp: [Pair[first=1, second=2]] PacketSize[units=48, bytes=288, ticks=192]",
            "answer: m=audio 6000 RTP/AVP 96",
            "answer: a=fmtp:96 variant=enhanced; depth=24; stereo-pairs={1,2}",
            "answer: a=rtcp-xr:x-rtt=all:9",
            "own format: OwnVp8",
            "streamed: 500 true")
        .inOrder();
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void theCodecsAgreeWithTodaysInterpreter(String release) throws Exception {
    URL[] path = {jar(release).toUri().toURL()};
    int written = 0;
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      Compilation stored =
          SchemaCompiler.compile(List.of(), PackedSchemas.library(loader), Set.of(CONSTRUCTS));
      for (Struct struct : stored.schema().structs()) {
        List<Long> arguments = struct.parameters().stream().map(Parameter::defaultValue).toList();
        if (arguments.stream().allMatch(argument -> argument != null)) {
          String name = CONSTRUCTS + "." + struct.name().name();
          Settings settings =
              Settings.defaults()
                  .withMembers(
                      (MemberProvider)
                          loader
                              .loadClass(CONSTRUCTS + ".UnionMembers")
                              .getConstructor()
                              .newInstance());
          written +=
              compare(
                  struct,
                  Interpreter.of(stored.schema(), struct, Map.of()),
                  Generated.create(loader, name + "View", settings, arguments),
                  Generated.create(loader, name + "Writer", settings, arguments));
        }
      }
    }
    assertThat(written).isGreaterThan(1000);
  }

  /** Tries random bytes and damaged examples, and returns how many were valid. */
  @SuppressWarnings("unchecked")
  private static int compare(Struct struct, Interpreter oracle, Object anyView, Object anyWriter) {
    View<Object, ?> view = (View<Object, ?>) anyView;
    Writer<Object> writer = (Writer<Object>) anyWriter;
    Random random = new Random(1);
    int valid = 0;
    for (int round = 0; round < 1000; round++) {
      byte[] bytes = new byte[1 + random.nextInt(45)];
      if (round % 2 == 0 && !struct.examples().isEmpty()) {
        bytes = struct.examples().get(0).bytes().toByteArray();
      }
      for (int changes = random.nextInt(bytes.length); changes > 0; changes /= 2) {
        bytes[random.nextInt(bytes.length)] = (byte) (random.nextInt() >>> random.nextInt(32));
      }
      String input = struct.name() + " " + HexFormat.of().formatHex(bytes);
      List<Violation> expected = oracle.validate(bytes);
      ByteBuffer direct = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
      if (!(round % 4 < 2 ? view.tryWrap(bytes) : view.tryWrap(direct))) {
        assertWithMessage(input)
            .that(places(expected))
            .containsExactly(view.wrapError().field() + "@" + view.wrapError().offset());
        continue;
      }
      List<String> found = places(view.validate());
      assertWithMessage(input).that(found).containsExactlyElementsIn(places(expected));
      if (expected.isEmpty()) {
        assertWithMessage(input)
            .that(writer.set(view.toValue()).toByteArray())
            .isEqualTo(oracle.encode(oracle.decode(bytes).value()));
        valid++;
      }
    }
    return valid;
  }

  /** Where the errors are. Their wording may improve between releases. */
  private static List<String> places(List<Violation> violations) {
    return violations.stream()
        .filter(Violation::isError)
        .map(violation -> violation.field() + "@" + violation.offset())
        .toList();
  }
}
