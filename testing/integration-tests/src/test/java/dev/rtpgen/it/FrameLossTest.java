package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.PayloadFormats;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What can be known of an H.264 access unit that follows a loss, or has a faulty packet. */
class FrameLossTest {
  /** A packet is its timestamp, its payload, and M for the marker bit. */
  private static List<String> receive(String... packets) {
    List<String> frames = new ArrayList<>();
    FrameDepacketizer depacketizer =
        PayloadFormats.installed()
            .payload(MediaFormat.of("video", 96, "H264", 90000, 0, "packetization-mode=1"))
            .frameDepacketizer(
                frame ->
                    frames.add(
                        HexFormat.of().formatHex(frame.toByteArray()).replace("00000002", "/")
                            + (frame.isWhole()
                                ? ""
                                : frame.mayBeWhole() ? " unproven" : " damaged")));
    for (int i = 0; i < packets.length; i++) {
      String[] words = packets[i].split(" ", -1);
      if (words.length > 1) {
        ByteBuffer payload = ByteBuffer.wrap(HexFormat.of().parseHex(words[1]));
        depacketizer.accept(
            i, Long.parseLong(words[0]), words.length > 2, payload, 0, payload.limit());
      }
    }
    return frames;
  }

  @Test
  void aLostUnitMayHaveGoneBeforeTheFirstSliceHoweverEarlierFramesBegan() {
    assertThat(receive("0 419a M", "1 419b M", "lost", "2 419c M", "3 419d M"))
        .containsExactly("/419a", "/419b", "/419c unproven", "/419d")
        .inOrder();
  }

  @Test
  void aDelimiterProvesTheStart() {
    assertThat(receive("0 419a M", "lost", "lost", "1 09f0", "1 419b M"))
        .containsExactly("/419a", "/09f0/419b")
        .inOrder();
  }

  @Test
  void aLaterSliceShowsThatTheStartIsMissing() {
    assertThat(receive("0 419a M", "lost", "1 4121 M", "2 419c M"))
        .containsExactly("/419a", "/4121 damaged", "/419c")
        .inOrder();
  }

  @Test
  void onePacketLostFromAnUnfinishedFrameWasItsLast() {
    assertThat(
            receive("0 419a M", "1 419b", "lost", "2 419c M", "3 419d", "lost", "lost", "4 419e M"))
        .containsExactly("/419a", "/419b damaged", "/419c", "/419d damaged", "/419e unproven")
        .inOrder();
  }

  @Test
  void anOverrunInAnAggregateSparesTheUnitsBeforeIt() {
    assertThat(receive("0 7800026742000268ce00096588 M", "1 419a M"))
        .containsExactly("/6742/68ce damaged", "/419a")
        .inOrder();
  }

  @Test
  void aFaultyPacketAfterAGapLeavesTheNextFrameWhole() {
    assertThat(receive("0 419a M", "lost", "1 780009 M", "2 419c M"))
        .containsExactly("/419a", "/419c")
        .inOrder();
  }

  @Test
  void aFaultyPacketInsideAUnitTakesThatUnitAway() {
    assertThat(receive("0 6742", "0 7c8588", "0 7c", "0 7c4501 M"))
        .containsExactly("/6742 damaged");
  }
}
