package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.all;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.PerceptualQuality;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** H.264 that ffmpeg does not send, put together from the figures of RFC 6184 and RFC 6190. */
class FramesTest {
  private static final String PREFIX = "6e 808007";

  private final List<Sent> packets = new ArrayList<>();
  private int sequence = 65530;
  private int frames;

  /** A payload that begins with - is lost, and one that begins with + comes twice. */
  private void frame(String... payloads) {
    for (int i = 0; i < payloads.length; i++) {
      byte[] payload = Sent.hex(payloads[i].replaceAll("[-+]", ""));
      int type = i == payloads.length - 1 ? 0xe0 : 0x60;
      Sent sent = Sent.rtp(type, sequence++, 3600L * frames, payload, 40 * Sent.MILLI * frames);
      int copies = payloads[i].startsWith("-") ? 0 : payloads[i].startsWith("+") ? 2 : 1;
      packets.addAll(Collections.nCopies(copies, sent));
    }
    frames++;
  }

  private void wholeFrames(int count) {
    for (int i = 0; i < count; i++) {
      frame("419a");
    }
  }

  private List<String> faults() {
    return all(VideoStatsSummary.class, Sent.measure(Sent.H264, packets)).stream()
        .filter(b -> b.lostFrames() + b.lostLayeredPackets() + b.dupLayeredPackets() > 0)
        .map(
            b ->
                b.frameType().code()
                    + "/"
                    + b.layerType().code()
                    + ": "
                    + b.lostFrames()
                    + " frames, lost "
                    + b.lostLayeredPackets()
                    + ", dup "
                    + b.dupLayeredPackets())
        .toList();
  }

  @Test
  void everyKindOfPacketShowsItsFramesType() {
    frame("78 0002 6742 0002 6588");
    frame("7c c5 88");
    frame("59 0001 0002 419a");
    frame("5d 81 0002 9a", "5c 41 00");
    frame("5a 0003 0002 00 0000 019e 0002 01 0e10 6588");
    frame("5b 0005 0002 00 000000 019e");
    frame("5f 10 0002 0000 019e");
    // One B slice makes a B frame, whatever came first.
    frame("4188", "4147");
    frame("41");
    frame("6742", "68ce");
    StreamMonitor stream = Sent.feed(new Monitor(), Sent.H264, packets);

    stream.finish();

    assertThat(stream.frames(FrameType.I)).isEqualTo(2);
    assertThat(stream.frames(FrameType.P)).isEqualTo(2);
    assertThat(stream.frames(FrameType.B)).isEqualTo(4);
    assertThat(stream.frames(FrameType.UNSPECIFIED)).isEqualTo(1);
    assertThat(faults()).isEmpty();
  }

  @Test
  void lossesAreChargedToTheirLayers() {
    String first = "5c 94 809007 9a";
    String second = "5c 94 80a007 9a";
    frame(PREFIX, "7c 85 88", "-7c 05 00", "7c 45 00", first, "5c 54 00");
    frame(PREFIX, "419a", first, "-5c 14 00", "5c 14 00", "-5c 14 00", "5c 54 00");
    frame(PREFIX, "419a", "54 809007 9a", second, "+5c 14 00", "-5c 54 00");
    // A whole NAL unit between two layers could have been of either.
    frame(PREFIX, "419a", "-54 809007 9a", "54 80a007 9a");

    assertThat(faults())
        .containsExactly(
            "1/1: 0 frames, lost 1, dup 0",
            "2/0: 0 frames, lost 1, dup 0",
            "2/2: 0 frames, lost 2, dup 0",
            "2/3: 0 frames, lost 1, dup 1");
  }

  @Test
  void lostParameterSetsAreNoLostFrame() {
    wholeFrames(10);
    frame("-6742", "-68ce", "6588");
    wholeFrames(10);

    assertThat(faults()).containsExactly("1/0: 0 frames, lost 2, dup 0");
  }

  @Test
  void aPauseWithoutLossIsNoLostFrame() {
    wholeFrames(10);
    frames += 30;
    wholeFrames(10);
    frame("", "419a", "");

    assertThat(faults()).isEmpty();
  }

  @Test
  void withoutAnApplicationThereIsNoScore() {
    wholeFrames(2);

    PerceptualQuality block = only(PerceptualQuality.class, Sent.measure(Sent.H264, packets));

    assertThat(block.encode()).isEqualTo(Sent.hex("f5400005 00000007 007f007f" + "00".repeat(12)));
  }

  @Test
  void theApplicationsScoresAreReported() {
    wholeFrames(2);
    PerceptualScores scores =
        new PerceptualScores() {
          @Override
          public PerceptualQuality video(PerceptualQuality unscored) {
            return unscored.toBuilder().mosV(42).vstq(9).build();
          }
        };

    StreamMonitor stream = Sent.feed(new Monitor(Thresholds.DEFAULT, scores), Sent.H264, packets);

    assertThat(only(PerceptualQuality.class, stream.finish()).encode())
        .isEqualTo(Sent.hex("f5600005 00000007 002a007f 0009" + "00".repeat(10)));
  }
}
