package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.all;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.rtp.LossRle;
import dev.rtpgen.rtp.PacketReceiptTimes;
import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The blocks of RFC 3611, against its worked examples and its definitions. */
class PacketBlocksTest {
  private final StreamMonitor stream = new Monitor().stream(Sent.SSRC, Sent.AUDIO);

  /** 1 is received, 0 is lost, and X is discarded. */
  private List<XrBlock> play(int firstSequence, String trace) {
    for (int i = 0; i < trace.length(); i++) {
      Sent sent = Sent.audio(firstSequence, i);
      if (trace.charAt(i) == '1') {
        send(sent);
      } else if (trace.charAt(i) == 'X') {
        stream.discarded(sent.buffer(), sent.nanos());
      }
    }
    return stream.finish();
  }

  private void send(Sent sent) {
    stream.packet(sent.buffer(), sent.nanos());
  }

  @Test
  void theLossTraceOfSection41() {
    List<XrBlock> blocks = play(13821, "1".repeat(21) + "010" + "1".repeat(21));

    assertThat(only(LossRle.class, blocks).encode())
        .isEqualTo(Sent.hex("01000004 00000007 35fd362a 4015 afff 4009 0000"));
  }

  /** With the 64th packet that an erratum adds. The text sums the two gaps; the field is a mean. */
  @Test
  void theBurstOfSection472() {
    String trace = "11110111111111111111111X111X1011110111111111111111111X1111111111";

    VoipMetrics block = only(VoipMetrics.class, play(65500, trace));

    assertThat(block.lossRate()).isEqualTo(12);
    assertThat(block.discardRate()).isEqualTo(12);
    assertThat(block.burstDensity()).isEqualTo(85);
    assertThat(block.gapDensity()).isEqualTo(2 * 256 / 52);
    assertThat(block.burstDuration()).isEqualTo(120);
    assertThat(block.gapDuration()).isEqualTo((230 + 290) / 2);
    assertThat(block.mosLq()).isNull();
  }

  @Test
  void aPacketThatComesAfterItWasGivenUpLeavesTheTraceButNotTheRates() {
    for (int i = 0; i < 300; i++) {
      if (i < 20 || i > 23) {
        send(Sent.audio(0, i));
      }
    }
    send(Sent.audio(0, 21).later(2800 * MILLI));

    List<XrBlock> blocks = stream.finish();

    assertThat(only(LossRle.class, blocks).encode())
        .isEqualTo(Sent.hex("01000004 00000007 0000012c 4014 a7ff 4109 0000"));
    assertThat(only(StatisticsSummary.class, blocks).lostPackets()).isEqualTo(3);
    assertThat(only(VoipMetrics.class, blocks).lossRate()).isEqualTo(4 * 256 / 300);
  }

  @Test
  void gminReceivedPacketsEndABurst() {
    String trace = "10" + "1".repeat(15) + "0" + "1".repeat(16) + "01";

    VoipMetrics block = only(VoipMetrics.class, play(0, trace));

    assertThat(block.burstDuration()).isEqualTo(170);
    assertThat(block.burstDensity()).isEqualTo(2 * 256 / 17);
    assertThat(block.gapDensity()).isEqualTo(256 / 19);
  }

  @Test
  void receiptTimesAreSplitAtALoss() {
    List<PacketReceiptTimes> blocks = all(PacketReceiptTimes.class, play(65534, "11101"));

    assertThat(blocks)
        .containsExactly(
            new PacketReceiptTimes(0, Sent.SSRC, 65534, 1, List.of(0L, 80L, 160L)),
            new PacketReceiptTimes(0, Sent.SSRC, 2, 3, List.of(320L)));
  }

  @Test
  void jitterIsTheDifferenceInTransit() {
    // The differences are 0, 2, 2 and 4 ms, at 8 ticks each.
    List<Integer> delays = List.of(0, 0, 2, 0, 4);
    for (int i = 0; i < delays.size(); i++) {
      send(Sent.audio(0, i).later(delays.get(i) * MILLI));
    }

    StatisticsSummary block = only(StatisticsSummary.class, stream.finish());

    assertThat(List.of(block.minJitter(), block.maxJitter(), block.meanJitter(), block.devJitter()))
        .containsExactly(0L, 32L, 16L, Math.round(Math.sqrt(128)))
        .inOrder();
  }

  @Test
  void aReportStopsBeforeAPacketThatMayStillCome() {
    List.of(0, 1, 2, 4, 6).forEach(i -> send(Sent.audio(0, i)));
    StatisticsSummary first = only(StatisticsSummary.class, stream.report(70 * MILLI));
    send(Sent.audio(0, 3).later(50 * MILLI));
    StatisticsSummary second = only(StatisticsSummary.class, stream.report(3000 * MILLI));

    assertThat(range(first)).isEqualTo("0..3 lost 0");
    assertThat(range(second)).isEqualTo("3..7 lost 1");
    assertThat(stream.report(9000 * MILLI)).isEmpty();
  }

  @Test
  void aRestartBeginsAnIntervalAndAStrayIsIgnored() {
    List.of(0, 1, 2).forEach(i -> send(Sent.audio(100, i)));
    send(Sent.audio(20000, 3));
    List.of(3, 4).forEach(i -> send(Sent.audio(100, i)));
    List.of(5, 6, 8).forEach(i -> send(Sent.audio(40000, i)));

    List<String> ranges = new ArrayList<>();
    all(StatisticsSummary.class, stream.finish()).forEach(block -> ranges.add(range(block)));

    assertThat(ranges).containsExactly("100..105 lost 0", "40005..40009 lost 1").inOrder();
  }

  private static String range(StatisticsSummary block) {
    return block.beginSeq() + ".." + block.endSeq() + " lost " + block.lostPackets();
  }
}
