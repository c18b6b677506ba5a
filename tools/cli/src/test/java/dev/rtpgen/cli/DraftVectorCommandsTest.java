package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The drafts' test vectors, through {@code decode} and {@code encode}. */
class DraftVectorCommandsTest {
  @TestFactory
  Stream<DynamicTest> everyCaseHolds() throws IOException {
    Object file = Cli.parseJson(Files.readString(Needs.besideCorpus("vectors/drafts.json")));
    List<?> cases = (List<?>) ((Map<?, ?>) file).get("cases");
    assertThat(cases).isNotEmpty();
    return cases.stream()
        .map(row -> (Map<?, ?>) row)
        .map(row -> dynamicTest(row.get("type") + ": " + row.get("note"), () -> check(row)));
  }

  private static void check(Map<?, ?> vector) {
    Cli decoded = Cli.run(arguments("decode", vector, vector.get("hex"), "--json"));
    List<?> severities =
        ((List<?>) decoded.json("violations"))
            .stream().map(violation -> ((Map<?, ?>) violation).get("severity")).toList();
    boolean hasError = severities.contains("error");
    assertThat(severities.isEmpty() ? "valid" : hasError ? "error" : "warning")
        .isEqualTo(vector.get("verdict"));
    assertThat(decoded.status()).isEqualTo(hasError ? 1 : 0);
    ((Map<?, ?>) vector.get("fields"))
        .forEach((name, value) -> assertThat(decoded.json("value", name)).isEqualTo(value));
    if (severities.isEmpty()) {
      Cli encoded = Cli.runWithInput(decoded.out(), arguments("encode", vector));
      assertThat(encoded.out().strip()).isEqualTo(vector.get("hex"));
    }
  }

  private static Object[] arguments(String command, Map<?, ?> vector, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of(command, vector.get("type")));
    arguments.addAll(List.of(more));
    if (vector.get("params") instanceof Map<?, ?> params) {
      params.forEach((name, value) -> arguments.add("--param=" + name + "=" + value));
    }
    return arguments.toArray();
  }
}
