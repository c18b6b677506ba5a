package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What packetizers and depacketizers do with faulty input, in a 64 MB heap. */
class FrameLimitsTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();

  private final List<String> frames = new ArrayList<>();
  private FrameDepacketizer depacketizer;
  private int sequence;

  private static Payload<?> payload(String encoding, String fmtp) {
    return FORMATS.payload(MediaFormat.of("video", 96, encoding, 90000, 0, fmtp));
  }

  private FrameDepacketizer receive(String encoding, String fmtp) {
    depacketizer =
        payload(encoding, fmtp)
            .frameDepacketizer(
                frame ->
                    frames.add(
                        HexFormat.of().formatHex(frame.toByteArray())
                            + (frame.isWhole() ? "" : " damaged")));
    return depacketizer;
  }

  private static ByteBuffer bytes(String hex) {
    return ByteBuffer.wrap(HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  private void packet(long timestamp, boolean marker, String hex) {
    ByteBuffer payload = bytes(hex);
    depacketizer.accept(sequence++ & 0xffff, timestamp, marker, payload, 0, payload.limit());
  }

  @Test
  void aUnitThatNeverEndsIsDroppedWhileTheReorderWindowIsFullToo() {
    receive("H264", "").reorderWindow(256);
    packet(0, false, "7c85 88");
    ByteBuffer piece = ByteBuffer.allocate(65_000).put(0, bytes("7c05"), 0, 2);
    // Each batch comes backwards, so that all of it must be held. In all, 266 MB.
    for (int batch = 0; batch < 16; batch++, sequence += 256) {
      for (int i = 255; i >= 0; i--) {
        depacketizer.accept(sequence + i, 0, false, piece, 0, piece.limit());
      }
    }
    packet(3000, true, "419a");
    assertThat(frames).containsExactly("00000002419a");
    assertThat(depacketizer.droppedFrames()).isEqualTo(1);
    assertThat(depacketizer.lostPackets()).isEqualTo(0);
  }

  @Test
  void aClaimOfGigabytesTakesNoMemory() {
    receive("mpeg4-generic", "mode=generic;sizelength=32");
    packet(0, false, "0020 fffffff0 01");
    packet(1024, true, "0020 00000001 02");
    assertThat(frames).containsExactly("02");
    assertThat(depacketizer.droppedFrames()).isEqualTo(1);

    receive("raw", "sampling=RGBA;depth=16;width=32767;height=32767");
    packet(0, true, "0000 0008 7ffe 0000 0102030405060708");
    assertThat(depacketizer.droppedFrames()).isEqualTo(1);
  }

  @Test
  void piecesThatOverlapOrLeaveThePictureDropOnlyTheirFrame() {
    receive("raw", "sampling=RGB;depth=8;width=2;height=2");
    packet(0, false, "0000 0006 0000 0000 010101 020202");
    packet(0, true, "0000 0003 0000 8001 0003 0001 0000 030303 040404");
    packet(1, true, "0000 0003 0002 0000 010101");
    packet(2, true, "0000 0006 0000 0001 010101 020202");
    packet(3, false, "0000 0006 0001 0000 030303 040404");
    packet(3, true, "0000 0006 0000 0000 010101 020202");
    assertThat(frames).containsExactly("010101020202030303040404");
    assertThat(depacketizer.droppedFrames()).isEqualTo(3);
  }

  @Test
  void anUnreadablePacketDamagesOnlyItsFrame() {
    receive("H264", "");
    packet(0, false, "419a");
    packet(0, true, "78 0009 41");
    packet(3000, true, "419b");
    assertThat(frames).containsExactly("00000002419a damaged", "00000002419b").inOrder();
    assertThat(depacketizer.unreadablePackets()).isEqualTo(1);
  }

  @Test
  void aReceiverWaitsForAKeyFrameAtTheStartAndAfterALoss() {
    receive("VP8", "").waitForKeyFrame(true);
    packet(0, true, "10 01");
    packet(1, true, "10 02");
    depacketizer.skip(sequence++);
    packet(2, true, "10 03");
    assertThat(depacketizer.needsKeyFrame()).isFalse();
    sequence++;
    packet(4, true, "10 05");
    assertThat(depacketizer.needsKeyFrame()).isTrue();
    packet(5, true, "10 06");
    assertThat(frames).containsExactly("02", "03", "06").inOrder();
    assertThat(depacketizer.skippedFrames()).isEqualTo(2);
    assertThat(depacketizer.lostPackets()).isEqualTo(1);
  }

  @Test
  void aSenderThatRestartsItsNumbersIsFollowedAfterOnePacket() {
    receive("VP8", "");
    sequence = 20_000;
    packet(0, true, "10 01");
    sequence = 100;
    packet(1, true, "10 02");
    packet(2, true, "10 03");
    packet(3, true, "10 04");
    assertThat(frames).containsExactly("01", "03", "04").inOrder();
    assertThat(depacketizer.latePackets()).isEqualTo(1);
  }

  @Test
  void aFrameThatCannotBeSentIsRefusedAndTheNextOneGoes() {
    FramePacketizer packetizer = payload("H264", "").framePacketizer(3);
    ByteBuffer target = ByteBuffer.allocate(3);
    assertThat(
            assertThrows(
                EncodeException.class, () -> packetizer.add(bytes("00000001 6588 00000001 41"), 0)))
        .hasMessageThat()
        .contains("each unit must follow its length");
    packetizer.add(bytes("00000004 65888400"), 0);
    assertThat(assertThrows(EncodeException.class, () -> packetizer.next(target)))
        .hasMessageThat()
        .startsWith("a unit of 4 bytes does not fit in a payload of 3 bytes");
    packetizer.add(bytes("00000003 7c8588"), 0);
    assertThat(assertThrows(EncodeException.class, () -> packetizer.next(target)))
        .hasMessageThat()
        .contains("starts with 0x7c is not valid");
    packetizer.add(bytes("00000003 658884"), 0);
    assertThat(packetizer.next(target)).isTrue();
    assertThat(target.flip()).isEqualTo(bytes("658884"));
  }
}
