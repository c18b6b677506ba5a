package dev.rtpgen.analysis.stream;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** How a stream fared, and why. The limits are listed in docs/reference/inspect.md. */
public final class Verdict {
  /** By grade, and then by the share of the stream that is missing or late. */
  public static final Comparator<Verdict> WORST_FIRST =
      Comparator.comparing(Verdict::grade).thenComparingDouble(verdict -> verdict.harm).reversed();

  private static final double BAD_LOSS = 0.01;
  private static final double BAD_INTERRUPTION_MILLIS = 1000;
  private static final double HIGH_JITTER_MILLIS = 30;
  private static final int HIGH_LEAD_MILLIS = 45;
  private static final int HIGH_LAG_MILLIS = 125;

  /** From best to worst. */
  public enum Grade {
    GOOD,
    IMPAIRED,
    BAD;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final List<String> reasons = new ArrayList<>();
  private Grade grade = Grade.GOOD;
  private double harm;

  private Verdict() {}

  public static Verdict of(RtpStream stream) {
    Verdict verdict = new Verdict();
    Reception reception = stream.reception();
    ReceptionStatistics counts = reception.counts();
    verdict.harm = reception.missingShare();
    verdict.note(
        counts.missing() > 0,
        verdict.harm >= BAD_LOSS,
        count(counts.missing(), "packet") + " missing (" + Numbers.percent(verdict.harm) + ")");
    verdict.judge(stream.events(), stream.seconds());
    verdict.note(
        counts.duplicates() > 0 && !reception.isDoubled(),
        false,
        count(counts.duplicates(), "duplicate"));
    verdict.note(counts.restarts() > 0, false, count(counts.restarts(), "restart"));
    // Video's timestamps are not the times of sending, so its jitter is high on any network.
    boolean isAudio = stream.measurement().all(VoipMetrics.class).findAny().isPresent();
    double jitter = reception.maxJitterMillis();
    verdict.note(
        isAudio && jitter > HIGH_JITTER_MILLIS, false, format("jitter up to %.0f ms", jitter));
    // That a key is missing or wrong is no fault of the stream.
    long violations =
        stream.violations().groups().stream()
            .filter(group -> !(stream.isOpaque() && group.first.field().equals("srtp")))
            .mapToLong(group -> group.count)
            .sum();
    verdict.note(violations > 0, stream.violations().hasErrors(), count(violations, "violation"));
    return verdict.judge(stream.measurement());
  }

  public static Verdict of(TransportStream stream) {
    return new Verdict().judge(stream.events, stream.seconds()).judge(stream.measurement());
  }

  private Verdict judge(StreamEvents events, double seconds) {
    for (Event.Type type : List.of(Event.Type.OUTAGE, Event.Type.STALL)) {
      long times = events.count(type);
      double longest = events.longestMillis(type);
      String length = (times > 1 ? " of up to " : " of ") + Numbers.duration(longest);
      note(times > 0, longest >= BAD_INTERRUPTION_MILLIS, count(times, type.words()) + length);
    }
    long jumps = events.count(Event.Type.TIMESTAMP_JUMP);
    note(jumps > 0, false, count(jumps, Event.Type.TIMESTAMP_JUMP.words()));
    harm += events.longestMillis(Event.Type.STALL) / 1000 / Math.max(seconds, 1);
    return this;
  }

  private Verdict judge(Measurement measured) {
    TsAnalyser ts = measured.transportStream();
    if (ts != null) {
      TsCounts counts = ts.total();
      boolean damaged =
          Stream.of(TsIndicator.SYNC_BYTE, TsIndicator.CONTINUITY, TsIndicator.TRANSPORT)
              .anyMatch(fault -> counts.of(fault) > 0);
      note(counts.faults() > 0, damaged, counts.summary());
      harm = Math.max(harm, (double) counts.faults() / Math.max(1, counts.packets()));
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

  public Grade grade() {
    return grade;
  }

  /** Why the grade is not better, as one phrase. */
  public String reasons() {
    return reasons.isEmpty() ? "no faults found" : String.join("; ", reasons);
  }
}
