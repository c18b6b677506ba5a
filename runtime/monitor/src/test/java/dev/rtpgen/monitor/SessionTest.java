package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.all;

import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.rtp.DelaySinceLastRr;
import dev.rtpgen.rtp.JitterBufferKind;
import dev.rtpgen.rtp.LossRle;
import dev.rtpgen.rtp.PacketReceiptTimes;
import dev.rtpgen.rtp.ReceiverDelay;
import dev.rtpgen.rtp.ReceiverReferenceTime;
import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Impairments;
import dev.rtpgen.rtp.session.JitterBufferSettings;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SessionTest {
  private static final int PORT = 5004;

  private final Link link = new Link();

  @AfterEach
  void close() throws IOException {
    link.close();
    // These streams have token payloads, lose packets, and ask for a block that nobody knows.
    link.warnings.removeIf(
        text -> text.matches("the packets do not fit .*|a=rtcp-xr asks for .*|.* lasting loss.*"));
    assertThat(link.warnings).isEmpty();
  }

  private RtpSession receive(String media, String xr) throws IOException {
    return link.receiver(new Monitor(), Link.stream(media, PORT, xr)).open();
  }

  /** Every tenth packet is lost. */
  private void sendAudio(int packets) {
    for (int i = 0; i < packets; i++) {
      if (i % 10 != 5) {
        link.send(Sent.audio(0, i), PORT);
      }
    }
    link.advanceTo(10 * MILLI * packets);
  }

  private List<String> kinds() {
    return link.blocks().stream().map(b -> b.getClass().getSimpleName()).distinct().toList();
  }

  @Test
  void withoutTheAttributeNoBlockIsSent() throws IOException {
    receive(Link.APTX, "");
    sendAudio(2000);

    assertThat(link.reports).isNotEmpty();
    assertThat(link.blocks()).isEmpty();
  }

  @Test
  void onlyTheNegotiatedBlocksAndFieldsAreSentAndTheyCoverEveryPacket() throws IOException {
    RtpSession session = receive(Link.APTX, "stat-summary=loss voip-metrics unheard-of");
    sendAudio(2000);
    session.close();

    assertThat(kinds()).containsExactly("StatisticsSummary", "VoipMetrics");
    List<StatisticsSummary> parts = all(StatisticsSummary.class, link.blocks());
    assertThat(parts.size()).isAtLeast(3);
    assertThat(parts.stream().mapToLong(StatisticsSummary::lostPackets).sum()).isEqualTo(200);
    assertThat(parts.get(0).dupPackets()).isNull();
    assertThat(parts.get(0).maxJitter()).isNull();
  }

  @Test
  void tracesAreThinnedToTheirMaxSize() throws IOException {
    receive(Link.APTX, "pkt-loss-rle=24 pkt-rcpt-times=40");
    sendAudio(2000);

    assertThat(kinds()).containsExactly("LossRle", "PacketReceiptTimes");
    for (LossRle block : all(LossRle.class, link.blocks())) {
      assertThat(block.encode().length).isAtMost(24);
      assertThat(LossRle.validate(block.encode())).isEmpty();
      // Only odd numbers were lost, so any thinning leaves one run of ones.
      assertThat(block.thinning() == 0 || block.chunks().get(0).runOfOnes()).isTrue();
    }
    for (PacketReceiptTimes block : all(PacketReceiptTimes.class, link.blocks())) {
      assertThat(block.encode().length).isAtMost(40);
      int first = block.beginSeq();
      assertThat(first % (1 << block.thinning())).isEqualTo(0);
      assertThat(block.receiptTimes().get(0)).isEqualTo(80 * first);
    }
  }

  @Test
  void largeReportsComeLessOftenToKeepTheRtcpBandwidth() throws IOException {
    receive(Link.APTX + "b=AS:8\n", "pkt-loss-rle pkt-dup-rle pkt-rcpt-times stat-summary");
    sendAudio(120_000);

    // The first reports leave before their size is known to the mean.
    List<Sent> steady = link.reports.subList(link.reports.size() / 2, link.reports.size());
    long bits = steady.stream().skip(1).mapToLong(sent -> 8L * (28 + sent.bytes().length)).sum();
    double seconds = (steady.get(steady.size() - 1).nanos() - steady.get(0).nanos()) / 1e9;
    assertThat(bits / seconds).isAtMost(0.05 * 8000);
    assertThat(bits / (steady.size() - 1)).isGreaterThan(8 * 500);
  }

  @Test
  void withASmallMtuTheBlocksTakeTurns() throws IOException {
    String xr =
        "stat-summary video-stat-summary video-stream-metric frame-impairment-stat"
            + " percept-quality-metrics";
    link.receiver(new Monitor(), Link.stream(Link.H264, PORT, xr)).mtu(400).open();
    for (int i = 0; i < 1000; i++) {
      link.send(video(i, 0), PORT);
    }

    assertThat(kinds()).hasSize(5);
    link.reports.forEach(report -> assertThat(report.bytes().length).isAtMost(400 - 28));
  }

  @Test
  void theJitterBuffersSettingsAndDiscardsAreReal() throws IOException {
    String xr = "video-stream-metric video-stat-summary=P Frame loss and duplication";
    RtpSession session =
        link.receiver(new Monitor(), Link.stream(Link.H264, PORT, xr))
            .jitterBuffer(
                new JitterBufferSettings(Duration.ofMillis(50), Duration.ofMillis(130), 64))
            .open();
    List<Sent> packets = new ArrayList<>();
    for (int i = 0; i < 128; i++) {
      packets.add(video(i, i % 32 == 10 ? 300 : 0));
    }
    packets.stream().sorted(Comparator.comparingLong(Sent::nanos)).forEach(p -> link.send(p, PORT));
    link.advanceTo(5200 * MILLI);
    session.close();

    List<VideoStreamMetrics> blocks = all(VideoStreamMetrics.class, link.blocks());
    VideoStreamMetrics last = blocks.get(blocks.size() - 2);
    assertThat(last.frameType()).isEqualTo(FrameType.P);
    assertThat(List.of(last.lossRate(), last.discardRate())).containsExactly(0, 8).inOrder();
    assertThat(List.of(last.jbNominal(), last.jbMaximum(), last.jbAbsMax(), last.endSystemDelay()))
        .containsExactly(50, 130, 130, 50)
        .inOrder();
    assertThat(last.rxConfig().jitterBuffer()).isEqualTo(JitterBufferKind.FIXED);
    assertThat(
            all(VideoStatsSummary.class, link.blocks()).stream().map(b -> b.frameType()).toList())
        .containsNoneOf(FrameType.I, FrameType.B);
  }

  @Test
  void aTransportStreamGetsBothDecodabilityBlocks() throws IOException {
    receive(Link.MP2T, "decodability-metric ts-psi-indep-decodability");
    byte[] payload = Arrays.copyOf(Sent.hex("471fff10"), 188);
    for (int i = 0; i < 500; i++) {
      link.send(Sent.rtp(33, i, 900L * i, payload, 10 * MILLI * i), PORT);
    }

    assertThat(kinds()).containsExactly("Decodability", "TsDecodability");
  }

  @Test
  void aReceiverLearnsTheRoundTripFromTheAnswerToItsReferenceTime() throws IOException {
    RtpSession session = receive(Link.APTX, "rcvr-rtt=sender voip-metrics");
    int i = 0;
    while (link.reports.isEmpty()) {
      link.send(Sent.audio(0, i++), PORT);
    }
    long answeredAt = answerReferenceTime(session, 80);
    link.send(Sent.audio(0, i).later(400 * MILLI), PORT);
    link.advanceTo(answeredAt + 170 * MILLI);
    session.close();

    assertThat(all(VoipMetrics.class, link.blocks()).stream().map(b -> b.roundTripDelay()).toList())
        .containsExactly(0, 80)
        .inOrder();
  }

  /** By G.107, 300 ms from mouth to ear give G.711 an R of 72.67 and a MOS of 3.72. */
  @Test
  void aKnownRoundTripLowersOnlyTheScoresForConversation() throws IOException {
    MediaStream stream =
        Link.stream("audio PORT RTP/AVP 8\n", PORT, "rcvr-rtt=sender voip-metrics");
    JitterBufferSettings buffer =
        new JitterBufferSettings(Duration.ofMillis(60), Duration.ofMillis(200), 64);
    RtpSession session = link.receiver(new Monitor(), stream).jitterBuffer(buffer).open();
    int i = 0;
    for (; link.reports.isEmpty(); i++) {
      link.send(Sent.rtp(8, i, 160L * i, new byte[160], 20 * MILLI * i), PORT);
    }
    long answeredAt = answerReferenceTime(session, 480);
    link.send(Sent.rtp(8, i, answeredAt / MILLI * 8, new byte[160], answeredAt), PORT);
    link.advanceTo(answeredAt + 100 * MILLI);
    session.close();

    assertThat(
            all(VoipMetrics.class, link.blocks()).stream()
                .map(b -> Arrays.asList(b.rFactor(), b.mosLq(), b.mosCq()))
                .toList())
        .containsExactly(Arrays.asList(93, 44, null), List.of(73, 44, 37))
        .inOrder();
  }

  /** The peer holds the first report for 250 ms. Returns when its answer arrives. */
  private long answerReferenceTime(RtpSession session, long roundTripMillis) {
    ReceiverReferenceTime time = Sent.only(ReceiverReferenceTime.class, link.blocks());
    long sentAt = link.reports.get(0).nanos() - Link.START.getEpochSecond() * 1000 * MILLI;
    assertThat(time.ntpSeconds()).isEqualTo(0xe000_0000L + sentAt / (1000 * MILLI));
    ByteBuffer answer =
        ByteBuffer.allocate(32).put(Sent.hex("80c90001 00000007 80cf0005 00000007"));
    answer.putInt(0x05000003).putInt((int) session.ssrc());
    answer.putInt((int) (time.ntpSeconds() << 16 | time.ntpFraction() >> 16)).putInt(0x4000);
    long arrival = sentAt + (250 + roundTripMillis) * MILLI;
    link.send(new Sent(answer.array(), arrival), PORT + 1);
    return arrival;
  }

  @Test
  void aSenderAnswersAndHandsTheReportsToItsApplication() throws IOException {
    MediaStream stream = Link.stream(Link.TETRA, PORT, "rcvr-rtt=sender:16 stat-summary");
    List<XrBlock> atSender = new ArrayList<>();
    List<XrBlock> atReceiver = new ArrayList<>();
    RtpSession receiver = link.receiver(new Monitor(), stream).listener(into(atReceiver)).open();
    RtpSession sender =
        new Monitor()
            .attach(link.builder().sendPackets(stream).listener(into(atSender)), stream)
            .impair(Impairments.seeded(1).drop(0.05))
            .open();
    for (int i = 0; i < 1000; i++) {
      sender.send(ByteBuffer.allocate(20), 240L * i, false);
      link.advanceTo(30 * MILLI * (i + 1));
    }
    receiver.close();
    link.advanceTo(31_000 * MILLI);

    long lost =
        all(StatisticsSummary.class, atSender).stream().mapToLong(b -> b.lostPackets()).sum();
    assertThat(lost).isEqualTo(sender.statistics().count(Counter.IMPAIRED_DROPS));
    assertThat(lost).isGreaterThan(20);
    assertThat(all(ReceiverReferenceTime.class, atReceiver)).isEmpty();
    ReceiverDelay answer = all(DelaySinceLastRr.class, atReceiver).get(0).receivers().get(0);
    assertThat(answer.ssrc()).isEqualTo(receiver.ssrc());
    assertThat(
            all(ReceiverReferenceTime.class, atSender).stream()
                .map(time -> (time.ntpSeconds() & 0xffff) << 16 | time.ntpFraction() >> 16)
                .toList())
        .contains(answer.lastRr());
  }

  @Test
  void twoSessionsOfOneMonitorAreCompared() throws IOException {
    Monitor monitor = new Monitor();
    String xr = "audio-video-syn RTP-flows-syn rtp-flow-syn-offset rtp-flow-init-syn-delay";
    link.receiver(monitor, Link.stream(Link.APTX, PORT, "")).open();
    link.receiver(monitor, Link.stream(Link.H264 + "b=AS:900\n", PORT + 2, xr)).open();
    for (int i = 0; i < 1500; i++) {
      link.send(Sent.audio(0, i), PORT);
      if (i >= 12 && i % 4 == 0) {
        Sent frame = video(i / 4 - 3, 120);
        frame.buffer().putInt(8, 8);
        link.send(frame, PORT + 2);
      }
      if (i == 10 || i == 50) {
        // Both clocks were at 0 at the same time, which is a second before these reports say.
        String report =
            "80c80006 SSRC e0000001 00000000 TICKS 00000000 00000000 81ca0002 SSRC 01016100";
        report = report.replace("SSRC", i == 10 ? "00000007" : "00000008");
        report = report.replace("TICKS", i == 10 ? "00001f40" : "00015f90");
        link.send(new Sent(Sent.hex(report), 10 * MILLI * i), i == 10 ? PORT + 1 : PORT + 3);
      }
    }

    assertThat(link.blocks()).contains(new AudioVideoSync(8, 120, null));
    assertThat(link.blocks()).contains(new FlowsSyncDelay(8, 900, 65536 / 2));
    assertThat(kinds()).containsAtLeast("MeasurementInformation", "SyncOffset").inOrder();
    assertThat(kinds()).contains("InitialSyncDelay");
  }

  @Test
  void headerExtensionsStandInForSenderReports() throws IOException {
    Monitor monitor = new Monitor();
    String map =
        "a=extmap:1 urn:ietf:params:rtp-hdrext:ntp-64\na=extmap:2 urn:ietf:params:rtp-hdrext:ntp-56\n";
    link.receiver(monitor, Link.stream(Link.APTX + map, PORT, "")).open();
    link.receiver(monitor, Link.stream(Link.H264 + map, PORT + 2, "audio-video-syn")).open();
    for (int i = 0; i < 3000; i++) {
      Sent audio = Sent.audio(0, i);
      link.send(i == 100 ? extended(audio, "17 e0ffffff 00000000 000000") : audio, PORT);
      if (i >= 12 && i % 4 == 0) {
        int number = i / 4 - 3;
        Sent frame = video(number, 120);
        frame.buffer().putInt(8, 8);
        frame = number == 25 ? extended(frame, "17 e0ffffff 00000000 000000") : frame;
        // Ten seconds on, past the wrap of 24 bits, the video's clock has gained a quarter second.
        link.send(number == 275 ? extended(frame, "26 000009 40000000 00000000") : frame, PORT + 2);
      }
      if (i == 50) {
        String name = "80c90001 SSRC 81ca0002 SSRC 01016100";
        link.send(new Sent(Sent.hex(name.replace("SSRC", "00000007")), 500 * MILLI), PORT + 1);
        link.send(new Sent(Sent.hex(name.replace("SSRC", "00000008")), 500 * MILLI), PORT + 3);
      }
    }

    assertThat(link.blocks())
        .containsAtLeast(new AudioVideoSync(8, 120, null), new AudioVideoSync(8, null, 250 - 120))
        .inOrder();
  }

  private static Sent extended(Sent plain, String elements) {
    byte[] bytes = plain.bytes();
    ByteBuffer packet = ByteBuffer.allocate(bytes.length + 16).put(bytes, 0, 12);
    packet.put(Sent.hex("bede0003" + elements)).put(bytes, 12, bytes.length - 12);
    return new Sent(packet.put(0, (byte) 0x90).array(), plain.nanos());
  }

  private static Sent video(int frame, long delayMillis) {
    return Sent.rtp(
        0xe0, frame, 3600L * frame, Sent.hex("419a"), (40L * frame + delayMillis) * MILLI);
  }

  private static SessionListener into(List<XrBlock> blocks) {
    return new SessionListener() {
      @Override
      public void extendedReport(long reporter, XrBlock block, long arrivalNanos) {
        blocks.add(block);
      }
    };
  }
}
