package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.monitor.internal.EModel;
import dev.rtpgen.monitor.internal.loss.SpeechQuality;
import dev.rtpgen.rtp.VoipMetrics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpeechQualityTest {
  /** The expected values were computed apart from this code, from the model's full formulas. */
  @ParameterizedTest
  @CsvSource({
    "0, 25.1, 0, 0, 1, 93.21, 4.41", "0, 25.1, 100, 0, 1, 90.66, 4.35",
    "0, 25.1, 200, 0, 1, 85.80, 4.22", "0, 25.1, 400, 0, 1, 62.25, 3.22",
    "0, 25.1, 0, 5, 1, 77.43, 3.92", "0, 25.1, 0, 5, 2, 76.00, 3.86",
    "0, 4.3, 0, 1, 1, 75.28, 3.83", "11, 19, 150, 2, 1, 70.54, 3.62",
    "15, 16.1, 0, 3, 1, 65.64, 3.39", "0, 4.3, 0, 90, 9, 0, 1"
  })
  void theModelGivesTheReferenceValues(
      double ie, double bpl, double delay, long percent, long burstR, double r, double mos) {
    // Random loss has a run for each loss that follows a received packet.
    long runs = percent * (100 - percent) * 100 / burstR;

    SpeechQuality quality = new EModel(ie, bpl).rate(1_000_000, percent * 10_000, runs, delay);

    assertThat(quality.rFactor()).isWithin(0.01).of(r);
    assertThat(quality.mosCq()).isWithin(0.005).of(mos);
  }

  /** R factor, MOS-LQ and MOS-CQ of a stream that loses one packet in a hundred. */
  private static List<Integer> scores(String encoding, Thresholds limits, PerceptualScores own) {
    List<Sent> packets =
        IntStream.range(0, 1000)
            .filter(i -> i % 100 != 50)
            .mapToObj(i -> Sent.rtp(96, i, 160L * i, new byte[20], 20 * MILLI * i))
            .toList();
    MediaFormat format = MediaFormat.of("audio", 96, encoding, 8000, 1, null);
    VoipMetrics block =
        only(VoipMetrics.class, Sent.feed(new Monitor(limits, own), format, packets).finish());
    return Arrays.asList(block.rFactor(), block.mosLq(), block.mosCq());
  }

  @Test
  void concealmentIsAssumedUnlessDenied() {
    assertThat(scores("PCMA", Thresholds.DEFAULT, PerceptualScores.NONE))
        .containsExactly(90, 43, null)
        .inOrder();
    assertThat(scores("pcmu", Thresholds.DEFAULT.withConcealment(false), PerceptualScores.NONE))
        .containsExactly(75, 38, null)
        .inOrder();
  }

  @Test
  void aCodecWithoutPublishedValuesIsScoredOnlyWithTheUsers() {
    Thresholds given = Thresholds.DEFAULT.withCodecImpairment("amr", 0, 4.3);

    assertThat(scores("AMR", Thresholds.DEFAULT, PerceptualScores.NONE))
        .containsExactly(null, null, null);
    assertThat(scores("AMR", given, PerceptualScores.NONE)).containsExactly(75, 38, null);
  }

  @Test
  void theApplicationsScoreWins() {
    PerceptualScores own =
        new PerceptualScores() {
          @Override
          public VoipMetrics audio(VoipMetrics measured) {
            return measured.toBuilder().mosLq(21).build();
          }
        };

    assertThat(scores("PCMA", Thresholds.DEFAULT, own)).containsExactly(null, 21, null).inOrder();
  }
}
