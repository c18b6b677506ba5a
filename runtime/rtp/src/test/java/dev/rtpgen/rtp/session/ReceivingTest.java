package dev.rtpgen.rtp.session;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.rtp.session.Pulses.rtp;

import dev.rtpgen.rtp.io.Gap;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Packets of one unit, whose value is the sequence number unless a test says otherwise. */
class ReceivingTest extends Simulated {
  private RtpSession session;

  @BeforeEach
  void open() throws IOException {
    session = builder().receive(Pulses.stream(), sink).open();
  }

  private void arrive(int port, byte[] datagram) {
    simulation.send(datagram, Pulses.address(port), Pulses.RTP);
    advance(1);
  }

  private void play(int... sequences) {
    IntStream.of(sequences).forEach(n -> arrive(6000, rtp(96, 7, n, 8L * n, n)));
  }

  private static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  private List<Integer> heard() {
    advance(200);
    return sink.units();
  }

  private static List<Integer> list(int[]... parts) {
    return List.of(parts).stream().flatMapToInt(IntStream::of).boxed().toList();
  }

  private long count(Fate fate) {
    return session.statistics().count(fate);
  }

  @Test
  void packetsWaitForTheDelay() {
    play(1, 2, 3);
    advance(56);
    assertThat(sink.units()).isEmpty();
    advance(2);
    assertThat(sink.units()).containsExactly(1, 2);
  }

  @Test
  void evenTheFirstPacketsAreReorderedAndDuplicatesDropped() {
    play(3, 3, 1, 2, 5, 4, 2);
    assertThat(heard()).containsExactly(1, 2, 3, 4, 5).inOrder();
    assertThat(count(Fate.DUPLICATE)).isEqualTo(2);
    assertThat(sink.gaps).isEmpty();
  }

  @Test
  void aLatePacketIsDiscardedAndNotLost() {
    play(1, 2, 5);
    advance(100);
    play(3, 6);
    assertThat(heard()).containsExactly(1, 2, 0, 0, 5, 6).inOrder();
    assertThat(sink.gaps).containsExactly(new Gap(Gap.Cause.LOSS, 16, 8));
    assertThat(count(Fate.LATE)).isEqualTo(1);
    assertThat(session.statistics().count(Counter.LOST)).isEqualTo(1);
  }

  @Test
  void silenceIsAGapOfItsExactLength() {
    play(1, 2);
    advance(30_000);
    arrive(6000, rtp(96, 7, 3, 24 + 240_000, 3));
    assertThat(heard()).hasSize(30_003);
    assertThat(sink.gaps).containsExactly(new Gap(Gap.Cause.SILENCE, 240_000, 120_000));
  }

  @Test
  void aWildTimestampFillsNoDisk() {
    play(1, 2);
    arrive(6000, rtp(96, 7, 3, 2_000_000_000, 3));
    assertThat(heard()).containsExactly(1, 2, 3).inOrder();
    assertThat(sink.gaps).containsExactly(new Gap(Gap.Cause.RESTART, 0, 0));
  }

  @Test
  void keepAlivesAndOtherListedTypesAreNeitherLossNorMedia() {
    play(1, 2);
    arrive(6000, rtp(96, 7, 3, 0));
    arrive(6000, rtp(101, 7, 4, 16, 99));
    arrive(6000, HexFormat.of().parseHex("a0600005000000100000000700000004"));
    arrive(6000, rtp(96, 7, 6, 24, 3));
    assertThat(heard()).containsExactly(1, 2, 3).inOrder();
    assertThat(sink.gaps).isEmpty();
    assertThat(session.statistics().count(Counter.PACKETS_RECEIVED)).isEqualTo(6);
  }

  @Test
  void aLongOutageIsOneGap() {
    play(1, 2);
    advance(2000);
    play(2003, 2004);
    assertThat(heard()).hasSize(2004);
    assertThat(sink.gaps).containsExactly(new Gap(Gap.Cause.LOSS, 16_000, 8000));
  }

  @Test
  void straySequenceNumbersLeaveTheStreamAlone() {
    play(1, 2, 1500, 3, 30_000, 4);
    advance(200);
    play(5, 6);
    assertThat(heard()).containsExactly(1, 2, 3, 4, 5, 6).inOrder();
    assertThat(count(Fate.STRAY)).isEqualTo(2);
    assertThat(session.statistics().count(Counter.LOST)).isEqualTo(0);
  }

  @Test
  void aRestartLosesNothing() {
    play(1, 2, 3, 20_000, 20_001, 20_002, 50_000, 50_001);
    assertThat(heard()).containsExactly(1, 2, 3, 20_000, 20_001, 20_002, 50_000, 50_001).inOrder();
    assertThat(session.statistics().count(Counter.RESTARTS)).isEqualTo(2);
    assertThat(session.statistics().count(Counter.LOST)).isEqualTo(0);
  }

  @Test
  void aNewSenderTakesOverWithAllThatItSent() {
    play(1, 2, 3);
    IntStream.range(10, 30).forEach(n -> arrive(6002, rtp(96, 8, n, 8L * n, n)));
    assertThat(heard()).hasSize(3);
    advance(1000);
    assertThat(heard()).isEqualTo(list(range(1, 4), range(10, 30)));
    assertThat(sink.gaps).containsExactly(new Gap(Gap.Cause.RESTART, 0, 0));
  }

  @Test
  void aSenderThatMovesToAnotherPortIsFollowed() {
    play(1, 2, 3);
    IntStream.range(4, 1500).forEach(n -> arrive(6002, rtp(96, 7, n, 8L * n, n)));
    assertThat(heard()).isEqualTo(list(range(1, 1500)));
    assertThat(sink.gaps).isEmpty();
  }

