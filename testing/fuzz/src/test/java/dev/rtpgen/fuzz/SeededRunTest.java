package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every target on its seeds and on the same random changes to them, each time. */
class SeededRunTest {
  static List<String> targets() {
    return Targets.names();
  }

  private static int changes(String name) {
    return switch (name) {
      case "inspect", "importer", "monitor", "session" -> 200;
      case "schema" -> 1000;
      case "decoders", "mappers" -> 20_000;
      default -> 2000;
    };
  }

  @ParameterizedTest
  @MethodSource("targets")
  void survives(String name) throws Exception {
    Target target = Targets.named(name);
    List<byte[]> seeds = target.seeds();
    Random random = new Random(1);
    int accepted = 0;
    int runs = changes(name);
    for (int i = 0; i < runs; i++) {
      byte[] input = changed(seeds.get(random.nextInt(seeds.size())), random);
      try {
        accepted += Targets.run(target, input) ? 1 : 0;
      } catch (Exception | AssertionError e) {
        throw new AssertionError(name + " on " + HexFormat.of().formatHex(input), e);
      }
    }
    assertWithMessage("inputs accepted").that(accepted).isGreaterThan(0);
  }

  private static byte[] changed(byte[] seed, Random random) {
    byte[] input =
        random.nextInt(8) == 0
            ? Arrays.copyOf(seed, random.nextInt(seed.length + 9))
            : seed.clone();
    for (int n = random.nextInt(4); n > 0 && input.length > 0; n--) {
      int at = random.nextInt(input.length);
      input[at] =
          switch (random.nextInt(3)) {
            case 0 -> (byte) (input[at] ^ (1 << random.nextInt(8)));
            case 1 -> input[random.nextInt(input.length)];
            default -> (byte) -random.nextInt(2);
          };
    }
    return input;
  }

  @Test
  void everyMapperHasASeedThatItAccepts() throws Exception {
    MapperTarget target = new MapperTarget();
    assertThat(
            target.seeds().stream()
                .filter(target::run)
                .map(seed -> seed[0])
                .collect(Collectors.toSet()))
        .hasSize(MapperTarget.COUNT);
  }

  @Test
  void findsTheSchemasOfEveryModule() {
    assertThat(Shipped.SCHEMA.ownPackages())
        .containsAtLeast(
            "dev.rtpgen.rtp",
            "dev.rtpgen.capture.internal",
            "dev.rtpgen.formats.aptx",
            "dev.rtpgen.analysis.headers");
  }
}
