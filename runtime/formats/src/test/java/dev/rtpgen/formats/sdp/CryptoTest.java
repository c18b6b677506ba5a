package dev.rtpgen.formats.sdp;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.core.sdp.attribute.CryptoSuite.AEAD_AES_256_GCM;
import static dev.rtpgen.core.sdp.attribute.CryptoSuite.AES_CM_128_HMAC_SHA1_32;
import static dev.rtpgen.core.sdp.attribute.CryptoSuite.AES_CM_128_HMAC_SHA1_80;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rtpgen.core.sdp.Answerer;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.MasterKey;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code a=crypto} (RFC 4568): reading, checking and answering, without showing a key. */
class CryptoTest {
  private static final PayloadFormats FORMATS = PayloadFormats.installed();

  /** From section 6.1. */
  private static final String KEY = "YUJDZGVmZ2hpSktMbW9QUXJzVHVWd3l6MTIzNDU2";

  private final Answerer answerer = new Answerer(FORMATS, Connection.of("192.0.2.2"), 6000);

  private static SessionDescription secure(String lines) {
    return SessionDescription.parse(
        ("m=audio 5004 RTP/SAVP 0~" + lines)
            .replace("~", "\n")
            .replace("@", "AES_CM_128_HMAC_SHA1_80")
            .replace("$", KEY));
  }

  @Test
  void aKeyHasItsLifetimeAndMki() {
    Crypto crypto =
        secure("a=crypto:7 @ inline:$|2^20|1066:4 WSH=128 -x").media().get(0).crypto().get(0);
    MasterKey key = crypto.keys().get(0);
    assertThat(key.keyAndSalt()).isEqualTo("aBCdefghiJKLmoPQrsTuVwyz123456".getBytes(US_ASCII));
    assertThat(key.lifetime()).isEqualTo(1_048_576);
    assertThat(key.mki()).isEqualTo(new byte[] {0, 0, 4, 42});
    assertThat(crypto.valueWithKeys())
        .isEqualTo("7 AES_CM_128_HMAC_SHA1_80 inline:" + KEY + "|2^20|1066:4");
    assertThat(crypto.toString()).isEqualTo("7 AES_CM_128_HMAC_SHA1_80 inline:...|2^20|1066:4");
    assertThat(
            Crypto.parse("1 AES_CM_128_HMAC_SHA1_32 inline:" + KEY + "|1066:4")
                .keys()
                .get(0)
                .lifetime())
        .isEqualTo(1L << 48);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a=crypto:1 @ inline:$AAAA # true # takes 30 bytes of key and salt, not 33
          a=crypto:1 @ inline:$A # true # cut short
          a=crypto:1 @ inline:$|2^49 # true # 1 to 2^48
          a=crypto:1 @ inline:$|2^64 # true # 1 to 2^48
          a=crypto:1 @ inline:$|256:1 # true # does not fit
          a=crypto:1 @ inline:$|1:129 # true # at most 128 bytes
          a=crypto:1 @ inline:$;inline:$ # true # MKI of its own
          a=crypto:1 @ inline:$|1:1;inline:$|2:1 # true # repeated
          a=crypto:1 @ $ # true # inline:
          a=crypto:inline:$ # true # a tag
          a=crypto:1 @ YUJDZGVmZ2hpSktM!bW9Q # true # inline:
          a=crypto:1 F8_128_HMAC_SHA1_80 inline:$ # false # suite is not supported
          a=crypto:1 @ inline:$ UNENCRYPTED_SRTP # false # UNENCRYPTED_SRTP is not supported
          a=crypto:1 @ inline:$ KDR=10 # false # KDR is not supported
          a=crypto:1 @ inline:$ FEC_KEY=inline:$ # false # FEC_KEY is not supported
          a=crypto:1 @ inline: $ # false # unknown session parameter
          a=crypto:1 @~inline:$ # true # a tag
          a=crypto:1 @ inline:YUJDZGVm~Z2hpSktMbW9QUXJzVHVWd3l6MTIzNDU2 # true # not 6
          """)
  void aFaultyLineIsNeitherUsedNorQuoted(String line, boolean isError, String rule) {
    SessionDescription offer = secure(line);
    List<SdpViolation> violations = FORMATS.check(offer);
    assertThat(violations.get(0).message()).contains(rule);
    assertThat(violations.get(0).isError()).isEqualTo(isError);
    answerer.srtp(List.of(AES_CM_128_HMAC_SHA1_80));
    assertThat(answerer.answer(offer).media().get(0).port()).isEqualTo(0);
    String said =
        "" + violations + answerer.rejections(offer) + offer.media().get(0).ignoredLines(Set.of());
    for (int at = 0; at + 4 <= KEY.length(); at++) {
      assertThat(said).doesNotContain(KEY.substring(at, at + 4));
    }
  }

  @Test
  void theAnswerTakesTheFirstUsableLineWithANewKey() {
    SessionDescription offer =
        secure(
            "a=crypto:1 F8_128_HMAC_SHA1_80 inline:$~a=crypto:"
                + Crypto.generate(2, AES_CM_128_HMAC_SHA1_32).valueWithKeys()
                + "~a=crypto:"
                + Crypto.generate(3, AEAD_AES_256_GCM).valueWithKeys()
                + "~a=crypto:4 @ inline:$");
    assertThat(answerer.answer(offer).media().get(0).port()).isEqualTo(0);

    answerer.srtp(List.of(AES_CM_128_HMAC_SHA1_80, AEAD_AES_256_GCM));
    MediaDescription offered = offer.media().get(0);
    MediaDescription answer = answerer.answer(offer).media().get(0);
    assertThat(answer.protocol()).isEqualTo("RTP/SAVP");
    assertThat(answer.crypto().toString()).isEqualTo("[3 AEAD_AES_256_GCM inline:...]");
    assertThat(offered.crypto(answer)).hasValue(offered.crypto().get(1));
    assertThat(answer.crypto(offered)).hasValue(answer.crypto().get(0));
    assertThat(answer.crypto()).containsNoneIn(offered.crypto());
    assertThat(answer.crypto()).isNotEqualTo(answerer.answer(offer).media().get(0).crypto());
  }

  @Test
  void aSecureLocalDescriptionNeverFallsBackToClearRtp() {
    answerer.supportOnly(secure("a=crypto:1 @ inline:$"));
    SessionDescription offer =
        secure(
            "a=crypto:1 AES_CM_128_HMAC_SHA1_32 inline:$~m=audio 5006 RTP/AVP 0~a=crypto:1 @ inline:$~"
                + "m=audio 5008 RTP/SAVP 0~c=IN IP4 233.252.0.1/1~a=crypto:1 @ inline:$");
    assertThat(answerer.answer(offer).media().stream().map(MediaDescription::port))
        .containsExactly(0, 0, 0);
    assertThat(answerer.rejections(offer).stream().map(SdpViolation::toString))
        .containsExactly(
            "line 1: it has no usable a=crypto line with one of [AES_CM_128_HMAC_SHA1_80]",
            "line 3: it is not encrypted, and this side requires SRTP",
            "line 5: a=crypto cannot negotiate keys for a multicast group");
    assertThat(FORMATS.check(offer).toString()).contains("an earlier line has this key");
  }
}
