package dev.rtpgen.rtp.srtp;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.core.sdp.attribute.MasterKey;
import dev.rtpgen.rtp.RtpPacketWriter;
import dev.rtpgen.rtp.srtp.SrtpReceiver.Drop;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a sender refuses and a receiver drops. */
class SrtpTest {
  static final byte[] REPORT = HexFormat.of().parseHex("80c900010000000781ca00020000000701016100");
  private static final CryptoSuite DEFAULT = CryptoSuite.AES_CM_128_HMAC_SHA1_80;

  static byte[] rtp(long ssrc, long index) {
    return new RtpPacketWriter()
        .marker(false)
        .payloadType(0)
        .sequenceNumber((int) (index & 0xffff))
        .timestamp(index * 20 & 0xffffffffL)
        .ssrc(ssrc)
        .payload(payload(index))
        .toByteArray();
  }

  static byte[] payload(long index) {
    return "%020d".formatted(index).getBytes(US_ASCII);
  }

  static byte[] protect(SrtpSender sender, byte[] clear) {
    boolean isRtcp = clear[1] == REPORT[1];
    byte[] bytes =
        new byte[3 + clear.length + (isRtcp ? sender.rtcpOverhead() : sender.rtpOverhead())];
    System.arraycopy(clear, 0, bytes, 3, clear.length);
    int length =
        isRtcp
            ? sender.protectRtcp(bytes, 3, clear.length)
            : sender.protectRtp(bytes, 3, clear.length);
    return Arrays.copyOfRange(bytes, 3, 3 + length);
  }

  /** The clear packet, or the reason for dropping it. */
  private static Object open(SrtpReceiver receiver, byte[] packet, boolean isRtcp) {
    byte[] bytes = new byte[5 + packet.length];
    System.arraycopy(packet, 0, bytes, 5, packet.length);
    int length =
        isRtcp
            ? receiver.unprotectRtcp(bytes, 5, packet.length)
            : receiver.unprotectRtp(bytes, 5, packet.length);
    if (length < 0) {
      assertThat(Arrays.copyOfRange(bytes, 5, bytes.length)).isEqualTo(packet);
      return receiver.lastDrop().orElseThrow();
    }
    return Arrays.copyOfRange(bytes, 5, 5 + length);
  }

  @ParameterizedTest
  @CsvSource({
    "AES_CM_128_HMAC_SHA1_80, 10, 14",
    "AES_CM_128_HMAC_SHA1_32, 4, 14",
    "AEAD_AES_128_GCM, 16, 20",
    "AEAD_AES_256_GCM, 16, 20"
  })
  void everyChangedBitAndEveryCutIsDropped(CryptoSuite suite, int rtpBytes, int rtcpBytes) {
    Crypto crypto = Crypto.generate(1, suite);
    SrtpSender sender = new SrtpSender(crypto);
    SrtpReceiver receiver = new SrtpReceiver(crypto);
    // A CSRC, a header extension and padding.
    byte[] media =
        HexFormat.of().parseHex("b1000001000000a00000000700000008bede000131abcd00ff000003");
    for (boolean isRtcp : List.of(false, true)) {
      byte[] clear = isRtcp ? REPORT : media;
      byte[] packet = protect(sender, clear);
      int header = isRtcp ? 8 : 24;
      assertThat(packet).hasLength(clear.length + (isRtcp ? rtcpBytes : rtpBytes));
      assertThat(Arrays.copyOf(packet, header)).isEqualTo(Arrays.copyOf(clear, header));
      assertThat(Arrays.copyOf(packet, clear.length)).isNotEqualTo(clear);
      for (int bit = 0; bit < 8 * packet.length; bit++) {
        byte[] forged = packet.clone();
        forged[bit / 8] ^= (byte) (1 << (bit % 8));
        assertThat(open(receiver, forged, isRtcp)).isInstanceOf(Drop.class);
        assertThat(open(receiver, Arrays.copyOf(packet, bit / 8), isRtcp)).isInstanceOf(Drop.class);
      }
      assertThat(open(new SrtpReceiver(Crypto.generate(1, suite)), packet, isRtcp))
          .isEqualTo(Drop.NOT_AUTHENTIC);
      assertThat(open(receiver, packet, isRtcp)).isEqualTo(clear);
      assertThat(open(receiver, packet, isRtcp)).isEqualTo(Drop.REPLAYED);
    }
    assertThat(receiver.dropped(Drop.REPLAYED)).isEqualTo(2);
  }

  @Test
  void theWindowTakesEachLatePacketOnceAndEachSsrcHasItsOwn() {
    Crypto crypto = Crypto.generate(1, DEFAULT);
    SrtpSender sender = new SrtpSender(crypto);
    SrtpReceiver receiver = new SrtpReceiver(crypto);
    byte[] first = protect(sender, rtp(7, 63_999));
    byte[] tooLate = protect(sender, rtp(7, 64_000));
    byte[] late = protect(sender, rtp(7, 64_001));
    byte[] inFirstsSlot = protect(sender, rtp(7, 63_999 + 4096));
    assertThat(open(receiver, first, false)).isEqualTo(rtp(7, 63_999));
    assertThat(open(receiver, protect(sender, rtp(7, 68_096)), false)).isEqualTo(rtp(7, 68_096));
    assertThat(open(receiver, protect(sender, rtp(8, 64_001)), false)).isEqualTo(rtp(8, 64_001));
    assertThat(open(receiver, inFirstsSlot, false)).isEqualTo(rtp(7, 68_095));
    assertThat(open(receiver, late, false)).isEqualTo(rtp(7, 64_001));
    assertThat(open(receiver, late, false)).isEqualTo(Drop.REPLAYED);
    assertThat(open(receiver, tooLate, false)).isEqualTo(Drop.REPLAYED);
  }

