package dev.rtpgen.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.fuzz.MapperTarget.FORMATS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.monitor.PerceptualScores;
import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.monitor.internal.xr.XrRequest;
import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.Simulation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The limits of a session and its monitor, in a 64 MB heap and on a simulated network. Closing the
 * session reports any failure, a full heap too. The timeout only ends a hang.
 */
@Timeout(120)
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array of its own.
class SessionLimitsTest {
  private static final int TS = 188;
  private static final int LARGEST = 347 * TS;
  private static final int MEDIA = 33;
  private static final int PARITY = 97;
  private static final int PLAYING = 1;
  private static final String SDP =
      """
      c=IN IP4 127.0.0.1
      m=video 5004 RTP/AVP 33 97
      a=rtpmap:97 ulpfec/90000
      a=rtcp-xr:rcvr-rtt=all stat-summary pkt-loss-rle pkt-dup-rle pkt-rcpt-times
      """;

  private final Simulation simulation = new Simulation(Instant.ofEpochSecond(1_700_000_000));
  private final List<String> warnings = new ArrayList<>();
  private final List<XrBlock> reported = new ArrayList<>();
  private final RtpSession session;
  private long delivered;

  SessionLimitsTest() throws IOException {
    MediaStream stream = MediaStream.of(SessionDescription.parse(SDP), FORMATS);
    XrRequest request = XrRequest.of(FORMATS.rtcpXr(stream.media()));
    session =
        new SessionMonitor(
                stream, request, Thresholds.DEFAULT, PerceptualScores.NONE, new SenderClocks())
            .warnings(warnings::add)
            .observe((blocks, nanos) -> reported.addAll(blocks))
            .attachTo(RtpSession.builder())
            .loop(simulation.loop())
            .seed(1)
            .warnings(warnings::add)
            .receivePackets(stream, packet -> delivered++)
            .open();
  }

  @AfterEach
  void close() throws IOException {
    try (simulation) {
      session.close();
    }
  }

