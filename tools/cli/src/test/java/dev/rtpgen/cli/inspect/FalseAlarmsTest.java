package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Call.PCMA;
import static dev.rtpgen.cli.inspect.Call.each;
import static dev.rtpgen.cli.inspect.Call.hex;
import static dev.rtpgen.cli.inspect.Call.pcma;
import static dev.rtpgen.cli.inspect.Call.rtp;
import static dev.rtpgen.cli.inspect.Call.u16;
import static dev.rtpgen.cli.inspect.Call.u32;

import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.rtp.srtp.SrtpSender;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Encrypted calls, other protocols and small faults, none of which may drown a report in errors.
 */
class FalseAlarmsTest {
  private static final String KEY = "1 AES_CM_128_HMAC_SHA1_80 inline:" + "AB".repeat(20);
  private static final String OTHER_KEY = KEY.replace("AB", "CD");
  private static final String REPORT = "80c90001 11110001 81ca0002 11110001 01016100";

  private final Random random = new Random(1);
  private final Call call = new Call();

  private String noise(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  private void sendNoise(String start, int ticks, int size) {
    IntStream.range(0, 50)
        .forEach(n -> call.at(20.0 * n).udp(rtp(start, n, (long) ticks * n) + noise(size)));
  }

  private static String protect(SrtpSender sender, String packet, boolean isRtcp) {
    int size = Call.size(packet);
    byte[] bytes = Arrays.copyOf(Call.bytes(packet), size + 64);
    return HexFormat.of()
        .formatHex(
            bytes,
            0,
            isRtcp ? sender.protectRtcp(bytes, 0, size) : sender.protectRtp(bytes, 0, size));
  }

  @ParameterizedTest
  @CsvSource({"Conf2ACK, true", "HelloACK, false"})
  void zrtpMeansSrtpOnceKeysAreAgreed(String message, boolean encrypted) {
    call.signal(PCMA).udp("1000 0001 5a525450 11110001 505a 0003" + hex(message) + "00000000");
    sendNoise("8008", 160, encrypted ? 164 : 160);
    assertThat(call.stream()).containsAtLeast("encrypted", encrypted, "violations", List.of());
  }

  @Test
  void aKeyThatDoesNotFitIsOneWarning() {
    call.signal(PCMA + "a=crypto:" + KEY + "\r\n");
    sendNoise("8008", 160, 170);
    call.udp(5005, 5005, "80c90001 22220002" + noise(8) + "80000001" + noise(4));
    assertThat(call.stream())
        .containsAtLeast("encrypted", true, "decrypted", false, "verdict", "good");
    assertThat(each(call.stream(), "violations", "count")).containsExactly(1L);
    assertThat(call.json().json("rtcp", 0, "encrypted")).isEqualTo(true);
    assertThat(call.json().status()).isEqualTo(0);
  }

  @Test
  void anOfferOfKeysThatIsDeclinedLeavesTheCallInTheClear() {
    call.offer(PCMA + "a=crypto:" + KEY + "\r\n").answer(PCMA);
    sendNoise("8008", 160, 160);
    call.back().udp(pcma(1)).back().udp(pcma(2));
    assertThat(each(call.json().json(), "streams", "encrypted")).containsExactly(false, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "|2^31|7:4", "|3:1"})
  void theSendersKeyDecryptsRtpAndRtcp(String mki) {
    call.offer(PCMA.replace("AVP", "SAVP") + "a=crypto:" + KEY + mki + "\r\n");
    call.answer(PCMA.replace("AVP", "SAVP") + "a=crypto:" + OTHER_KEY + "\r\n");
    SrtpSender sender = new SrtpSender(Crypto.parse(KEY + mki));
    for (int n = 0; n < 5; n++) {
      String packet = protect(sender, n < 4 ? pcma(n) : rtp("80e5", n, 640) + "078a0320", false);
      call.at(20.0 * n).udp(packet).udp(packet);
    }
    call.udp(5005, 5005, protect(sender, REPORT, true));
    assertThat(call.stream())
        .containsAtLeast("encrypted", true, "decrypted", true, "violations", List.of());
    assertThat(each(call.stream(), "events", "message")).containsExactly("key press 7, for 100 ms");
    Cli result = call.json("--packets");
    assertThat(result.json("packets", 0, "value", "payload")).isEqualTo("d5".repeat(160));
    assertThat(result.json("rtcp", 0, "cname")).isEqualTo("a");
    assertThat(result.out()).doesNotContain("ABAB");
  }

  @ParameterizedTest
  @CsvSource({
    "PCMA/8000, 8060, 160, 170",
    "PCMA/8000, 8060, 160, 174",
    "L24/48000/2, 8060, 48, 298",
    "H264/90000, 8060, 1800, 300",
    "opus/48000/2, 8060, 960, 90",
    "x-unknown/8000, a060, 160, 90"
  })
  void payloadsThatOnlyLookEncryptedGetOneHint(String encoding, String start, int ticks, int size) {
    call.signal(
        (encoding.startsWith("H") ? "m=video" : "m=audio")
            + " 5004 RTP/AVP 96\r\na=rtpmap:96 "
            + encoding
            + "\r\n");
    sendNoise(start, ticks, size);
    assertThat(
            each(call.stream(), "violations", "message").stream()
                .filter(text -> !text.toString().contains("SDP of frame"))
                .toList())
        .hasSize(1);
    assertThat(call.run("inspect").out()).contains("this may be SRTP");
    assertThat(call.json().status()).isEqualTo(0);
  }

  @Test
  void theWrongSampleSizeIsStillAnError() {
    call.signal("m=audio 5004 RTP/AVP 96\r\na=rtpmap:96 L16/48000/2\r\n");
    sendNoise("8060", 6, 36);
    assertThat(call.json().status()).isEqualTo(1);
  }

  @Test
  void encryptedExtensionsAndAnMkiAreNoErrors() {
    IntStream.range(0, 50)
        .forEach(n -> call.at(20.0 * n).udp(rtp("9060", n, 960L * n) + "bede0002" + noise(70)));
    call.udp(5005, 5005, "80c90001 11110001" + noise(12) + "80000001 01" + noise(10));
    assertThat(call.stream()).containsAtLeast("encrypted", true, "violations", List.of());
    assertThat(call.json().status()).isEqualTo(0);
  }

  @Test
  void headerExtensionsAreDecodedAndAWrongLengthSpoilsOnlyItself() {
    String urn = " urn:ietf:params:rtp-hdrext:";
    call.signal(
        PCMA + "a=extmap:1" + urn + "ssrc-audio-level\r\na=extmap:2" + urn + "sdes:mid\r\n");
    call.udp(rtp("9008", 0, 0) + "bede0002 109e 2061 30ff 0000");
    call.udp(rtp("9008", 1, 160) + "bede0002 119e00 2061 000000");
    assertThat(call.run("inspect", "--packets").out())
        .contains("  extension 1 AudioLevel voice=true level=-30 dBov\n  extension 2 Mid mid=a\n");
    Cli result = call.json("--packets");
    assertThat(each(result.json("packets", 0), "extensions", "id")).containsExactly(1L, 2L);
    assertThat(result.json("packets", 1, "extensions", 1, "value", "mid")).isEqualTo("a");
    assertThat(each(call.stream(), "violations", "first_frame")).containsExactly(4L);
  }

  @Test
  void bacnetGamesAndVpnsAreNoStreams() {
    for (int n = 0; n < 300; n++) {
      call.at(50.0 * n);
      call.udp(
          47808, 47808, "810b" + u16(24L + n % 3) + "0120ffff00ff1000" + "00".repeat(12 + n % 3));
      // A counter stands where RTP has its sequence number, and after it something constant.
      call.udp(1, 2, rtp("8060", n, 77) + noise(40));
      call.udp(3, 4, rtp("8060", n, random.nextInt()) + noise(40));
      call.udp(5, 6, rtp("8060", n, n) + noise(40));
      call.udp(7, 8, rtp("8060", n, 50L * n) + noise(40));
    }
    assertThat(call.json().json("streams")).isEqualTo(List.of());
  }

  @Test
  void aLargeFirstPictureIsCountedWhole() {
    IntStream.range(0, 400)
        .forEach(n -> call.at(n).udp("8060" + u16(n) + u32(n < 300 ? 0 : 27_000) + "00000007 00"));
    assertThat(call.stream()).containsEntry("packets", 400L);
  }

  @ParameterizedTest
  @CsvSource({
    "81ca0003 11110001 0106616263646566, the SDES items do not end with a zero byte, 80",
    "81ca0004 11110001 0106616263646566 00000000, 'the padding bit is set, but the packet has no padding', a0",
    "81ca0004 11110001 0106616263646566 00000000 0000, the last 2 bytes are no RTCP packet, 80",
    "81ca0004 11110001 0106616263646566 00000000 81cb0005 11110001, 'its length field says 24 bytes, but only 8 are left in the datagram', 80"
  })
  void aCompoundWithASmallFaultStillShowsWhatCanBeRead(
      String rest, String message, String firstByte) {
    call.udp(pcma(0)).udp(pcma(1));
    call.udp(
        5005,
        5005,
        firstByte + "c80006 11110001 00000001 00000002 00000003 00000032 00001f40" + rest);
    Map<?, ?> sender = (Map<?, ?>) call.json().json("rtcp", 0);
    assertThat(sender).containsAtLeast("cname", "abcdef", "sent_packets", 50L);
    assertThat(each(sender, "violations", "message")).containsExactly(message);
    assertThat(call.run("inspect", "--packets").out()).contains("SenderReport ssrc=");
  }
}
