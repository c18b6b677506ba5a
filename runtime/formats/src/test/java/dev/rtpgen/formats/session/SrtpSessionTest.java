package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.Impairments;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Statistics;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class SrtpSessionTest extends SimulatedCall {
  private static final byte[] SPEECH = random(160 * 500);

  private static String key(CryptoSuite suite) {
    return "a=crypto:" + Crypto.generate(1, suite).valueWithKeys();
  }

  private static String key() {
    return key(CryptoSuite.AES_CM_128_HMAC_SHA1_80);
  }

  private static MediaStream secure(int port, String... lines) {
    return stream("m=audio " + port + " RTP/SAVP 0", String.join("\n", lines));
  }

  /** As users have it: a fixed seed would fix the SSRC. */
  @Override
  SessionBuilder builder() {
    return RtpSession.builder()
        .loop(simulation.loop())
        .cname("p" + sequence++)
        .warnings(warnings::add);
  }

  private boolean wasSeen(byte[] clear) {
    String part = new String(clear, 0, Math.min(16, clear.length), StandardCharsets.ISO_8859_1);
    return seen.stream()
        .anyMatch(
            each -> new String(each.bytes().array(), StandardCharsets.ISO_8859_1).contains(part));
  }

  @Test
  void aCallIsEncryptedBothWaysInEverySuiteAcrossAWrap() throws IOException {
    for (CryptoSuite suite : CryptoSuite.values()) {
      String mux = suite.name().contains("80") || suite.name().contains("256") ? "a=rtcp-mux" : "";
      MediaStream studio = secure(5004, key(suite), mux);
      MediaStream field = secure(6000, key(suite), mux);
      Tape there = new Tape();
      Tape here = new Tape();
      RtpSession one =
          builder()
              .receive(studio, here)
              .send(field, Sources.of(SPEECH))
              .cname("the studio")
              .firstSequence(65_400)
              .listener(tap)
              .open();
      RtpSession other =
          builder()
              .receive(field, there)
              .send(studio, Sources.of(SPEECH))
              .firstSequence(65_400)
              .impair(Impairments.seeded(1).reorder(0.1).duplicate(0.1))
              .open();
      advance(15_000);
      assertThat(here.bytes.toByteArray()).isEqualTo(SPEECH);
      assertThat(there.bytes.toByteArray()).isEqualTo(SPEECH);
      assertThat(one.statistics().roundTrip().or(other.statistics()::roundTrip).isPresent())
          .isTrue();
      assertThat(one.statistics().count(Counter.SRTP_REPLAYED))
          .isEqualTo(other.statistics().count(Counter.IMPAIRED_DUPLICATES));
      assertThat(one.statistics().count(Counter.SRTP_REJECTED)).isEqualTo(0);
      one.close();
      other.close();
      advance(1);
    }
    assertThat(wasSeen(SPEECH)).isFalse();
    assertThat(wasSeen("the studio".getBytes(StandardCharsets.UTF_8))).isFalse();
  }

  @Test
  void underOneKeyASessionsOwnPacketsCannotBePlayedBackToIt() throws IOException {
    MediaStream here = secure(5004, key());
    RtpSession session =
        builder().receive(here, tape).send(here.at(PEER), Sources.of(SPEECH)).listener(tap).open();
    long ssrc = session.ssrc();
    advance(8000);
    for (Datagram own : List.copyOf(seen)) {
      simulation.send(own.bytes().array(), at("127.0.0.9", 8000), own.from());
    }
    advance(1000);
    assertThat(tape.bytes.size()).isEqualTo(0);
    assertThat(session.ssrc()).isEqualTo(ssrc);
    assertThat(session.statistics().members()).isEqualTo(0);
    assertThat(session.statistics().count(Fate.COLLISION)).isAtLeast(400);
    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0)).contains("own SSRC and SRTP key");
  }

  @Test
  void forgedReplayedAndWronglyKeyedPacketsTouchNothing() throws IOException {
    MediaStream studio = secure(5004, key());
    MediaStream field = secure(6000, key());
    RtpSession session =
        builder()
            .receive(studio, tape)
            .send(field.at(at("127.0.0.77", 7000)), Sources.of(SPEECH))
            .replyToSource()
            .listener(tap)
            .open();
    RtpSession peer =
        builder()
            .receive(field, new Tape())
            .send(studio, Sources.of(Arrays.copyOf(SPEECH, 8000)))
            .open();
    advance(1000);
    List<Datagram> real = seen.stream().filter(each -> each.to().equals(HERE)).toList();
    // Once the peer is quiet, a plain session would go over to another sender.
    advance(1500);
    InetSocketAddress stranger = at("127.0.0.9", 8000);
    builder()
        .send(secure(5004, key()), Sources.of(new byte[8000]))
        .sendFrom(at("127.0.0.9", 8002))
        .open();
    for (int i = 0; i < 50; i++) {
      byte[] replay = real.get(i).bytes().array();
      simulation.send(replay, stranger, HERE);
      byte[] forged = replay.clone();
      ByteBuffer.wrap(forged).putShort(2, (short) (real.get(i).bytes().getShort(2) + 50));
      simulation.send(forged, stranger, HERE);
      simulation.send(rtp(0, (int) peer.ssrc(), i, 0, new byte[160]), stranger, HERE);
      advance(20);
    }
    simulation.send(
        HexFormat.of().parseHex("80c90001%08x81cb0001%<08x".formatted(peer.ssrc())),
        at("127.0.0.1", 6001),
        at("127.0.0.1", 5005));
    advance(2000);
    Statistics counted = session.statistics();
    assertThat(counted.count(Counter.SRTP_REJECTED) + counted.count(Counter.SRTP_REPLAYED))
        .isAtLeast(201);
    assertThat(counted.count(Counter.SRTP_REPLAYED)).isAtLeast(50);
    assertThat(counted.count(Counter.PACKETS_RECEIVED)).isEqualTo(50);
    assertThat(counted.members()).isEqualTo(1);
    assertThat(tape.bytes.toByteArray()).isEqualTo(Arrays.copyOf(SPEECH, 8000));
    assertThat(
            seen.stream().noneMatch(each -> each.to().getAddress().equals(stranger.getAddress())))
        .isTrue();
    assertThat(peer.statistics().count(Counter.PACKETS_RECEIVED)).isAtLeast(270);
    assertThat(warnings.toString()).contains("authentication failed");
  }

  @Test
  void aSpentKeyStopsTheSenderAndIsNeverShown() throws IOException {
    String key = key();
    MediaStream stream = secure(5004, key + "|2^4");
    RtpSession sender = builder().send(stream, Sources.of(SPEECH)).listener(tap).open();
    advance(1000);
    IOException failure = assertThrows(IOException.class, () -> sender.await(Duration.ZERO));
    assertThat(failure).hasMessageThat().contains("end of its lifetime");
    assertThat(seen).hasSize(16);
    assertThat(failure + " " + stream + sender.statistics() + warnings)
        .doesNotContain(key.substring(key.length() - 30));
  }

  @Test
  void aSecureStreamNeverFallsBackToClear() {
    assertThat(assertThrows(SdpException.class, () -> secure(5004)))
        .hasMessageThat()
        .contains("no a=crypto gives a usable key");
    assertThat(assertThrows(SdpException.class, () -> secure(5004, key() + " UNENCRYPTED_SRTP")))
        .hasMessageThat()
        .contains("UNENCRYPTED_SRTP is not supported");
    for (MediaStream peer :
        List.of(
            stream("m=audio 6000 RTP/AVP 0"), secure(6000, key(CryptoSuite.AEAD_AES_128_GCM)))) {
      assertThrows(
          SdpException.class,
          () -> builder().receive(secure(5004, key()), tape).sendPackets(peer).open());
    }
    MediaStream shared = secure(5004, key());
    assertThrows(
        SdpException.class,
        () -> builder().receive(shared, tape).sendPackets(shared.at(PEER)).replyToSource().open());
  }

  private static MediaStream withParity(String key, String profile, String parityKey) {
    return stream(
        "a=group:FEC 1 2",
        "m=audio 5004 RTP/SAVP 0",
        "a=mid:1",
        key,
        "m=application 5006 " + profile + " 97",
        "a=rtpmap:97 ulpfec/8000",
        "a=mid:2",
        parityKey);
  }

  @Test
  void parityNeedsAKeyOfItsOwn() {
    String key = key();
    for (MediaStream unsafe :
        List.of(withParity(key, "RTP/SAVP", key), withParity(key, "RTP/AVP", ""))) {
      assertThat(assertThrows(SdpException.class, () -> builder().sendPackets(unsafe).open()))
          .hasMessageThat()
          .contains("a key of its own");
    }
  }

  @Test
  void redParityAndExtendedReportsWorkUnderSrtp() throws IOException {
    String xr = "\na=rtcp-xr:post-repair-loss-count";
    for (MediaStream stream :
        List.of(
            withParity(key() + xr, "RTP/SAVP", key()),
            stream(
                "m=audio 5004 RTP/SAVP 96 0", "a=rtpmap:96 red/8000", "a=fmtp:96 0/0", key() + xr),
            stream("m=audio 5004 RTP/SAVP 0 97", "a=rtpmap:97 ulpfec/8000", key() + xr))) {
      List<XrBlock> blocks = new ArrayList<>();
      SessionListener reports =
          new SessionListener() {
            @Override
            public void extendedReport(long reporter, XrBlock block, long nanos) {
              blocks.add(block);
            }
          };
      Tape heard = new Tape();
      RtpSession receiver =
          builder()
              .receive(stream, heard)
              .jitterBuffer(JitterBufferSettings.of(Duration.ofMillis(300)))
              .open();
      RtpSession sender =
          builder()
              .send(stream, Sources.of(SPEECH))
              .impair(Impairments.seeded(1).drop(0.01))
              .listener(reports)
              .open();
      advance(11_000);
      assertThat(receiver.statistics().count(Fate.RECOVERED)).isGreaterThan(0);
      assertThat(heard.bytes.toByteArray()).isEqualTo(SPEECH);
      assertThat(blocks).isNotEmpty();
      sender.close();
      receiver.close();
      advance(1);
    }
  }

  @Test
  void theTagCountsTowardsTheMtu() throws IOException {
    RtpSession sender = builder().sendPackets(secure(5004, key())).listener(tap).open();
    sender.send(ByteBuffer.allocate(sender.maxPayloadSize()), 0, false);
    assertThat(seen.get(0).bytes().limit()).isEqualTo(1500 - 28);
  }
}
