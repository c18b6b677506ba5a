package dev.rtpgen.rtp.srtp;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.core.sdp.attribute.CryptoSuite.AES_CM_128_HMAC_SHA1_80;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The test vectors of RFC 3711, appendix B, and RFC 7714, which start from session keys. */
class SrtpVectorsTest {
  private static final String RTP =
      "8040f17b8041f8d35501a0b2"
          + "47616c6c696120657374206f6d6e69732064697669736120696e207061727465732074726573";
  private static final String RTCP =
      "81c8000d4d617273"
          + "4e5450314e545032525450200000042a0000e9304c756e61deadbeefdeadbeefdeadbeefdeadbeefdeadbeef";

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text);
  }

  @ParameterizedTest
  @CsvSource({
    "0, C61E7A93744F39EE10734AFE3FF7A087",
    "2, 30CBBC08863D8C85D49DB34A9AE1",
    "1, CEBE321F6FF7716B6FD4AB49AF256A156D38BAA48F0A0ACF3C34E2359E6CDBCE"
        + "E049646C43D9327AD175578EF72270986371C10C9A369AC2F94A8C5FBCDDDC25"
        + "6D6E919A48B610EF17C2041E474035766B68642C59BBFC2F34DB60DBDFB2"
  })
  void keyDerivation(int label, String key) throws Exception {
    byte[] master = hex("E1F97A0D3E018BE0D64FA32C06DE4139" + "0EC675AD498AFEEBB6960B3AABE6");
    assertThat(Transform.derive(AES_CM_128_HMAC_SHA1_80, master, label, key.length() / 2))
        .isEqualTo(hex(key));
  }

  @Test
  void counterModeKeystream() throws Exception {
    byte[] zeros = new byte[12 + 1_044_512];
    Packet packet = new Packet(false, 10);
    packet.wrap(zeros, 0, zeros.length);
    byte[] key = hex("2B7E151628AED2A6ABF7158809CF4F3C");
    new Transform.CounterMode(key, hex("F0F1F2F3F4F5F6F7F8F9FAFBFCFD"), key).seal(packet);
    assertThat(Arrays.copyOfRange(zeros, 12, 60))
        .isEqualTo(
            hex(
                "E03EAD0935C95E80E166B16DD92B4EB4D23513162B02D0F72A43A2FE4A5F97AB"
                    + "41E95B3BB0A2E8DD477901E4FCA894C0"));
    assertThat(Arrays.copyOfRange(zeros, zeros.length - 48, zeros.length))
        .isEqualTo(
            hex(
                "EC8CDF7398607CB0F2D21675EA9EA1E4362B7C3C6773516318A077D7FC5073AE"
                    + "6A2CC3787889374FBEB4C81B17BA6C44"));
  }

  /** A vector that is only tagged has all of the packet before its body. */
  @ParameterizedTest
  @CsvSource({
    "16, false, true, f24de3a3fb34de6cacba861c9d7e4bcabe633bd50d294e6f42a5f47a51c7d19b36de3adf8833"
        + "899d7f27beb16a9152cf765ee4390cce",
    "16, false, false, 22493f82d2bce397e9d79e3b19aa4216",
    "32, false, true, 32b1de78a822fe12ef9f78fa332e33aab18012389a58e2f3b50b2a0276ffae0f1ba63799b87b"
        + "7aa3db36dfffd6b0f9bb7878d7a76c13",
    "32, false, false, a866d5910f887463067ceefec45215d4",
    "16, true, true, 63e94885dcdab67ca727d7662f6b7e997ff5c0f76c06f32dc676a5f1730d6fda4ce09b46"
        + "86303ded0bb9275bc84aa45896cf4d2fc5abf87245d9eade",
    "32, true, true, d50ae4d1f5ce5d304ba297e47d470c282c3ece5dbffe0a50a2eaa5c1110555be8415f658"
        + "c61de0476f1b6fad1d1eb30c4446839f57ff6f6cb26ac3be",
    "16, true, false, 841dd9683dd78ec92ae58790125f62b3",
    "32, true, false, 91db4afbfeee5a978fab4393ed2615fe"
  })
  void gcm(int keyBytes, boolean isRtcp, boolean encrypted, String body) throws Exception {
    byte[] key = new byte[keyBytes];
    for (int i = 0; i < keyBytes; i++) {
      key[i] = (byte) i;
    }
    Transform transform = new Transform.Gcm(key, hex("517569642070726f2071756f"));
    byte[] clear = hex(isRtcp ? RTCP : RTP);
    byte[] bytes = Arrays.copyOf(clear, clear.length + 16);
    Packet packet = new Packet(isRtcp, 0);
    packet.wrap(bytes, 0, clear.length);
    packet.body = encrypted ? packet.body : packet.end;
    packet.index = isRtcp ? 0x5d4 : packet.sequenceNumber;
    System.arraycopy(hex(encrypted ? "800005d4" : "000005d4"), 0, packet.counter, 0, 4);

    transform.seal(packet);
    assertThat(Arrays.copyOfRange(bytes, packet.body, packet.end)).isEqualTo(hex(body));
    assertThat(transform.open(packet)).isTrue();
    assertThat(Arrays.copyOf(bytes, packet.end)).isEqualTo(clear);
  }
}