  @ParameterizedTest
  @EnumSource(CryptoSuite.class)
  void aSenderNeverUsesAnIndexTwice(CryptoSuite suite) {
    SrtpSender sender = new SrtpSender(Crypto.generate(1, suite));
    protect(sender, rtp(7, 10_000));
    protect(sender, rtp(7, 9_999));
    for (int used : List.of(10_000, 9_999, 5_000)) {
      byte[] bytes = Arrays.copyOf(rtp(7, used), 100);
      assertThrows(SrtpException.class, () -> sender.protectRtp(bytes, 0, 32));
      assertThat(Arrays.copyOf(bytes, 32)).isEqualTo(rtp(7, used));
    }
    assertThat(protect(sender, REPORT)).isNotEqualTo(protect(sender, REPORT));
    assertThrows(IllegalArgumentException.class, () -> sender.protectRtp(rtp(7, 10_001), 0, 32));
    assertThat(protect(sender, rtp(7, 10_001))).hasLength(32 + sender.rtpOverhead());
  }

  private static Crypto keys(CryptoSuite suite, List<byte[]> secrets, long lifetime) {
    return new Crypto(
        1,
        suite,
        secrets.stream()
            .map(key -> new MasterKey(key, lifetime, new byte[] {0, (byte) secrets.indexOf(key)}))
            .toList());
  }

  @ParameterizedTest
  @EnumSource(CryptoSuite.class)
  void keysTakeTurnsByMkiUntilTheLastIsSpent(CryptoSuite suite) {
    List<byte[]> secrets =
        List.of(
            Crypto.generate(1, suite).keys().get(0).keyAndSalt(),
            Crypto.generate(1, suite).keys().get(0).keyAndSalt());
    SrtpSender sender = new SrtpSender(keys(suite, secrets, 2));
    SrtpReceiver receiver = new SrtpReceiver(keys(suite, secrets, 2));
    SrtpReceiver strict = new SrtpReceiver(keys(suite, secrets.subList(0, 1), 1));
    for (boolean isRtcp : List.of(false, true)) {
      for (int i = 0; i < 4; i++) {
        byte[] clear = isRtcp ? REPORT : rtp(7, i);
        byte[] packet = protect(sender, clear);
        assertThat(open(receiver, packet, isRtcp)).isEqualTo(clear);
        assertThat(open(strict, packet, isRtcp))
            .isEqualTo(i == 0 ? clear : i == 1 ? Drop.KEY_SPENT : Drop.UNKNOWN_KEY);
      }
      assertThrows(SrtpException.class, () -> protect(sender, isRtcp ? REPORT : rtp(7, 4)));
    }
  }

  /** 330 rollovers are a day of 4 ms packets. */
  @ParameterizedTest
  @CsvSource({"true, 40000, 1", "true, 200000, 30", "false, 70000, 1", "false, 21626880, 3000"})
  void aReceiverFindsTheRolloverCounterAfterAGap(boolean heardStart, long resumed, int within) {
    Crypto crypto = Crypto.generate(1, DEFAULT);
    SrtpSender sender = new SrtpSender(crypto);
    SrtpReceiver receiver = new SrtpReceiver(crypto);
    byte[] first = protect(sender, rtp(7, 0));
    if (heardStart) {
      assertThat(open(receiver, first, false)).isEqualTo(rtp(7, 0));
    }
    for (long index = 30_000; index < resumed; index += 30_000) {
      protect(sender, rtp(7, index));
    }
    for (long index = resumed; index < resumed + within + 10; index++) {
      Object opened = open(receiver, protect(sender, rtp(7, index)), false);
      if (index >= resumed + within - 1) {
        assertThat(opened).isEqualTo(rtp(7, index));
      }
    }
    assertThat(open(receiver, first, false)).isInstanceOf(Drop.class);
  }

  @Test
  void sourcesAreLimitedAndOnlyAuthenticOnesCount() {
    Crypto crypto = Crypto.generate(1, DEFAULT);
    SrtpSender sender = new SrtpSender(crypto);
    SrtpReceiver receiver = new SrtpReceiver(crypto);
    for (int ssrc = 0; ssrc < 4096; ssrc++) {
      assertThat(open(receiver, rtp(10_000 + ssrc, 1), false)).isEqualTo(Drop.NOT_AUTHENTIC);
      assertThat(open(receiver, protect(sender, rtp(ssrc, 1)), false)).isEqualTo(rtp(ssrc, 1));
    }
    assertThrows(SrtpException.class, () -> protect(sender, rtp(4096, 1)));
    assertThat(open(receiver, protect(new SrtpSender(crypto), rtp(4096, 1)), false))
        .isEqualTo(Drop.TOO_MANY_SOURCES);
  }
}
