package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.fuzz.Texts.lines;
import static dev.rtpgen.fuzz.Texts.stream;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.cli.InProcess;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that hold a whole value or result, in a 64 MB heap. The timeout ends a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CommandMemoryTest {
  private static final int DATAGRAM = 65_535;

  @TempDir Path folder;
  private String schema;

  @BeforeEach
  void writeSchema() throws IOException {
    String text = "struct Pair { a: u4; b: u4; } struct Pairs { pairs: Pair[..]; }";
    schema = Files.writeString(folder.resolve("pairs.rtpdl"), text).toString();
  }

  private static InputStream repeated(String start, String piece, int times, String end) {
    return stream(times + 2, i -> (i == 0 ? start : i <= times ? piece : end).getBytes(UTF_8));
  }

  private static String succeeds(InputStream in, String... command) {
    InProcess run = InProcess.run(in, command);
    assertWithMessage(run.err()).that(run.status()).isEqualTo(0);
    return run.out();
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "0", "{},"})
  void encodeRefusesEndlessInput(String piece) {
    InputStream endless = repeated("[", piece.repeat(4096), Integer.MAX_VALUE - 2, "");
    InProcess run = InProcess.run(endless, "encode", "RtpPacket");
    assertThat(run.err()).contains("standard input has more than 20971520 bytes");
    assertThat(run.status()).isEqualTo(1);
  }

  @Test
  void encodeTakesInputOfExactlyTheLimit() {
    String value = "{\"a\": 1, \"b\": 2}";
    InputStream in = repeated(value, " ".repeat(4096), 5119, " ".repeat(4096 - value.length()));
    assertThat(succeeds(in, "encode", "Pair", "--schema", schema).strip()).isEqualTo("12");
  }

  @Test
  void theLongestFileDecodes() {
    InputStream in =
        stream(
            2048,
            i -> i == 0 ? Seeds.join(new byte[] {(byte) 0x80}, new byte[4095]) : new byte[4096]);
    assertThat(succeeds(in, "decode", "RtpPacket", "--file", "-")).contains("0".repeat(4096));
  }

  @Test
  void aDatagramOfTheSmallestStructsDecodesAndEncodes() {
    assertThat(
            succeeds(
                repeated("", "A", DATAGRAM, ""),
                "decode",
                "Pairs",
                "--file",
                "-",
                "--schema",
                schema))
        .containsMatch("pairs\\[99]:\\s+a: 4\\s+b: 1");
    String pair = "{\"a\": 4, \"b\": 1}";
    InputStream json = repeated("{\"pairs\": [", pair + ",", DATAGRAM - 1, pair + "]}");
    assertThat(succeeds(json, "encode", "Pairs", "--schema", schema)).startsWith("41".repeat(4096));
  }

  /** In a process of its own, since a full heap could fail any thread of this one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decode Pairs --file ./in --schema ./pairs.rtpdl | decoding ./in as Pairs
          encode Pairs --schema ./pairs.rtpdl             | encoding standard input as Pairs
          generate ./many.rtpdl --out ./out               | generating the sources for ./out
          check ./many.rtpdl                              | running check ./many.rtpdl
          docs ./many.rtpdl --out ./out                   | making the pages for ./out
          """)
  void aHeapThatIsTooSmallIsNamed(String command, String doing) throws Exception {
    Path in = Files.writeString(folder.resolve("in"), "[" + "{},".repeat(1_000_000));
    Files.writeString(folder.resolve("many.rtpdl"), lines(12_000, "struct S# { a: u8; b: u16; }"));
    List<String> words = new ArrayList<>(Jvm.command("-Xmx16m", "dev.rtpgen.cli.Main"));
    words.addAll(List.of(command.split(" ", -1)));
    Process process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectInput(in.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).strip())
        .isEqualTo(
            "rtpgen: out of memory while "
                + doing
                + ": a heap of 15 MB is too small;"
                + " give more with JAVA_OPTS=-Xmx64m, or with java -Xmx64m -jar");
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(Files.exists(folder.resolve("out"))).isFalse();
  }
}
