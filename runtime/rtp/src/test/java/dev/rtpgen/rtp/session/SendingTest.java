package dev.rtpgen.rtp.session;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.rtp.RtpPacket;
import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SendingTest extends Simulated {
  private final Queue<Byte> pipe = new ArrayDeque<>();
  private final Source piped =
      into -> {
        int before = into.position();
        while (into.hasRemaining() && !pipe.isEmpty()) {
          into.put(pipe.remove());
        }
        return into.position() - before;
      };

  private void write(int units) {
    for (byte b : Pulses.counting(units)) {
      pipe.add(b);
    }
  }

  private RtpSession send(Source source, String... sdp) throws IOException {
    return builder().send(Pulses.stream(sdp), source).firstTimestamp(0).listener(tap).open();
  }

  private <T> List<T> sent(Function<RtpPacket, T> field) {
    return tap.rtp().stream().map(Tap.Seen::rtp).map(field).toList();
  }

  private List<Long> sentAtMillis() {
    return tap.rtp().stream().map(seen -> (seen.nanos() - START_NANOS) / 1_000_000).toList();
  }

  @Test
  void aFileIsPacedAndItsLastPacketMayBeShort() throws Exception {
    RtpSession session = send(Pulses.source(10));
    advance(9);
    assertThat(session.await(Duration.ZERO)).isFalse();
    advance(1);
    assertThat(session.await(Duration.ZERO)).isTrue();
    assertThat(sentAtMillis()).containsExactly(0L, 4L, 8L).inOrder();
    assertThat(sent(RtpPacket::timestamp)).containsExactly(0L, 32L, 64L).inOrder();
    assertThat(sent(RtpPacket::marker)).containsExactly(false, false, false).inOrder();
    assertThat(sent(packet -> packet.payload().size())).containsExactly(16, 16, 8).inOrder();
  }

  @Test
  void sessionsStartAtRandom() throws IOException {
    for (int i = 0; i < 20; i++) {
      RtpSession.builder()
          .loop(simulation.loop())
          .send(Pulses.stream(), Pulses.source(1))
          .listener(tap)
          .open();
    }
    advance(0);
    assertThat(sent(RtpPacket::ssrc).stream().distinct().count()).isGreaterThan(15);
    assertThat(sent(RtpPacket::timestamp).stream().distinct().count()).isGreaterThan(15);
    assertThat(sent(RtpPacket::sequenceNumber).stream().distinct().count()).isGreaterThan(15);
  }

  @Test
  void afterSilenceTheTimestampJumpsAndTheMarkerIsSet() throws IOException {
    builder().receive(Pulses.stream(), sink).open();
    write(10);
    send(piped);
    advance(1000);
    assertThat(tap.rtp()).hasSize(3);
    write(8);
    advance(500);
    assertThat(sent(RtpPacket::marker)).containsExactly(true, false, false, true, false).inOrder();
    assertThat(sent(RtpPacket::timestamp)).containsExactly(0L, 32L, 64L, 8008L, 8040L).inOrder();
    assertThat(sink.gaps).containsExactly(new Gap(Gap.Cause.SILENCE, 8008 - 80, 3964));
  }

  @Test
  void aShortWaitIsCaughtUpWith() throws IOException {
    write(4);
    send(piped);
    advance(49);
    write(60);
    advance(50);
    assertThat(sentAtMillis().subList(11, 16)).containsExactly(50L, 50L, 52L, 56L, 60L).inOrder();
    assertThat(sent(RtpPacket::marker).lastIndexOf(true)).isEqualTo(0);
  }

  @Test
  void aLiveSourcePacesItselfAtAnyRate() throws IOException {
    send(Sources.live(piped));
    write(12);
    advance(0);
    assertThat(sentAtMillis()).containsExactly(0L, 0L, 0L);
    for (int i = 0; i < 1000; i++) {
      write(4);
      advance(5);
    }
    assertThat(sent(RtpPacket::timestamp).get(1002)).isEqualTo(1002 * 32);
    assertThat(sent(RtpPacket::marker).lastIndexOf(true)).isEqualTo(0);
  }

  @Test
  void inputThatEndsInsideAUnitIsReportedAfterTheRestIsSent() throws IOException {
    RtpSession session = send(Sources.of(Arrays.copyOf(Pulses.counting(6), 23)));
    advance(100);
    assertThat(assertThrows(EOFException.class, session::await))
        .hasMessageThat()
        .isEqualTo(
            "the source ends inside a unit: 3 of its 4 bytes, from offset 20, were not sent");
    assertThat(sent(packet -> packet.payload().size())).containsExactly(16, 4).inOrder();
  }

  @Test
  void aPacketBeyondTheMtuIsRefusedWithThePtimeThatFits() throws IOException {
    assertThat(assertThrows(SdpException.class, () -> send(piped, "a=ptime:366")))
        .hasMessageThat()
        .isEqualTo(
            "366 ms of pulse/8000 make a packet of 1504 bytes, beyond the MTU of 1500; ptime 365 would fit");
    send(Pulses.source(365), "a=ptime:366", "a=maxptime:365");
    advance(0);
    assertThat(tap.rtp().get(0).bytes()).hasLength(1500 - 28);
  }

  @Test
  void theSameSeedHitsTheSamePackets() throws IOException {
    List<List<Long>> runs = new ArrayList<>();
    for (long seed : new long[] {5, 5, 6}) {
      Tap own = new Tap();
      builder()
          .send(Pulses.stream(), Pulses.source(400))
          .firstTimestamp(0)
          .impair(Impairments.seeded(seed).drop(0.1).duplicate(0.1).reorder(0.1))
          .listener(own)
          .open();
      advance(500);
      runs.add(own.rtp().stream().map(seen -> seen.rtp().timestamp()).toList());
    }
    assertThat(runs.get(1)).isEqualTo(runs.get(0));
    assertThat(runs.get(2)).isNotEqualTo(runs.get(0));
  }

  @Test
  void aFormatWithoutUnitsTravelsAsPackets() throws IOException {
    MediaStream video =
        MediaStream.parse("c=IN IP4 127.0.0.1\nm=video 5004 RTP/AVP 97\na=rtpmap:97 frames/90000");
    assertThat(assertThrows(SdpException.class, () -> builder().send(video, piped).open()))
        .hasMessageThat()
        .contains("use sendPackets");
    List<String> got = new ArrayList<>();
    builder()
        .receivePackets(
            video,
            p ->
                got.add(
                    p.timestamp()
                        + " "
                        + p.payloadSize()
                        + " "
                        + p.marker()
                        + " "
                        + p.missingBefore()))
        .open();
    SendStage dropThird =
        (packet, output) -> {
          if (packet.remaining() != 12 + 3) {
            output.send(packet);
          }
        };
    RtpSession sender =
        builder().sendPackets(video).firstTimestamp(100).sendStage(dropThird).open();
    for (int i = 1; i <= 4; i++) {
      sender.send(ByteBuffer.allocate(i), i < 3 ? 3000 : 0, i % 2 == 0);
    }
    advance(200);
    assertThat(got).containsExactly("3100 1 false 0", "3100 2 true 0", "100 4 true 1").inOrder();
    assertThat(sender.maxPayloadSize()).isEqualTo(1460);
    assertThrows(
        IllegalArgumentException.class, () -> sender.send(ByteBuffer.allocate(1461), 0, false));
  }

  @Test
  void stagesCanRepairALoss() throws IOException {
    // Each packet is followed by one of another type that holds it whole; every third is lost.
    SendStage repeat =
        (packet, output) -> {
          ByteBuffer spare = ByteBuffer.allocate(12 + packet.remaining());
          spare.put(Pulses.rtp(101, 7, output.nextSequence(), 0)).put(packet.duplicate());
          if (packet.getInt(12) % 3 != 0) {
            output.send(packet);
          }
          output.send(spare.flip());
        };
    ReceiveStage repair =
        (packet, recovered) -> {
          if (packet.payloadType() == 96) {
            return packet.datagram();
          }
          recovered.accept(packet.payload());
          return null;
        };
    RtpSession receiver = builder().receive(Pulses.stream(), sink).receiveStage(repair).open();
    builder().send(Pulses.stream(), Pulses.source(120)).ssrc(7).sendStage(repeat).open();
    advance(500);
    assertThat(sink.bytes.toByteArray()).isEqualTo(Pulses.counting(120));
    Statistics counted = receiver.statistics();
    assertThat(counted.count(Counter.LOST)).isEqualTo(10);
    assertThat(counted.count(Fate.RECOVERED)).isEqualTo(10);
    assertThat(counted.count(Fate.CONSUMED)).isEqualTo(30);
  }
}
