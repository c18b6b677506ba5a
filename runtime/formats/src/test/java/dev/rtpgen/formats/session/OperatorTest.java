package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpClock;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionLoop;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** What keeps a link on air, and what its operator is told. */
class OperatorTest extends SimulatedCall {
  private static final MediaStream PCMU = stream("m=audio 5004 RTP/AVP 0");

  private void speak(int packets) {
    for (int i = 0; i < packets; i++) {
      arrive(0, 160L * sequence, new byte[160]);
      advance(20);
    }
  }

  @Test
  void eachStopAndReturnIsToldButAGoodbyeIsNoStop() throws IOException {
    builder().receive(PCMU, tape).warnWhenStopped(Duration.ofSeconds(2)).open();
    for (int pause : new int[] {1500, 2980, 59_980}) {
      speak(10);
      advance(pause);
    }
    speak(10);
    simulation.send(
        HexFormat.of().parseHex("80c900010000000781cb000100000007"), PEER, at("127.0.0.1", 5005));
    advance(5000);
    String stopped = "the stream has stopped: no packet for 2.0 s";
    String returned = "the stream has returned, from 127.0.0.1:6000, after ";
    assertThat(warnings)
        .containsExactly(stopped, returned + "3.0 s", stopped, returned + "60.0 s")
        .inOrder();
  }

  @Test
  void aSenderWarnsOfLastingLossAndOfItsEnd() throws IOException {
    builder().send(PCMU, Sources.of(new byte[8000])).ssrc(9).sendFrom(PEER).open();
    int lost = 0;
    int highest = 0;
    for (int lostSince : new int[] {50, 0, 25, 25, 0, 10, 20, 30, 0, 40, 1, 0, 0}) {
      lost += lostSince;
      highest += 256;
      String report =
          "81c900070000000700000009%02x%06x%08x%024x".formatted(lostSince, lost, highest, 0);
      simulation.send(HexFormat.of().parseHex(report), HERE, at("127.0.0.1", 6001));
      advance(10);
    }
    assertThat(warnings)
        .containsExactly(
            "the receiver 0x00000007 reports lasting loss: 50 of the last 512 packets; the path may be congested",
            "the receiver 0x00000007 no longer reports lasting loss")
        .inOrder();
  }

  @Test
  void aSenderWarnsWhenNothingArrivesAtAll() throws IOException {
    builder().send(PCMU, Sources.of(new byte[80_000])).ssrc(9).sendFrom(PEER).open();
    String block = "81c900070000000700000009%016x%024x";
    String none = "80c9000100000007";
    for (String report :
        List.of(
            block.formatted(5, 0),
            none,
            block.formatted(5, 0),
            none,
            none,
            block.formatted(300, 0))) {
      advance(1000);
      simulation.send(HexFormat.of().parseHex(report), HERE, at("127.0.0.1", 6001));
    }
    advance(1);
    assertThat(warnings)
        .containsExactly(
            "the receiver 0x00000007 reports that no packets arrive; check the path to its RTP port",
            "the receiver 0x00000007 gets packets again")
        .inOrder();
  }

  @Test
  void aLinkSaysThatItHasNowhereToSendYet() throws IOException {
    builder()
        .receive(PCMU, tape)
        .send(PCMU.at(at("0.0.0.0", 9)), Sources.of(new byte[8000]))
        .replyToSource()
        .open();
    advance(500);
    assertThat(warnings)
        .containsExactly(
            "the remote SDP has no address, so RTP is dropped until the peer's packets arrive");
  }

  @Test
  void aLinkAnswersToWhereThePeersPacketsComeFrom() throws IOException {
    MediaStream behindNat = PCMU.at(at("127.0.0.77", 7000));
    builder()
        .receive(PCMU, tape)
        .send(behindNat, Sources.of(new byte[80_000]))
        .replyToSource()
        .listener(tap)
        .open();
    advance(100);
    assertThat(seen.get(0).to().getPort()).isEqualTo(7000);
    speak(2);
    seen.clear();
    speak(400);
    assertThat(
            seen.stream()
                .filter(each -> each.from().getPort() < 6000)
                .map(each -> each.from().getPort() + ">" + each.to())
                .distinct()
                .toList())
        .containsExactly("5004>/127.0.0.1:6000", "5005>/127.0.0.1:6001");
  }

  @Test
  void aSinkThatHoldsUpTheSessionIsNamed() throws Exception {
    AtomicLong stalled = new AtomicLong();
    RtpClock system = RtpClock.system();
    CompletableFuture<String> warning = new CompletableFuture<>();
    try (SessionLoop loop = SessionLoop.start(() -> system.nanos() + stalled.get())) {
      RtpSession receiver =
          RtpSession.builder()
              .loop(loop)
              .receivePackets(PCMU.at(at("127.0.0.1", 0)), packet -> stalled.addAndGet(700_000_000))
              .warnings(warning::complete)
              .open();
      RtpSession.builder()
          .loop(loop)
          .send(PCMU.at(receiver.localAddress()), Sources.of(new byte[320]))
          .open();
      assertThat(warning.get(10, TimeUnit.SECONDS))
          .startsWith("the packet sink is slow: a write took");
    }
  }

  @Test
  void aSocketBufferThatIsNotGrantedIsTold() throws IOException {
    MediaStream anyPort = PCMU.at(at("127.0.0.1", 0));
    RtpSession.builder()
        .receive(anyPort, tape)
        .socketBuffer(65_536)
        .warnings(warnings::add)
        .open()
        .close();
    assertThat(warnings).isEmpty();
    RtpSession.builder()
        .receive(anyPort, tape)
        .socketBuffer(1 << 30)
        .warnings(warnings::add)
        .open()
        .close();
    assertThat(warnings.get(0))
        .matches("the socket's receive buffer has \\d+ bytes instead of 1073741824; .*rmem_max");
  }
}
