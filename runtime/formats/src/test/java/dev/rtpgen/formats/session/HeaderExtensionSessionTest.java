package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.formats.extensions.AudioLevelExtensionFormat;
import dev.rtpgen.formats.extensions.AudioLevelView;
import dev.rtpgen.formats.extensions.AudioLevelWriter;
import dev.rtpgen.formats.extensions.MidExtensionFormat;
import dev.rtpgen.formats.extensions.MidWriter;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.testing.Needs;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeaderExtensionSessionTest extends SimulatedCall {
  private static final String LEVEL = "urn:ietf:params:rtp-hdrext:ssrc-audio-level";
  private static final String MID = "urn:ietf:params:rtp-hdrext:sdes:mid";

  /** Three packets, whose level is the value of their samples. */
  private SessionBuilder sender(MediaStream to) {
    AudioLevelWriter level = new AudioLevelWriter().voice(true);
    byte[] speech =
        ByteBuffer.allocate(480)
            .put(filled(160, 30))
            .put(filled(160, 31))
            .put(filled(160, 99))
            .array();
    return builder()
        .send(to, Sources.of(speech))
        .sendExtension(
            AudioLevelExtensionFormat.INSTANCE, level, payload -> level.level(payload.get()))
        .listener(tap);
  }

  private static MediaStream pcmu(int port, String... extMaps) {
    return stream("m=audio " + port + " RTP/AVP 0", String.join("\n", extMaps));
  }

  private String firstPacket(int from, int to) {
    return HexFormat.of().formatHex(seen.get(0).bytes().array(), from, to);
  }

  @Test
  void elementsLeaveUnderTheirNegotiatedIds() throws IOException {
    sender(pcmu(5004, "a=extmap:5 " + LEVEL, "a=extmap:2 " + MID))
        .sendExtension(MidExtensionFormat.INSTANCE, new MidWriter().mid("v1"), payload -> {})
        .open();
    advance(100);
    // RFC 8285, 4.2: each element's id and its length less one, then padding, then the payload.
    assertThat(firstPacket(12, 25)).isEqualTo("bede0002" + "509e" + "217631" + "000000" + "1e");
    assertThat(seen.get(0).bytes().limit()).isEqualTo(24 + 160);
    assertThat(warnings).isEmpty();
  }

  @Test
  void anExtensionThatThePeerDoesNotReceiveIsLeftOutWithAWarning() throws IOException {
    sender(pcmu(6000, "a=extmap:5/sendonly " + LEVEL))
        .receive(pcmu(5004, "a=extmap:5/recvonly " + LEVEL), tape)
        .open();
    advance(100);
    assertThat(firstPacket(0, 1)).isEqualTo("80");
    assertThat(warnings)
        .containsExactly(
            "the header extension "
                + LEVEL
                + " is not sent: the SDP has no a=extmap that allows it");
  }

  @Test
  void theLargestPayloadLeavesRoomForTheExtension() throws IOException {
    assertThat(
            sender(pcmu(5004))
                .sendPackets(pcmu(5004, "a=extmap:1 " + LEVEL))
                .open()
                .maxPayloadSize())
        .isEqualTo(1500 - 28 - 12 - 8);
  }

  @Test
  void aReceiverFindsAnElementInEitherFormAndKeepsThePayloadOfABadOne() throws IOException {
    List<String> heard = new ArrayList<>();
    AudioLevelView level = new AudioLevelView();
    builder()
        .receivePackets(
            pcmu(5004, "a=extmap:5 " + LEVEL),
            packet -> {
              boolean found = packet.extension(AudioLevelExtensionFormat.INSTANCE, level);
              heard.add((found ? level.level() : "none") + "/" + packet.payloadSize());
            })
        .open();
    for (String extension :
        List.of("bede000110ff509e", "1000000105012a00", "bede0001519e9e00", "bede0001409e0000")) {
      byte[] packet = rtp(0, 7, sequence, sequence++, HexFormat.of().parseHex(extension + "ff"));
      packet[0] |= 0x10;
      simulation.send(packet, PEER, HERE);
    }
    advance(100);
    assertThat(heard).containsExactly("30/1", "42/1", "none/1", "none/1").inOrder();
    assertThat(warnings).isEmpty();
  }

  @Test
  void gstreamerReadsTheAudioLevel(@TempDir Path folder) throws Exception {
    Needs.program("gst-launch-1.0");
    sender(pcmu(5004, "a=extmap:5 " + LEVEL)).open();
    advance(100);
    try (DataOutputStream out =
        new DataOutputStream(Files.newOutputStream(folder.resolve("rtp")))) {
      for (Datagram each : seen) {
        out.writeShort(each.bytes().limit());
        out.write(each.bytes().array());
      }
    }
    String pipeline =
        "gst-launch-1.0 -q filesrc location=rtp ! application/x-rtp-stream,media=audio,clock-rate=8000,encoding-name=PCMU,extmap-5=%s ! rtpstreamdepay ! rtppcmudepay ! fakesink";
    ProcessBuilder command = new ProcessBuilder(pipeline.formatted(LEVEL).split(" "));
    command.environment().put("GST_DEBUG", "rtphdrext*:7");
    Process gstreamer = command.directory(folder.toFile()).redirectErrorStream(true).start();
    String log = new String(gstreamer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(gstreamer.waitFor()).isEqualTo(0);
    assertThat(log).containsMatch("(?s)level: 30 voice: 1.*level: 31 voice: 1.*level: 99 voice: 1");
  }
}
