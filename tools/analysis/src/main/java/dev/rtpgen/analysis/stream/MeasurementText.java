package dev.rtpgen.analysis.stream;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.analysis.print.Numbers.percent;
import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.VideoStatsSummary;
import dev.rtpgen.formats.videoxr.VideoStreamMetrics;
import dev.rtpgen.monitor.internal.loss.LossCounts;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsCounts;
import dev.rtpgen.rtp.VoipMetrics;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A measurement in a few phrases, for people. */
public final class MeasurementText {
  private static final int MAX_PIDS = 16;

  private MeasurementText() {}

  /** A line for each PID that has faults. */
  public static List<String> pids(Measurement measured) {
    TsAnalyser ts = measured.transportStream();
    return ts == null
        ? List.of()
        : ts.pids().stream()
            .filter(pid -> ts.counts(pid).faults() > 0)
            .limit(MAX_PIDS)
            .map(pid -> format("PID 0x%04x: %s", pid, ts.counts(pid).summary()))
            .toList();
  }

  public static List<String> lines(Measurement measured) {
    List<String> lines = new ArrayList<>();
    measured.all(VoipMetrics.class).map(unused -> bursts(measured.losses())).forEach(lines::add);
    if (!measured.frames().isEmpty()) {
      lines.add(frames(measured));
      measured
          .all(VideoStatsSummary.class)
          .map(MeasurementText::damage)
          .limit(64)
          .forEach(lines::addAll);
    }
    measured
        .all(VideoStreamMetrics.class)
        .limit(1)
        .map(MeasurementText::periods)
        .forEach(lines::add);
    TsAnalyser ts = measured.transportStream();
    if (ts != null) {
      lines.add(transportStream(ts));
    }
    measured.all(AudioVideoSync.class).map(MeasurementText::offset).forEach(lines::add);
    measured
        .all(FlowsSyncDelay.class)
        .map(block -> format("synchronized after %.0f ms", (double) block.initialDelay() / 65.536))
        .forEach(lines::add);
    return lines;
  }

  private static String bursts(LossCounts losses) {
    return losses.bursts() == 0
        ? "no bursts of loss"
        : format(
            "bursts of %.0f ms with %s lost, between gaps of %.0f ms with %s lost",
            losses.meanBurstMillis(),
            percent(losses.burstDensity()),
            losses.meanGapMillis(),
            percent(losses.gapDensity()));
  }

  private static String frames(Measurement measured) {
    long unknown = measured.frames().getOrDefault(FrameType.UNSPECIFIED, 0L);
    return format(
        "%d I, %d P and %d B frames%s",
        measured.frames().getOrDefault(FrameType.I, 0L),
        measured.frames().getOrDefault(FrameType.P, 0L),
        measured.frames().getOrDefault(FrameType.B, 0L),
        unknown == 0 ? "" : ", and " + unknown + " of unknown type");
  }

  private static List<String> damage(VideoStatsSummary block) {
    List<String> parts = new ArrayList<>();
    add(parts, block.lostFrames(), "frame", " lost whole");
    add(parts, block.lostLayeredPackets(), "packet", " lost");
    add(parts, block.dupFrames(), "frame", " duplicated");
    add(parts, block.dupLayeredPackets(), "packet", " duplicated");
    String type =
        block.frameType() == FrameType.UNSPECIFIED
            ? "frames of unknown type"
            : block.frameType() + " frames";
    int layer = block.layerType().code();
    String of = layer == 0 ? "" : layer == 1 ? ", base layer" : ", enhancement " + (layer - 1);
    return parts.isEmpty() ? List.of() : List.of(type + of + ": " + String.join(", ", parts));
  }

  private static void add(List<String> parts, @Nullable Long number, String noun, String fate) {
    if (number != null && number > 0) {
      parts.add(count(number, noun) + fate);
    }
  }

  private static String periods(VideoStreamMetrics block) {
    return block.maxLossDuration() == 0 && block.lossDistance() == 0
        ? "no loss periods"
        : format(
            "loss periods of %d ms, %d ms apart; the longest %d ms",
            block.lossPeriod(), block.lossDistance(), block.maxLossDuration());
  }

  private static String transportStream(TsAnalyser ts) {
    TsCounts total = ts.total();
    return format(
        "%s on %s, %s",
        count(total.packets(), "TS packet"), count(ts.pids().size(), "PID"), total.summary());
  }

  public static String offset(AudioVideoSync block) {
    return block.audioLead() != null
        ? "audio leads video by " + block.audioLead() + " ms"
        : "audio lags video by " + Objects.requireNonNullElse(block.audioLag(), 0) + " ms";
  }
}
