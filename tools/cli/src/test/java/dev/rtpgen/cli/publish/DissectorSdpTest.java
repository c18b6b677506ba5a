package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Header extensions and {@code --sdp}, in tshark. */
class DissectorSdpTest {
  private static final String HEAD =
      "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\n";
  private static final String MEDIA =
      """
    m=audio 40000 RTP/AVP 96 97
    a=rtpmap:96 aptx/48000/1
    a=fmtp:96 variant=enhanced; bitresolution=24
    a=rtpmap:97 aptx/48000/1
    a=fmtp:97 variant=standard; bitresolution=16
    a=extmap:3 urn:ietf:params:rtp-hdrext:ssrc-audio-level
    """;

  @TempDir Path folder;

  private String sdp(String media) throws IOException {
    return Files.writeString(folder.resolve("call.sdp"), HEAD + media).toString();
  }

  /** A level of 30 in the one-byte form and of 5 in the two-byte form, each before one sample. */
  private List<String> fields(Tshark tshark, String options) throws IOException {
    Path capture =
        new Capture()
            .add(
                Capture.RTP_PORT,
                Capture.hex("90600001 00000000 00000007 bede0001 309e0000 010203"))
            .add(Capture.RTP_PORT, Capture.hex("90610002 00000004 00000007 10000001 03010500 0102"))
            .write(folder);
    String all =
        "-d udp.port==40000,rtp -T fields -e rtpgen_audiolevelextension.level -e rtpgen_aptx.expert.error "
            + options;
    return tshark.run(capture, List.of(all.split(" "))).lines().toList();
  }

  @Test
  void theDescriptionSetsParametersAndIds() throws IOException {
    Tshark tshark = Tshark.generate(folder, "--sdp", sdp(MEDIA));
    assertThat(fields(tshark, "-e rtpgen_aptx.blocks"))
        .containsExactly("30\t\t66051", "5\t\t258")
        .inOrder();
  }

  @Test
  void withoutItTheIdIsAPreferenceAndTheSamplesAreMalformed() throws IOException {
    List<String> lines =
        fields(
            Tshark.generate(folder),
            "-o rtpgen_audiolevelextension.id:3 -d rtp.pt==96,rtpgen_aptx");
    assertThat(lines.get(0)).matches("30\t.+");
  }

  @Test
  void whatCannotBeFollowedIsSaid() throws IOException {
    Cli run =
        Cli.run(
            "wireshark", "--sdp", sdp(MEDIA + "m=video 40002 RTP/AVP 96\na=rtpmap:96 X/90000\n"));
    assertThat(run.err()).contains("payload type 96 has several meanings");
    assertThat(run.err()).contains("no schema declares payload type 96 X");
    Cli bad = Cli.run("wireshark", "--sdp", sdp(MEDIA.replace("=24", "=23")));
    assertThat(bad.status()).isNotEqualTo(0);
    assertThat(bad.err()).contains("bitresolution");
  }
}