  private static InetSocketAddress port(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  /** No time passes, so nothing leaves a buffer because it is due. */
  private void send(int to, ByteBuffer datagram) {
    simulation.send(datagram.array(), port(to + 1000), port(to));
    simulation.advance(Duration.ZERO);
  }

  private void rtp(int type, int ssrc, int sequence, byte[] payload) {
    ByteBuffer packet = ByteBuffer.allocate(12 + payload.length).put((byte) 0x80).put((byte) type);
    send(5004, packet.putShort((short) sequence).putInt(sequence).putInt(ssrc).put(payload));
  }

  private void burst(int ssrc, int from, int to, int size) {
    for (int sequence = from; sequence < to; sequence++) {
      rtp(MEDIA, ssrc, sequence, new byte[size]);
    }
  }

  private static ByteBuffer receiverReport(int ssrc, int more) {
    return ByteBuffer.allocate(8 + more).putInt(0x80c90001).putInt(ssrc);
  }

  private long count(Fate fate) {
    return session.statistics().count(fate);
  }

  private void warnedOnce(String limit) {
    assertThat(warnings.stream().filter(warning -> warning.contains(limit)).toList()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {TS, LARGEST})
  void probation(int size) {
    for (int ssrc = 100; ssrc < 3100; ssrc++) {
      burst(ssrc, 0, 1, size);
    }
    burst(PLAYING, 0, 2, TS);

    warnedOnce("on probation have reached the limit of 256 packets or 2 MiB");
    assertThat(count(Fate.UNVALIDATED)).isEqualTo(3000);
    assertThat(count(Fate.DELIVERED)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {TS, LARGEST})
  void aWaitingSource(int size) {
    burst(PLAYING, 0, 2, TS);
    burst(2, 0, 3000, size);

    warnedOnce("wait for the sink have reached the limit of 2048 packets or 2 MiB");
    assertThat(count(Fate.OTHER_SOURCE)).isEqualTo(3000 - Math.min(2048, (2 << 20) / size));
  }

  @ParameterizedTest
  @ValueSource(ints = {TS, LARGEST})
  void theJitterBuffer(int size) {
    burst(PLAYING, 0, 9000, size);

    warnedOnce("the limit of 8192 sequence numbers or 16 MiB");
    assertThat(delivered).isAtLeast(9000 - Math.min(8192, (16 << 20) / size));
    simulation.advance(Duration.ofSeconds(1));
    assertThat(delivered).isEqualTo(9000);
  }

  @Test
  void participantsThatOnlyReport() {
    for (int ssrc = 100; ssrc < 5100; ssrc++) {
      send(5005, receiverReport(ssrc, 0));
    }
    burst(PLAYING, 0, 2, TS);

    warnedOnce("the limit of 1024 participants");
    assertThat(session.statistics().count(Counter.RTCP_DROPPED)).isEqualTo(5000 - 1024);
    assertThat(count(Fate.DELIVERED)).isEqualTo(2);
  }

  @Test
  void participantsThatSend() {
    for (int ssrc = 100; ssrc < 5100; ssrc++) {
      burst(ssrc, 0, 2, TS);
    }

    warnedOnce("the limit of 1024 participants");
    warnedOnce("the limit of 64 measured sources");
    assertThat(session.statistics().members()).isEqualTo(1024);
  }

  /** Each parity covers packets that never come, so none is ever used up. */
  private void unusableParity(int from, int to) {
    for (int sequence = from; sequence < to; sequence++) {
      ByteBuffer parity = ByteBuffer.allocate(LARGEST).putShort(2, (short) (sequence + 40));
      parity.putShort(10, (short) (LARGEST - 14)).putShort(12, (short) 0xc000);
      rtp(PARITY, PLAYING, sequence, parity.array());
    }
  }

  @Test
  void parity() {
    burst(PLAYING, 0, 297, LARGEST);
    burst(PLAYING, 298, 299, LARGEST);
    // Of the two packets 296 and 297, which differ only in the last bit of their timestamps.
    ByteBuffer parity = ByteBuffer.allocate(14 + LARGEST).putShort(2, (short) 296).putInt(4, 1);
    parity.putShort(10, (short) LARGEST).putShort(12, (short) 0xc000);
    rtp(PARITY, PLAYING, 299, parity.array());
    unusableParity(300, 2299);

    assertThat(count(Fate.RECOVERED)).isEqualTo(1);
    assertThat(count(Fate.CONSUMED)).isEqualTo(2000);
  }

  /** Small packets behind a hole widen the window, and large ones then pass through each place. */
  private void holes(int ssrc, int from, int largePackets) {
    burst(ssrc, from, from + 2, TS);
    for (int i = 0; i < 1024 + largePackets; i++) {
      rtp(MEDIA, ssrc, from + 3 + 2 * i, new byte[i < 1024 ? TS : LARGEST]);
    }
  }

  private void everyProgramIdentifier(int ssrc, int from) {
    for (int i = 0; i < 24; i++) {
      ByteBuffer payload = ByteBuffer.allocate(LARGEST);
      for (int n = 0; n < 347; n++) {
        payload.putInt(TS * n, 0x47000010 | (347 * i + n) % 8192 << 8);
      }
      rtp(MEDIA, ssrc, from + i, payload.array());
    }
  }

  @Test
  void packetsThatWaitForAnEarlierOne() {
    holes(PLAYING, 0, 1100);
    session.stop();
    simulation.advance(Duration.ofSeconds(10));

    assertThat(
            reported.stream()
                .filter(StatisticsSummary.class::isInstance)
                .mapToLong(block -> ((StatisticsSummary) block).endSeq())
                .max()
                .orElseThrow())
        .isEqualTo(3 + 2 * 2123 + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"holes", "identifiers", "leaps"})
  void sourcesThatEachTakeMuchMemory(String kind) {
    burst(PLAYING, 0, 2, TS);
    for (int ssrc = 100; ssrc < 163; ssrc++) {
      switch (kind) {
        case "holes" -> holes(ssrc, 0, 40);
        case "identifiers" -> everyProgramIdentifier(ssrc, 0);
        default -> {
          for (int i = 0; i < 1000; i++) {
            burst(ssrc, 2999 * i, 2999 * i + 2, 0);
          }
        }
      }
      burst(PLAYING, ssrc - 98, ssrc - 97, TS);
    }
    simulation.advance(Duration.ofSeconds(10));

    assertThat(delivered).isEqualTo(65);
    warnedOnce("the limit of 4 MiB for measuring");
  }

  /** 31 chunks, each with a new SSRC and the longest name. */
  private void names(int first) {
    ByteBuffer compound = receiverReport(first, 4 + 31 * 264);
    compound.putShort((short) 0x9fca).putShort((short) (31 * 66));
    for (int ssrc = first; ssrc < first + 31; ssrc++) {
      compound.putInt(ssrc).put((byte) 1).put((byte) 255);
      compound.put("%255d".formatted(ssrc).getBytes(UTF_8)).put(new byte[3]);
    }
    send(5005, compound);
  }

  @Test
  void everyLimitAtOnce() {
    // Participants come and go, and the monitor remembers the names of 20,000.
    for (int round = 0; round < 22; round++) {
      for (int i = 0; i < 33; i++) {
        names(1000 + 1024 * round + 31 * i);
      }
      simulation.advance(Duration.ofHours(6));
      reported.clear();
    }
    everyProgramIdentifier(PLAYING, 0);
    holes(PLAYING, 24, 100);
    burst(PLAYING, 2274, 2574, LARGEST);
    unusableParity(2574, 2674);
    for (int ssrc = 100; ssrc < 120; ssrc++) {
      everyProgramIdentifier(ssrc, 0);
      burst(ssrc + 100, 0, 1, LARGEST);
      burst(ssrc + 200, 0, 1, LARGEST);
    }

    for (String limit : List.of("256 packets", "2048 packets", "16 MiB", "4 MiB")) {
      warnedOnce(limit);
    }
  }
}
