package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.cli.Main;
import dev.rtpgen.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HardwareTest {
  @TempDir Path folder;

  /** A tone goes over RTP to the speaker, through a null sink, and from the microphone over RTP. */
  @Test
  void soundIsPlayedAndCapturedUntilTheCardGoes() throws Exception {
    Path socket = folder.resolve("pulse.socket");
    Files.writeString(folder.resolve(".asoundrc"), "pcm.!default { type pulse }\n");
    Map<String, String> sound =
        Map.of(
            "HOME",
            folder.toString(),
            "XDG_RUNTIME_DIR",
            folder.toString(),
            "PULSE_SERVER",
            "unix:" + socket,
            "DBUS_SESSION_BUS_ADDRESS",
            "disabled:");
    List<String> server =
        List.of(
            Needs.program("pulseaudio").toString(),
            "-n",
            "--daemonize=no",
            "--exit-idle-time=-1",
            "--realtime=no",
            "--high-priority=no",
            "-L",
            "module-null-sink sink_name=loop rate=48000 channels=2 format=s16le norewinds=1",
            "-L",
            "module-native-protocol-unix socket=" + socket);
    Tones.write(folder.resolve("tone.wav"), 1000, 440, 50);
    String receive = "receive " + Tones.APTX + " --bind 127.0.0.1:0 --out ";
    String send = "send " + Tones.APTX + " --to ";
    try (Child pulse = new Child(folder, sound, server)) {
      pulse.await(() -> Files.exists(socket));
      try (Child devices = new Child(folder, sound, Child.java(Main.class, "devices"));
          Child speaker = new Child(folder, sound, Child.java(Main.class, receive + "speaker"));
          Child recorder = Child.rtpgen(folder, receive + "heard.wav");
          Child player = Child.rtpgen(folder, send + speaker.address() + " --in tone.wav");
          Child microphone =
              new Child(
                  folder,
                  sound,
                  Child.java(Main.class, send + recorder.address() + " --in mic:default"))) {
        player.await(() -> Tones.heard(folder.resolve("heard.wav"), 1000, 440) >= 1);
        devices.expectExit(0);
        assertThat(devices.out()).containsMatch("(?s)'mic:.*default.*'speaker:.*default");

        pulse.process.destroyForcibly();
        speaker.expectExit(2);
        assertThat(speaker.err()).contains("rtpgen: the default sound device has stopped playing");
        microphone.expectExit(2);
        assertThat(microphone.err()).contains("has stopped recording; was it unplugged?");
      }
    }
  }

  @Test
  void aRadioGatewayOnASerialPortIsSentWithItsPauses() throws Exception {
    byte[] blocks = new byte[20 * 6];
    for (int i = 0; i < 6; i++) {
      blocks[20 * i + 5] = (byte) (i + 1);
    }
    String tetra = "--format TETRA/8000 --ptime 60";
    Path out = folder.resolve("out");
    List<String> socat = List.of(Needs.program("socat").toString(), "-", "pty,link=tty");
    try (Child gateway = new Child(folder, Map.of(), socat);
        Child receiver =
            Child.rtpgen(
                folder,
                "receive " + tetra + " --bind 127.0.0.1:0 --out out --skip-gaps --until-bye")) {
      gateway.await(() -> Files.exists(folder.resolve("tty")));
      try (Child sender =
          Child.rtpgen(
              folder,
              "send " + tetra + " --json --in serial:./tty,9600,8N1 --to " + receiver.address())) {
        sender.await(() -> sender.err().contains("sending"));
        for (int spurt = 1; spurt <= 2; spurt++) {
          int size = 60 * spurt;
          gateway.process.getOutputStream().write(blocks, size - 60, 60);
          gateway.process.getOutputStream().flush();
          receiver.await(() -> Files.size(out) == size);
          Thread.sleep(100);
        }
        sender.process.destroy();
        sender.expectExit(0);
        assertThat(((Map<?, ?>) Cli.parseJson(sender.out())).get("silences_sent")).isEqualTo(1);
      }
      receiver.expectExit(0);
    }
    assertThat(Files.readAllBytes(out)).isEqualTo(blocks);
  }
}
