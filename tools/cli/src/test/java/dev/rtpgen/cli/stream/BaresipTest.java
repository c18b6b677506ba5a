package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaresipTest {
  private static final String CONFIG =
      """
      sip_listen      127.0.0.1:25070
      net_interface   127.0.0.1
      dns_server      127.0.0.1:25353
      rtp_ports       26020-26039
      audio_source    aufile,FOLDER/theirs.wav
      audio_player    aubridge,b
      audio_alert     aubridge,alert
      snd_path        FOLDER
      module_path     /usr/lib/baresip/modules
      module          aptx.so
      module          aufile.so
      module          aubridge.so
      module          sndfile.so
      module          srtp.so
      module_tmp      account.so
      module_app      menu.so
      """;

  @TempDir Path folder;

  /** Makes the call, and checks that baresip decoded our tone. */
  private void call(String account, String mode) throws Exception {
    Needs.program("baresip");
    Files.writeString(folder.resolve("config"), CONFIG.replace("FOLDER", folder.toString()));
    Files.writeString(
        folder.resolve("accounts"),
        "<sip:b@127.0.0.1:25070>;regint=0;answermode=auto;ptime=4;audio_codecs=aptx/48000/2"
            + account
            + "\n");
    Tones.write(folder.resolve("ours.wav"), 1000, 440, 1.5);
    Tones.write(folder.resolve("theirs.wav"), 700, 1900, 30);

    // baresip binds RTP to every address, so it gets a network that has only loopback.
    try (Child call =
        new Child(
            folder, Map.of(), Child.inNamespace("", Child.java(BaresipCall.class, "." + mode)))) {
      call.expectExit(0);
    }
    try (Stream<Path> files = Files.list(folder)) {
      Path decoded =
          files.filter(file -> file.toString().endsWith("-dec.wav")).findFirst().orElseThrow();
      assertThat(Tones.heard(decoded, 1000, 440)).isAtLeast(0.5);
    }
  }

  @Test
  void itDecodesOurToneAndWeRecoverItsBytes() throws Exception {
    call("", "");
    Path coded = folder.resolve("theirs.aptx");
    Run.peer("ffmpeg", "-i", folder.resolve("theirs.wav").toString(), coded.toString());
    byte[] received = Files.readAllBytes(folder.resolve("received.aptx"));
    assertThat(received.length).isAtLeast(48_000);
    assertThat(Arrays.mismatch(received, Files.readAllBytes(coded))).isEqualTo(received.length);
  }

  @Test
  void linkHoldsAnEncryptedCallBothWaysAndPrintsNoKey() throws Exception {
    call(";mediaenc=srtp-mand", " link");
    String printed = Files.readString(folder.resolve("printed"));
    assertThat(printed).startsWith("exit 0");
    assertThat(Tones.heard(folder.resolve("heard.wav"), 700, 1900)).isAtLeast(0.5);
    for (String end : List.of("local.sdp", "remote.sdp")) {
      String sdp = Files.readString(folder.resolve(end));
      assertThat(sdp).contains("RTP/SAVP");
      assertThat(printed)
          .doesNotContain(sdp.substring(sdp.indexOf("inline:") + 7).substring(0, 12));
    }
  }
}
