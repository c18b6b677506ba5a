package dev.rtpgen.rtp;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Settings;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Kinds of input that have broken other RTP libraries. */
class FieldCasesTest {
  private static byte[] hex(String digits) {
    return Bytes.fromHex(digits).toByteArray();
  }

  @Test
  void aProbeOfPaddingAloneIsValidAndEmpty() {
    byte[] probe = hex("a0600001 00000002 00000003 00000004");
    assertThat(RtpPacket.validate(probe)).isEmpty();
    assertThat(RtpPacket.decode(probe).payload()).isEqualTo(Bytes.EMPTY);
    assertThat(RtpPacket.decode(probe).encode()).isEqualTo(probe);
  }

  @Test
  void aKeepAliveOfAHeaderAloneIsValidAndEmpty() {
    byte[] keepAlive = hex("80600001 00000002 00000003");
    assertThat(RtpPacket.validate(keepAlive)).isEmpty();
    assertThat(RtpPacket.decode(keepAlive).payload()).isEqualTo(Bytes.EMPTY);
  }

  @Test
  void aViewKeepsNothingOfThePacketBefore() {
    RtpPacketView view = new RtpPacketView(Settings.defaults());
    view.wrap(hex("b1600001 00000002 00000003 00000009 bede0001 10aa0000 cafe 0002"));
    assertThat(view.paddingSize()).isEqualTo(2);

    byte[] plain = hex("80600002 00000002 00000003 01020304");
    view.wrap(plain);
    assertThat(view.paddingPresent()).isFalse();
    assertThat(view.paddingSize()).isEqualTo(0);
    assertThat(view.extensionPresent()).isFalse();
    assertThat(view.csrcsCount()).isEqualTo(0);
    assertThat(view.payload().toHex()).isEqualTo("01020304");
    assertThat(view.toValue().encode()).isEqualTo(plain);
  }

  @Test
  void anExtensionElementOfAnyLengthStaysRaw() {
    // An audio level is one byte; this sender gives it three.
    RtpPacket packet = RtpPacket.decode(hex("90600001 00000002 00000003 bede0001 12aabbcc cafe"));
    OneByteElement element = ((OneByteExtension) packet.extension()).elements().get(0);
    assertThat(element.data().toHex()).isEqualTo("aabbcc");
    assertThat(packet.payload().toHex()).isEqualTo("cafe");
  }

  @Test
  void anElementThatOverrunsSpoilsOnlyItsExtension() {
    byte[] bytes = hex("90600001 00000002 00000003 bede0001 1faabbcc cafe");
    RtpPacket packet = RtpPacket.decode(bytes);
    assertThat(packet.extension())
        .isEqualTo(new HeaderExtension.Unknown(0xbede, Bytes.fromHex("1faabbcc")));
    assertThat(packet.payload().toHex()).isEqualTo("cafe");
    assertThat(RtpPacket.validate(bytes).get(0).field()).startsWith("extension");
  }

  @Test
  void encodingPadsAnExtensionToAWord() {
    OneByteExtension extension =
        new OneByteExtension(List.of(new OneByteElement(1, Bytes.fromHex("aa"), null)));
    assertThat(extension.encode()).isEqualTo(hex("bede0001 10aa0000"));
  }

  @Test
  void anElementThatTheOneByteFormCannotHoldIsRefused() {
    for (int size : new int[] {0, 17}) {
      OneByteElement element = new OneByteElement(1, Bytes.of(new byte[size]), null);
      assertThrows(EncodeException.class, element::encode);
    }
  }

  @Test
  void anXrRangeWrapsAt65536() {
    byte[] bytes = hex("01000003 00000009 fffa000a 400f 0001");
    assertThat(new LossRleView().wrap(bytes).span()).isEqualTo(16);
    assertThat(LossRle.validate(bytes)).isEmpty();
  }

  @Test
  void aCompoundWithoutALeadingReportIsDecodedWithAWarning() {
    byte[] bytes = hex("81ce0002 00000001 00000002" + "81cb0001 00000001" + "80c90001 00000001");
    assertThat(RtcpCompound.decode(bytes).packets()).hasSize(3);
    assertThat(RtcpCompound.decode(bytes).packets().get(1)).isInstanceOf(Goodbye.class);
    assertThat(RtcpCompound.validate(bytes).stream().map(Violation::severity).toList())
        .containsExactly(Severity.WARNING);
    assertThat(RtcpCompound.decode(bytes).encode()).isEqualTo(bytes);
  }

  @Test
  void voipMetricsOfLengthEightTakeThirtySixBytes() {
    String voip =
        "07000008 00000009 00000000 00000000 00000000 7f7f7f10 7f7f7f7f 00000000 00000000";
    byte[] bytes = hex("80cf000d 00000001" + voip + "04000002 00000005 00000006");
    assertThat(ExtendedReport.validate(bytes)).isEmpty();
    List<XrBlock> blocks = ExtendedReport.decode(bytes).blocks();
    assertThat(((VoipMetrics) blocks.get(0)).encode()).hasLength(36);
    assertThat(blocks.get(1)).isEqualTo(new ReceiverReferenceTime(5, 6));
  }

  @Test
  void anUnregisteredXrBlockIsKeptWithoutComplaint() {
    byte[] bytes = hex("80cf0006 00000001 c8550001 deadbeef 04000002 00000005 00000006");
    ExtendedReport report = ExtendedReport.decode(bytes);
    assertThat(report.blocks())
        .containsExactly(
            new XrBlock.Unknown(200, 0x55, Bytes.fromHex("deadbeef")),
            new ReceiverReferenceTime(5, 6))
        .inOrder();
    assertThat(ExtendedReport.validate(bytes)).isEmpty();
    assertThat(report.encode()).isEqualTo(bytes);
  }

  @Test
  void aShortXrBlockIsAnErrorForThatBlockAlone() {
    byte[] bytes = hex("80cf0006 00000001 07000001 00000009 04000002 00000005 00000006");
    assertThat(ExtendedReport.decode(bytes).blocks().get(1))
        .isEqualTo(new ReceiverReferenceTime(5, 6));
    List<Violation> violations = ExtendedReport.validate(bytes);
    assertThat(violations).hasSize(1);
    assertThat(violations.get(0).isError()).isTrue();
    assertThat(violations.get(0).field()).startsWith("blocks[0]");
  }

  @Test
  void encodingAddsTheNullChunk() {
    LossRle trace = new LossRle(0, 9, 0, 5, List.of(new RleChunk(true, 5, null)));
    assertThat(trace.encode()).isEqualTo(hex("01000003 00000009 00000005 4005 0000"));
  }

  @Test
  void aNullChunkThatPaddingWouldFollowIsRefused() {
    RleChunk run = new RleChunk(true, 5, null);
    RleChunk none = new RleChunk(false, 0, null);
    LossRle trace = new LossRle(0, 9, 0, 10, List.of(run, run, none));
    assertThat(assertThrows(EncodeException.class, trace::encode).field()).isEqualTo("chunks[2]");
  }
}
