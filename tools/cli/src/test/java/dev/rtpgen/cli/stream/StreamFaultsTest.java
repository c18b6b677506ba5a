package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** None of these gets as far as sending; if one did, it would reach the test's own socket. */
class StreamFaultsTest {
  private static final List<String> OUTPUTS = List.of("out", "out.wav", "pcap", "xr");

  @TempDir Path folder;
  private DatagramSocket socket;

  @BeforeEach
  void prepare() throws IOException {
    socket = new DatagramSocket(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    Files.write(folder.resolve("in"), new byte[20]);
    String media = "m=audio " + socket.getLocalPort() + " RTP/AVP 96\na=rtpmap:96 TETRA/8000\n";
    Files.writeString(folder.resolve("bare"), media);
    Files.writeString(folder.resolve("sdp"), "c=IN IP4 127.0.0.1\n" + media);
    Files.writeString(
        folder.resolve("secure"), "c=IN IP4 127.0.0.1\n" + media.replace("AVP", "SAVP"));
  }

  @AfterEach
  void closeSocket() {
    socket.close();
  }

  private Cli run(String words) {
    Object[] arguments = words.replace("HERE", "127.0.0.1:" + socket.getLocalPort()).split(" ");
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = arguments[i].toString().replace("./", folder + "/");
    }
    return Cli.run(arguments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | the port is busy                     | receive --sdp ./sdp --out ./out
          2 | no such file, folder or device       | send --sdp ./sdp --in ./absent
          2 | no such device                       | send --sdp ./sdp --in serial:./absent
          2 | is not a baud rate                   | send --sdp ./sdp --in serial:./absent,fast
          2 | device                               | send --sdp ./sdp --in mic:absent
          2 | not a WAV file                       | send --sdp ./sdp --in wav:./in
          2 | no decoder is known for TETRA        | receive --sdp ./sdp --out ./out.wav
          2 | absent                               | receive --sdp ./sdp --out ./out.wav -- ./absent
          2 | --sdp                                | receive --sdp ./sdp --out ./sdp
          2 | a program goes after --              | send --sdp ./sdp --in ./in ./in
          2 | give --in                            | send --sdp ./sdp
          2 | give --sdp, or else --format and --to | send --in ./in --format TETRA/8000
          2 | is more than 100%                    | send --sdp ./sdp --in ./in --drop 101
          2 | is not HOST or HOST:PORT             | send --sdp ./sdp --in ./in --to 5004
          2 | with it, edit the file               | send --sdp ./sdp --in ./in --ptime 30
          2 | has 1 m= lines                       | send --sdp ./sdp --in ./in --media 2
          2 | variant                              | send --format aptx/48000/2 --to HERE --in ./in
          2 | add --dry-run                        | send --format TETRA/8000 --to HERE --in ./in --srtp
          2 | give --local and --remote            | link --local ./sdp --in ./in
          2 | is not 0 to 63                       | send --sdp ./sdp --in ./in --dscp 64
          2 | give --sdp or --format               | send --to HERE --in ./in
          1 | has no address                       | send --sdp ./bare --in ./in
          1 | no a=crypto gives a usable key       | send --sdp ./secure --in ./in
          1 | ptime 6 would fit                    | send --format aptx/48000/6 --fmtp variant=enhanced;bitresolution=24 --ptime 8 --to HERE --in ./in
          """)
  void eachFaultHasItsMessageAndChangesNoFile(int status, String message, String words)
      throws IOException {
    String withLogs = words.replaceFirst(" ", " --pcap ./pcap --xr-json ./xr ");
    for (boolean outputsExist : new boolean[] {false, true}) {
      for (String output : outputsExist ? OUTPUTS : List.<String>of()) {
        Files.writeString(folder.resolve(output), "an earlier recording");
      }
      Map<Path, String> before = files();
      Cli result = run(withLogs);
      assertWithMessage("%s", result).that(result.status()).isEqualTo(status);
      assertThat(result.err()).contains(message);
      assertThat(result.err()).doesNotContain("Exception");
      assertThat(files()).isEqualTo(before);
    }
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  @ParameterizedTest
  @CsvSource({"out, 0", "out.wav, 80"})
  void aReceiverThatStartsMakesItsFilesThoughNothingComes(String sink, long size)
      throws IOException {
    Cli result =
        run(
            "receive --format PCMU/8000 --bind 127.0.0.1:0 --duration 0.05"
                + (" --pcap ./pcap --xr-json ./xr --out ./" + sink));
    assertWithMessage("%s", result).that(result.status()).isEqualTo(0);
    assertThat(Files.size(folder.resolve(sink))).isEqualTo(size);
    assertThat(Files.size(folder.resolve("pcap"))).isEqualTo(24);
    assertThat(Files.size(folder.resolve("xr"))).isEqualTo(0);
  }

  @Test
  void aReceiverThatHearsNothingKeepsTheFilesThatWereThere() throws IOException {
    for (String output : OUTPUTS) {
      Files.writeString(folder.resolve(output), "an earlier recording");
    }
    Map<Path, String> before = files();
    for (String sink : List.of("out", "out.wav")) {
      Cli result =
          run(
              "receive --format PCMU --bind 127.0.0.1:0 --duration 0.05 --pcap ./pcap --out ./"
                  + sink);
      assertThat(result.err()).contains("use rtpgen extract");
      assertThat(result.err()).doesNotContain("replaced");
      assertThat(files()).isEqualTo(before);
    }
  }

  @Test
  void aFileThatWasRecordedOverIsNamed() throws IOException {
    Path pcap = Files.writeString(folder.resolve("pcap"), "an earlier recording");
    assertThat(run("send --sdp ./sdp --in ./in --pcap ./pcap").err())
        .contains("replaced the existing " + pcap);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--out", "--pcap", "--xr-json"})
  void oneOutputThatCannotBeMadeLeavesNoneOfTheOthers(String option) throws IOException {
    Map<Path, String> before = files();
    String outputs = " --out ./out --pcap ./pcap --xr-json ./xr";
    Cli result =
        run(
            "receive --sdp ./bare --bind 127.0.0.1:0 --duration 0.05"
                + outputs.replace(option + " ./", option + " ./absent/"));
    assertThat(result.err()).contains("cannot write " + folder.resolve("absent"));
    assertThat(files()).isEqualTo(before);
  }

  @Test
  void aCaptureIsRefusedUnlessItsBytesAreAskedFor() throws IOException {
    Files.write(folder.resolve("in"), HexFormat.of().parseHex("d4c3b2a102000400"));
    Cli refused = run("send --format PCMU --to HERE --in ./in");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("is a packet capture");
    assertThat(run("send --format PCMU --to HERE --json --in file:./in").json("bytes_sent"))
        .isEqualTo(8);
  }

  @Test
  void aDryRunPrintsTheSdp() {
    assertThat(run("send --format tetra/8000 --ptime 30 --to 239.1.2.3 --ttl 4 --dry-run").out())
        .endsWith(
            "c=IN IP4 239.1.2.3/4\r\nt=0 0\r\nm=audio 5004 RTP/AVP 96\r\na=rtpmap:96 TETRA/8000\r\na=ptime:30\r\n");
    assertThat(run("send --format tetra/8000 --to [::1]:6000 --dry-run").out())
        .contains("c=IN IP6 ::1\r\n");
  }

  @Test
  void aReceiverThatHearsNothingEndsAtItsDuration() {
    Cli result = run("receive --sdp ./bare --bind 127.0.0.1:0 --duration 0.05");
    assertThat(result.status()).isEqualTo(0);
    assertThat(result.err()).contains("received 0 packets");
  }
}
