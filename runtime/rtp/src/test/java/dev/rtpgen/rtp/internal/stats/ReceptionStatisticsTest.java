package dev.rtpgen.rtp.internal.stats;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.rtp.internal.stats.Arrival.DUPLICATE;
import static dev.rtpgen.rtp.internal.stats.Arrival.IN_ORDER;
import static dev.rtpgen.rtp.internal.stats.Arrival.JUMP;
import static dev.rtpgen.rtp.internal.stats.Arrival.PROBATION;
import static dev.rtpgen.rtp.internal.stats.Arrival.REORDERED;
import static dev.rtpgen.rtp.internal.stats.Arrival.RESTART;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReceptionStatisticsTest {
  private final ReceptionStatistics live = ReceptionStatistics.live(8000);
  private final ReceptionStatistics capture = ReceptionStatistics.capture(8000);

  private static List<Arrival> feed(ReceptionStatistics statistics, int... sequences) {
    return Arrays.stream(sequences).mapToObj(statistics::update).toList();
  }

  @Test
  void countsAcrossTheWrap() {
    assertThat(feed(capture, 65533, 65535, 1, 0, 0, 4))
        .containsExactly(IN_ORDER, IN_ORDER, IN_ORDER, REORDERED, DUPLICATE, IN_ORDER)
        .inOrder();
    assertThat(capture.highestSequence()).isEqualTo(65540);
    assertThat(capture.expected()).isEqualTo(8);
    assertThat(capture.lost()).isEqualTo(2);
    assertThat(capture.missing()).isEqualTo(3);
    assertThat(capture.reportFractionLost()).isEqualTo(64);
    assertThat(capture.reportFractionLost()).isEqualTo(0);
  }

  @Test
  void probationEndsWithTwoInSequenceAndItsPacketsCount() {
    assertThat(feed(live, 30000, 10, 12, 13))
        .containsExactly(PROBATION, PROBATION, PROBATION, IN_ORDER)
        .inOrder();
    assertThat(live.packets()).isEqualTo(3);
    assertThat(live.lost()).isEqualTo(1);
    assertThat(live.strays()).isEqualTo(1);
  }

  @Test
  void aPacketFromBeforeTheFirstIsNoNegativeLoss() {
    feed(capture, 0, 65535, 1);
    assertThat(capture.lost()).isEqualTo(0);
    assertThat(capture.reordered()).isEqualTo(1);
  }

  @Test
  void aStrayChangesNoLoss() {
    assertThat(feed(live, 1, 2, 20000, 3).get(2)).isEqualTo(JUMP);
    feed(capture, 1, 2, 20000, 3);
    assertThat(List.of(live.packets(), live.lost())).containsExactly(3L, 0L).inOrder();
    assertThat(List.of(capture.packets(), capture.lost())).containsExactly(4L, 0L).inOrder();
  }

  @Test
  void aRestartKeepsTheTotalsAndResetsTheReport() {
    assertThat(feed(live, 9000, 9001, 9003, 65535, 0, 1).subList(3, 6))
        .containsExactly(JUMP, RESTART, IN_ORDER)
        .inOrder();
    assertThat(live.packets()).isEqualTo(6);
    assertThat(live.lost()).isEqualTo(1);
    assertThat(live.strays()).isEqualTo(0);
    assertThat(live.reportCumulativeLost()).isEqualTo(0);
  }

  @Test
  void veryLatePacketsFillTheirHolesButARepeatedSequenceIsARestart() {
    feed(live, IntStream.range(0, 500).filter(n -> n != 50 && n != 51).toArray());
    assertThat(feed(live, 50, 51, 0, 1))
        .containsExactly(REORDERED, REORDERED, JUMP, RESTART)
        .inOrder();
    assertThat(live.lost()).isEqualTo(0);
  }

  @Test
  void jitterFollowsAppendixA8AcrossTheTimestampWrap() {
    capture.update(1, 0xffff_ff60L, 0);
    capture.update(2, 0, 36_000_000); // 16 ms late: J = 16/16
    capture.update(3, 160, 56_000_000); // J = 1 - 1/16
    assertThat(capture.maxJitterMillis()).isWithin(1e-9).of(1);
    assertThat(capture.jitterMillis()).isWithin(1e-9).of(0.9375);
    assertThat(capture.reportJitter()).isEqualTo(7);
  }

  @Test
  void nothingIsExpectedBeforeTheFirstPacket() {
    assertThat(live.expected()).isEqualTo(0);
  }

  /** Packet n of a stream with 20 ms packets, which arrives on time. */
  private static Arrival onTime(ReceptionStatistics statistics, long n, long sequence) {
    return statistics.update((int) (sequence % 65536), 160 * n % (1L << 32), 20_000_000 * n);
  }

  @Test
  void aLeapThatTimestampsAndArrivalsConfirmIsLossHoweverLong() {
    for (int clockRate : new int[] {8000, 0}) {
      for (long lost : new long[] {3500, 40_000, 65_500, 65_600, 1_000_000, 30_000_000}) {
        ReceptionStatistics counted = ReceptionStatistics.live(clockRate);
        IntStream.range(0, 50).forEach(n -> onTime(counted, n, n));
        assertThat(onTime(counted, 50 + lost, 50 + lost)).isEqualTo(IN_ORDER);
        assertThat(onTime(counted, 51 + lost, 51 + lost)).isEqualTo(IN_ORDER);
        assertThat(counted.lost()).isEqualTo(lost);
        assertThat(counted.restarts()).isEqualTo(0);
      }
    }
  }

  @Test
  void aRestartOrAPauseIsNoLoss() {
    IntStream.range(0, 50).forEach(n -> onTime(live, n, n));
    // The clock runs on, but 70 s hold 3,500 packets and not 30,000.
    IntStream.range(3550, 3600).forEach(n -> onTime(live, n, n + 26_500));
    // On hold for as long as a wrap of the sequence numbers would take.
    IntStream.range(3600, 3650).forEach(n -> onTime(live, n + 65_536, n + 26_500));
    // The sequence number fits the time, but the timestamp starts anew.
    long later = 20_000_000L * (3650 + 65_536 + 3500);
    assertThat(live.update(33_650, 99, later)).isEqualTo(JUMP);
    assertThat(live.update(33_651, 259, later + 20_000_000)).isEqualTo(RESTART);
    assertThat(live.lost()).isEqualTo(0);
    assertThat(live.restarts()).isEqualTo(2);
  }

  @Test
  void whatAFullSocketDropsOfRawVideoIsLoss() {
    ReceptionStatistics video = ReceptionStatistics.live(90_000);
    // The packets on either side of the hole are read one after the other.
    long now = 0;
    for (int n = 0; n < 20_000; n += n == 10_000 ? 5001 : 1) {
      video.update(n, n / 3000 * 3000L, now += 11_000);
    }
    assertThat(video.lost()).isEqualTo(5000);
  }

  @Test
  void aLeapIsLossAlsoBeforeOnePictureHasFollowedAnother() {
    for (int packetsPerPicture : new int[] {2862, 300}) {
      ReceptionStatistics video = ReceptionStatistics.live(90_000);
      int pictures = 6000 / packetsPerPicture;
      // A receiver that has only just started gets part of a picture, and then falls behind.
      for (int picture : new int[] {0, pictures}) {
        for (int i = 0; i < 200; i++) {
          video.update(picture * packetsPerPicture + i, picture * 3600L, picture * 40_000_000L + i);
        }
      }
      assertThat(video.restarts()).isEqualTo(0);
      assertThat(video.missing()).isEqualTo(pictures * packetsPerPicture - 200);
    }
  }
}
