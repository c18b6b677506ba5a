package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.formats.xr.MetricPeriod.CUMULATIVE;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.all;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.formats.xr.BurstGapDiscard;
import dev.rtpgen.formats.xr.BurstGapDiscardSummary;
import dev.rtpgen.formats.xr.BurstGapLoss;
import dev.rtpgen.formats.xr.BurstGapLossSummary;
import dev.rtpgen.formats.xr.BytesDiscarded;
import dev.rtpgen.formats.xr.DeJitterBuffer;
import dev.rtpgen.formats.xr.DelayMetrics;
import dev.rtpgen.formats.xr.DiscardCount;
import dev.rtpgen.formats.xr.DiscardType;
import dev.rtpgen.formats.xr.IndependentBurstGapDiscard;
import dev.rtpgen.formats.xr.MeasurementInformation;
import dev.rtpgen.formats.xr.MetricPeriod;
import dev.rtpgen.formats.xr.MosMetrics;
import dev.rtpgen.formats.xr.MosSegment;
import dev.rtpgen.formats.xr.PacketDelayVariation;
import dev.rtpgen.formats.xr.PdvType;
import dev.rtpgen.monitor.internal.live.SessionMonitor;
import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MetricBlocksTest {
  private static final String PCMA = "audio PORT RTP/AVP 8\n";

  private static Sent pcma(int index) {
    return Sent.rtp(8, index, 160L * index, new byte[160], 20 * MILLI * index);
  }

  /** The blocks of the last report that has any. */
  private static List<XrBlock> lastReport(String media, String xr, List<Sent> packets)
      throws IOException {
    try (Link link = new Link()) {
      RtpSession session = link.receiver(new Monitor(), Link.stream(media, 5004, xr)).open();
      packets.stream()
          .sorted(Comparator.comparingLong(Sent::nanos))
          .forEach(packet -> link.send(packet, 5004));
      link.advanceTo(30_000 * MILLI);
      session.close();
      return link.reports.stream()
          .map(Link::blocks)
          .reduce(List.of(), (a, b) -> b.isEmpty() ? a : b);
    }
  }

  @Test
  void lossAndDiscardsHaveTheirOwnBursts() throws IOException {
    // Loss: bursts of 4 packets with 3 lost, and of 2 with 2; and one lone. Late: 2 of 3, and one.
    Set<Integer> lost = Set.of(100, 101, 103, 200, 201, 300);
    Set<Integer> late = Set.of(400, 402, 500);
    List<Sent> packets = new ArrayList<>(List.of(pcma(10)));
    IntStream.range(0, 1000)
        .filter(i -> !lost.contains(i))
        .forEach(i -> packets.add(pcma(i).later(late.contains(i) ? 200 * MILLI : 0)));
    String xr =
        "burst-gap-loss burst-gap-loss-stat burst-gap-discard burst-gap-discard-stat delay"
            + " ind-burst-gap-discard pkt-discard-count discard-bytes de-jitter-buffer";

    List<XrBlock> blocks = lastReport(PCMA, xr, packets);

    assertThat(blocks.get(0)).isInstanceOf(MeasurementInformation.class);
    assertThat(blocks.subList(1, blocks.size()))
        .containsExactly(
            new BurstGapLoss(CUMULATIVE, false, 7, 16, 120, 5, 6, 2, 80L * 80 + 40 * 40),
            new BurstGapLossSummary(CUMULATIVE, 7, 5 * 32768 / 6, 32768 / 994, 60, 800),
            new BurstGapDiscard(CUMULATIVE, 7, 16, 2, 3),
            new IndependentBurstGapDiscard(CUMULATIVE, 7, 16, 60, 2, 1, 3, 3L),
            new BurstGapDiscardSummary(CUMULATIVE, 7, 2 * 32768 / 3, 32768 / 997),
            new DiscardCount(CUMULATIVE, DiscardType.DUPLICATE, 7, 1L),
            new DiscardCount(CUMULATIVE, DiscardType.EARLY, 7, 0L),
            new DiscardCount(CUMULATIVE, DiscardType.LATE, 7, 3L),
            new BytesDiscarded(CUMULATIVE, false, 7, 3 * 160),
            new DelayMetrics(CUMULATIVE, 7, null, null, null, (60L << 32) / 1000),
            new DeJitterBuffer(MetricPeriod.SAMPLED, false, 7, 60, 120, 120, 120));
  }

  @Test
  void delayVariationIsMeasuredFromTheQuickestPacket() throws IOException {
    List<Sent> packets =
        IntStream.range(0, 20).mapToObj(i -> pcma(i).later(i % 4 == 0 ? 8 * MILLI : 0)).toList();

    assertThat(lastReport(PCMA, "pkt-dly-var", packets))
        .contains(
            new PacketDelayVariation(
                MetricPeriod.INTERVAL, PdvType.TWO_POINT, 7, 8 * 16, 25600, 0, 25600, 2 * 16));
    assertThat(lastReport(PCMA, "pkt-dly-var,pdv=0", packets))
        .contains(
            new PacketDelayVariation(
                MetricPeriod.INTERVAL, PdvType.MAPDV2, 7, null, null, null, null, null));
  }

  @Test
  void theMosBlockHasTheNumberThatTheSdpGivesTheEModel() throws IOException {
    List<Sent> packets = IntStream.range(0, 20).mapToObj(MetricBlocksTest::pcma).toList();

    List<XrBlock> blocks = lastReport(PCMA, "mos-metric=calg:1=P863,calg:9=G107", packets);

    // 4.409 in units of 1/512.
    assertThat(only(MosMetrics.class, blocks).segments())
        .containsExactly(new MosSegment(9, 8, 2258, null, null));
  }

  @Test
  void tokensThatAreNeverFilledAreKnown() {
    String xr = "voip-metrics delay ecn-sum audio-video-syn video-stat-summary mos-metric";
    SessionMonitor monitor = new SessionMonitor(Link.stream(PCMA, 5004, xr), Thresholds.DEFAULT);

    assertThat(Stream.of(xr.split(" ")).filter(monitor::fills).toList())
        .containsExactly("voip-metrics", "delay");
  }

  @Test
  void aSwitchOfFormatAndClockRateKeepsTime() throws IOException {
    String media = "audio PORT RTP/AVP 0 96\na=rtpmap:96 L16/16000\n";
    List<Sent> packets = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      long timestamp = i < 100 ? 160L * i : 320L * i;
      Sent sent = Sent.rtp(i < 100 ? 0 : 96, i, timestamp, new byte[160], 20 * MILLI * i);
      if (i < 150 || i >= 155) {
        packets.add(sent.later(i == 180 ? 10 * MILLI : 0));
      }
    }
    StreamMonitor stream = new Monitor().section(Sent.SSRC, Link.stream(media, 5004, ""));
    packets.forEach(packet -> stream.packet(packet.buffer(), packet.nanos()));
    List<XrBlock> blocks = stream.finish();

    assertThat(only(StatisticsSummary.class, blocks).maxJitter()).isEqualTo(160);
    for (List<XrBlock> report : List.of(blocks, lastReport(media, "voip-metrics", packets))) {
      assertThat(only(VoipMetrics.class, report).burstDuration()).isEqualTo(100);
      assertThat(only(VoipMetrics.class, report).gapDuration()).isEqualTo((4000 - 100) / 2);
    }
  }

  @Test
  void aTransportStreamIsSummedUpWithoutBeingAskedFor() throws IOException {
    MediaStream stream = Link.stream(Link.MP2T, 5004, "");
    SessionMonitor monitor = new SessionMonitor(stream, Thresholds.DEFAULT);
    try (Link link = new Link()) {
      monitor.attachTo(link.builder().receivePackets(stream, packet -> {})).open();
      for (int i = 0; i < 15; i++) {
        byte[] payload = Arrays.copyOf(Sent.hex("47010010"), 188);
        payload[3] |= (byte) (2 * i % 16);
        link.send(Sent.rtp(33, i, 900L * i, payload, 10 * MILLI * i), 5004);
      }
      link.advanceTo(1000 * MILLI);
    }

    assertThat(monitor.transportStream().orElseThrow().summary()).isEqualTo("14 continuity errors");
  }

  @Test
  void anOutageLongerThanTheSequenceNumbersIsAllLost() {
    List<Sent> packets =
        IntStream.concat(IntStream.range(0, 100), IntStream.range(150_100, 150_200))
            .mapToObj(i -> Sent.audio(0, i))
            .toList();

    List<StatisticsSummary> parts = all(StatisticsSummary.class, Sent.measure(Sent.AUDIO, packets));

    assertThat(parts.stream().map(StatisticsSummary::lostPackets).toList())
        .containsExactly(0L, 65_533L, 65_533L, 150_000L - 2 * 65_533)
        .inOrder();
  }

  @Test
  void loneVideoLossesArePeriodsOfTheirOwnWhateverGminIs() {
    List<Sent> packets =
        IntStream.range(0, 120)
            .filter(i -> i % 10 != 0 || i == 0 || i > 100)
            .mapToObj(i -> Sent.rtp(0xe0, i, 3600L * i, Sent.hex("419a"), 40 * MILLI * i))
            .toList();

    for (String encoding : List.of("H264", "VP8")) {
      var format = Sent.H264.withEncoding(encoding, 90000, 1);
      VideoStreamMetrics block =
          all(VideoStreamMetrics.class, Sent.measure(format, packets)).get(0);
      assertThat(List.of(block.lossPeriod(), block.maxLossDuration(), block.lossDistance()))
          .containsExactly(40, 40, 110 * 40 / 11)
          .inOrder();
    }
  }

  @Test
  void ofPrivateStreamsOnlyAudioNeedsRegularPresentationTimes() {
    TransportStreamMonitor monitor = new TransportStreamMonitor(Thresholds.DEFAULT);
    // Subtitles on PID 0x101, and AC-3 on 0x102, each with a PTS every 728 ms.
    for (int i = 0; i < 5; i++) {
      for (String pid : List.of("01", "02")) {
        String packet = "4741%s1%x 000001bd 0000 8480 05 2100%02x0001 %s";
        String data = pid.equals("01") ? "2000" : "0b77";
        byte[] start = Sent.hex(packet.formatted(pid, i, 4 * i + 1, data));
        monitor.packets(ByteBuffer.wrap(Arrays.copyOf(start, 188)));
      }
    }

    assertThat(monitor.count(TsFault.PTS, 0x101)).isEqualTo(0);
    assertThat(monitor.count(TsFault.PTS, 0x102)).isEqualTo(4);
  }
}
