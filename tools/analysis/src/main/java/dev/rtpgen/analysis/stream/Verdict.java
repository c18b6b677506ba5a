package dev.rtpgen.analysis.stream;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** How a stream fared, and why. The limits are listed in docs/reference/inspect.md. */
public final class Verdict {
  private static final double BAD_LOSS = 0.01;
  private static final double HIGH_JITTER_MILLIS = 30;
  private static final int HIGH_LEAD_MILLIS = 45;
  private static final int HIGH_LAG_MILLIS = 125;

  /** From best to worst. */
  public enum Grade {
    GOOD,
    IMPAIRED,
    BAD
  }

  public final List<String> reasons = new ArrayList<>();
  public Grade grade = Grade.GOOD;

  private Verdict() {}

  public static Verdict of(RtpStream stream) {
    Verdict verdict = new Verdict();
    ReceptionStatistics counts = stream.reception().counts();
    double loss = (double) counts.missing() / (double) counts.expected();
    verdict.note(
        counts.missing() > 0,
        loss >= BAD_LOSS,
        count(counts.missing(), "packet") + format(" missing (%.2f%%)", 100 * loss));
    verdict.note(counts.duplicates() > 0, false, count(counts.duplicates(), "duplicate"));
    verdict.note(counts.restarts() > 0, false, count(counts.restarts(), "restart"));
    // Video's timestamps are not the times of sending, so its jitter is high on any network.
    boolean isAudio = stream.measurement().all(VoipMetrics.class).findAny().isPresent();
    double jitter = stream.reception().maxJitterMillis().orElse(0);
    verdict.note(
        isAudio && jitter > HIGH_JITTER_MILLIS, false, format("jitter up to %.0f ms", jitter));
    long violations = stream.violations().groups().stream().mapToLong(group -> group.count).sum();
    verdict.note(violations > 0, stream.violations().hasErrors(), count(violations, "violation"));
    return verdict.judge(stream.measurement());
  }

  public static Verdict of(Measurement measured) {
    return new Verdict().judge(measured);
  }

  private Verdict judge(Measurement measured) {
    TsAnalyser ts = measured.transportStream();
    if (ts != null) {
      TsCounts counts = ts.total();
      boolean damaged =
          Stream.of(TsIndicator.SYNC_BYTE, TsIndicator.CONTINUITY, TsIndicator.TRANSPORT)
              .anyMatch(fault -> counts.of(fault) > 0);
      note(counts.faults() > 0, damaged, MeasurementText.faults(counts));
    }
    measured
        .all(AudioVideoSync.class)
        .forEach(b -> note(isNoticeable(b), false, MeasurementText.offset(b)));
    return this;
  }

  private static boolean isNoticeable(AudioVideoSync block) {
    return Objects.requireNonNullElse(block.audioLead(), 0) > HIGH_LEAD_MILLIS
        || Objects.requireNonNullElse(block.audioLag(), 0) > HIGH_LAG_MILLIS;
  }

  private void note(boolean applies, boolean isBad, String reason) {
    if (applies) {
      reasons.add(reason);
      grade = isBad || grade == Grade.BAD ? Grade.BAD : Grade.IMPAIRED;
    }
  }
}