  @Test
  void whileTheFirstSendsNeitherASecondNorAnImpostorIsHeard() {
    play(1, 2);
    for (int n = 3; n < 2000; n++) {
      simulation.send(rtp(96, 8, n, 8L * n, -8), Pulses.address(6002), Pulses.RTP);
      simulation.send(rtp(96, 7, n, 8L * n, -7), Pulses.address(6004), Pulses.RTP);
      play(n);
    }
    assertThat(heard()).isEqualTo(list(range(1, 2000)));
    assertThat(count(Fate.OTHER_SOURCE)).isEqualTo(1997);
    assertThat(count(Fate.COLLISION)).isEqualTo(1997);
  }

  @Test
  void garbageAndFloodsAreCountedWhileTheStreamGoesOn() {
    Random random = new Random(1);
    long ssrc = 1000;
    for (int n = 1; n <= 500; n++) {
      for (int i = 0; i < 100; i++) {
        simulation.send(rtp(96, ssrc++, random.nextInt(), 0, -1), Pulses.address(6002), Pulses.RTP);
      }
      for (int i = 0; i < 20 && n > 2; i++) {
        simulation.send(rtp(96, ssrc + i / 2, i, 0, -1), Pulses.address(6002), Pulses.RTP);
        byte[] report = HexFormat.of().parseHex(String.format("80c90001%08x", ssrc + 10 + i));
        simulation.send(report, Pulses.address(6003), Pulses.RTCP);
      }
      ssrc += 30;
      byte[] noise = new byte[random.nextInt(40) + 1];
      random.nextBytes(noise);
      noise[0] &= 0x7f;
      simulation.send(noise, Pulses.address(6002), Pulses.RTP);
      simulation.send(noise, Pulses.address(6002), Pulses.RTCP);
      simulation.send(rtp(0, 7, n, 8L * n, -1), Pulses.address(6000), Pulses.RTP);
      byte[] partial = HexFormat.of().parseHex("806000010000000000000007ffffff");
      simulation.send(partial, Pulses.address(6000), Pulses.RTP);
      play(n);
    }
    advance(3000);
    assertThat(heard()).isEqualTo(list(range(1, 501)));
    Statistics counted = session.statistics();
    assertThat(counted.count(Fate.UNVALIDATED)).isEqualTo(50_000);
    assertThat(counted.count(Fate.OTHER_SOURCE)).isEqualTo(498 * 20);
    assertThat(counted.count(Counter.GARBAGE)).isEqualTo(1000);
    assertThat(counted.count(Fate.FOREIGN_TYPE)).isEqualTo(500);
    assertThat(counted.count(Fate.BAD_PAYLOAD)).isEqualTo(500);
    assertThat(counted.count(Counter.RTCP_DROPPED)).isGreaterThan(0);
    assertThat(counted.members()).isAtMost(1024);
    assertThat(warnings)
        .containsExactly(
            "dropping packets from 127.0.0.1:6000: payload type 0 is not in the SDP",
            "dropping packets from 127.0.0.1:6000: 3 bytes are not whole units of 4",
            "sources on probation have reached the limit of 256 packets or 2 MiB;"
                + " the oldest packets are dropped",
            "the limit of 1024 participants is reached; a new sender replaces the quietest,"
                + " and RTCP from other newcomers is dropped");
  }

  @Test
  void aBurstBeyondTheCapacityLeavesEarlyAndWhole() {
    IntStream.range(1, 5000)
        .forEach(n -> simulation.send(rtp(96, 7, n, 8L * n, n), Pulses.address(6000), Pulses.RTP));
    advance(0);
    assertThat(sink.units()).hasSize(4999 - JitterBufferSettings.DEFAULT.capacity());
    assertThat(heard()).isEqualTo(list(range(1, 5000)));
  }

  @Test
  void aSlowOrFastSenderKeepsItsRoomForReordering() {
    for (int n = 0; n < 40_000; n += 2) {
      simulation.send(rtp(96, 7, n + 1, 8L * n + 8, n + 1), Pulses.address(6000), Pulses.RTP);
      advance(1);
      simulation.send(rtp(96, 7, n, 8L * n, n), Pulses.address(6000), Pulses.RTP);
      simulation.advance(Duration.ofNanos(n < 20_000 ? 1_060_000 : 940_000));
    }
    assertThat(heard()).isEqualTo(list(range(0, 40_000)));
  }

  @Test
  void aPayloadThatBreaksARuleIsDeliveredAndTold() {
    play(1, 2);
    arrive(6000, rtp(96, 7, 3, 24, -1));
    assertThat(heard()).containsExactly(1, 2, -1).inOrder();
    assertThat(warnings).containsExactly("received packet 3: pulses[0]: no pulse is all ones");
  }

  @Test
  void closingDeliversWhatIsHeldAndEveryPacketHasOneFate() throws IOException {
    session.close();
    List<Fate> fates = new ArrayList<>();
    SessionListener observer =
        new SessionListener() {
          @Override
          public void packet(ReceivedPacket packet, Fate fate) {
            fates.add(fate);
          }
        };
    session = builder().receive(Pulses.stream(), sink).listener(observer).open();
    play(1, 2, 2, 4, 9000);
    arrive(6002, rtp(96, 9, 1, 0, 1));
    session.close();
    assertThat(sink.units()).containsExactly(1, 2, 0, 4).inOrder();
    assertThat(fates)
        .containsExactly(
            Fate.DELIVERED,
            Fate.DELIVERED,
            Fate.DUPLICATE,
            Fate.DELIVERED,
            Fate.STRAY,
            Fate.UNVALIDATED);
  }
}
