package dev.rtpgen.formats;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.formats.rawvideo.LineHeaderView;
import dev.rtpgen.formats.tetra.Relevance;
import dev.rtpgen.formats.tetra.TetraBlockView;
import dev.rtpgen.rtp.RtpPacketView;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Setters, against bytes worked out from the figures of RFC 3550, RFC 4175 and the TETRA draft. */
class EditingInPlaceTest {
  private static final String PACKET = "81e01234 00010000 00000007 00000008 cafe";

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  @Test
  void aRelayRewritesFourFields() {
    ByteBuffer buffer = ByteBuffer.allocateDirect(18).put(0, hex(PACKET));
    RtpPacketView rtp = new RtpPacketView().wrap(buffer);
    rtp.setPayloadType(8).setSequenceNumber(0xfffe).setTimestamp(0x80000001L).setSsrc(0xdeadbeefL);
    assertThat(buffer).isEqualTo(ByteBuffer.wrap(hex("8188fffe 80000001 deadbeef 00000008 cafe")));
    assertThat(rtp.payloadType()).isEqualTo(8);
    assertThat(rtp.marker()).isTrue();
  }

  @Test
  void aRefusedEditChangesNothing() {
    byte[] packet = hex(PACKET);
    RtpPacketView rtp = new RtpPacketView().wrap(packet);
    assertThat(assertThrows(EncodeException.class, () -> rtp.setPayloadType(128)))
        .hasMessageThat()
        .contains("does not fit in 7 bits");
    assertThrows(IndexOutOfBoundsException.class, () -> rtp.setCsrcs(1, 9));
    assertThrows(IndexOutOfBoundsException.class, () -> new TetraBlockView().wrapBlank(packet, 0));
    assertThat(packet).isEqualTo(hex(PACKET));
    assertThrows(
        ReadOnlyBufferException.class,
        () -> rtp.wrap(Bytes.fromHex("80e012340001000000000007")).setSsrc(1));
  }

  @Test
  void aBlockIsBuiltOverOtherBytes() {
    byte[] block = hex("55".repeat(22));
    TetraBlockView view = new TetraBlockView().wrapBlank(block, 1);
    view.setSpeech(hex("ff".repeat(18)), 0)
        .setFirst(true)
        .setFrameNumber(17)
        .setRelevance(Relevance.of(2));
    assertThat(block).isEqualTo(hex("55 808e" + "ff".repeat(17) + "80 55"));
    assertThrows(IndexOutOfBoundsException.class, () -> view.setSpeech(new byte[17], 0));
    view.clearRelevance();
    assertThat(block).isEqualTo(hex("55 8088" + "ff".repeat(17) + "80 55"));
  }

  @Test
  void whatTheOwnerFramesByHasNoSetter() {
    assertThat(
            Stream.of(LineHeaderView.class.getMethods())
                .map(Method::getName)
                .filter(name -> name.startsWith("set"))
                .toList())
        .containsExactly("setSecondField", "setLine", "setOffset");
  }
}
