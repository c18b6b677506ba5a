package dev.rtpgen.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecCommandsTest {
  private static final String RTP = "80e012340001000000000007cafe";

  @TempDir Path folder;

  private Path schema(String text) throws IOException {
    return Files.writeString(folder.resolve("own.rtpdl"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        RTP,
        "0X80E012340001000000000007CAFE",
        "80:e0:12:34:00:01:00:00:00:00:00:07:ca:fe",
        "0x80e0, 0x1234\n00010000 00000007 cafe"
      })
  void hexMayBeWrittenInManyWays(String hex) {
    Cli run = Cli.run("decode", "RtpPacket", hex, "--json");
    assertThat(run.json("value", "sequence_number")).isEqualTo(0x1234);
    assertThat(run.json("value", "payload")).isEqualTo("cafe");
  }

  @Test
  void bytesMayComeFromAFileOrStandardInput() throws IOException {
    byte[] bytes = HexFormat.of().parseHex(RTP);
    Path file = Files.write(folder.resolve("packet"), bytes);
    String expected = Cli.run("decode", "dev.rtpgen.rtp.RtpPacket", RTP).out();
    assertThat(expected).containsMatch("ssrc: +7\n");
    assertThat(Cli.run("decode", "RtpPacket", "--file", file).out()).isEqualTo(expected);
    assertThat(Cli.runWithInput(bytes, "decode", "RtpPacket", "--file", "-").out())
        .isEqualTo(expected);
  }

  @Test
  void bytesThatCannotBeFramedGiveNoValueAndOneError() {
    Cli run = Cli.run("--json", "decode", "RtpPacket", "80e01234 0001");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json("value")).isNull();
    assertThat((List<?>) run.json("violations")).hasSize(1);
    assertThat(run.json("violations", 0, "message"))
        .isEqualTo("timestamp needs 4 bytes, but 2 are present");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decode RtpPacket                                | either as HEX or with --file
          decode RtpPacket 8g                             | 'g' at character 2
          decode RtpPacket 8 0                            | odd number of digits
          decode RtpPacket --file nowhere.bin             | cannot read nowhere.bin: no such file
          decode RtpPackte 00                             | did you mean RtpPacket?
          decode RtpPacket 00 --schema nowhere.rtpdl      | cannot read nowhere.rtpdl: no such file
          decode AptxPayload 00                           | needs a value for channels and bitresolution
          decode AptxPayload 00 --param channels          | NAME=VALUE
          decode AptxPayload 00 --param channels=two      | must be an integer
          decode AptxPayload 00 --param chanels=2         | did you mean channels?
          decode AptxPayload 00 --param bitresolution=20  | not in 16, 24
          decode XrBlock 00 --param rfsd=241              | both claim block_type 241
          """)
  void wrongUsageIsExplained(String line, String expected) {
    Cli run = Cli.run((Object[]) line.split(" "));
    assertThat(run.err()).contains(expected);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                     | standard input is empty
          {"ssrc": 1             | it ends too soon
          {"ssrc": 1,}           | not JSON at line 1, column 12
          {"ssrc": 1, "ssrc": 2} | Duplicate field 'ssrc'
          {} {}                  | second JSON value
          []                     | must be an object
          {"ssrc": 1.5}          | ssrc: 1.5 is not an integer
          {"ssrc": 1}            | session_bandwidth: needs a value
          """)
  void aBadValueIsExplained(String input, String expected) {
    Cli run = Cli.runWithInput(input, "encode", "FlowsSyncDelay");
    assertThat(run.err()).contains(expected);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aSettingRenumbersABlockBothWays() {
    String block = "c8000003000000010000020000008000";
    assertThat(Cli.run("decode", "XrBlock", block, "--json").json("value", "@type"))
        .isEqualTo("Unknown");
    Cli decoded = Cli.run("decode", "XrBlock", block, "--json", "--param", "rfsd=0xc8");
    assertThat(decoded.json("value", "@type")).isEqualTo("FlowsSyncDelay");
    assertThat(Cli.runWithInput(decoded.out(), "encode", "XrBlock", "--param", "rfsd=200").out())
        .isEqualTo(block + "\n");
  }

  @Test
  void aUsersTypeWinsOverABuiltInOne() throws IOException {
    Path own = schema("package own; struct RtpPacket { n: u64; }");
    Cli run = Cli.run("decode", "RtpPacket", "ff".repeat(8), "--schema", own, "--json");
    assertThat(run.json("value")).isEqualTo(Map.of("n", new BigInteger("18446744073709551615")));
  }

  @ParameterizedTest
  @CsvSource({"99, false", "240, true"})
  void aUsersBlockExtendsTheBuiltInUnion(int type, boolean clashes) throws IOException {
    Path own =
        schema(
            "package own; import dev.rtpgen.rtp.XrBlock; struct Mine extends XrBlock(block_type = "
                + type
                + ") { level: u8; length: u16 = size / 4 - 1; }");
    String hex = Integer.toHexString(type) + "050000";
    Cli run = Cli.run("decode", "XrBlock", hex, "--schema", own, "--json");
    assertThat(run.json("value")).isEqualTo(Map.of("@type", "Mine", "level", 5L));
    assertThat(run.err().contains("leaving out dev.rtpgen.formats.videoxr")).isEqualTo(clashes);
  }

  @Test
  void aFieldCalledValueIsNotTakenForDecodesOutput() throws IOException {
    Path own = schema("struct Tlv { type: u8; value: u8; }");
    String decoded = Cli.run("decode", "Tlv", "0102", "--schema", own, "--json").out();
    for (String input : List.of(decoded, "{\"type\": 1, \"value\": 2}")) {
      assertThat(Cli.runWithInput(input, "encode", "Tlv", "--schema", own).out())
          .isEqualTo("0102\n");
    }
  }

  @Test
  void textFromAPacketCannotDriveTheTerminal() throws IOException {
    Path own = schema("struct Name { name: text[..]; }");
    assertThat(Cli.run("decode", "Name", "1b5b324a c3a9", "--schema", own).out())
        .contains("name: \\x1b[2Jé");
  }

  @Test
  void errorsInAUsersSchemaAreShown() throws IOException {
    Cli run = Cli.run("decode", "A", "00", "--schema", schema("struct A { a: u33x; }"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("own.rtpdl:1:15: error: unknown type u33x");
  }
}
