package dev.rtpgen.monitor.internal.xr;

import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.xr.InitialSyncDelay;
import dev.rtpgen.formats.xr.MetricPeriod;
import dev.rtpgen.formats.xr.SyncOffset;
import dev.rtpgen.monitor.internal.XrFields;
import dev.rtpgen.monitor.internal.format.MediaKind;
import dev.rtpgen.monitor.internal.source.SourceMonitor;
import dev.rtpgen.monitor.internal.sync.SenderClocks;
import dev.rtpgen.monitor.internal.sync.TransitTime;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;
import java.util.OptionalDouble;

/** The blocks that compare a stream with the others of its group. */
record SyncBlocks(SourceMonitor monitor, SenderClocks.Group group) {
  List<XrBlock> flowsSyncDelay() {
    if (group.delayNanos() < 0) {
      return List.of();
    }
    int bandwidth = XrFields.u16((double) monitor.statistics.bandwidth());
    return List.of(
        new FlowsSyncDelay(monitor.ssrc(), bandwidth, XrFields.shortTime(group.delayNanos())));
  }

  /** Both the audio and the video get it, each compared with the first of the other kind. */
  List<XrBlock> audioVideoSync() {
    OptionalDouble lead = monitor.sync.audioLead(group, false);
    if (lead.isEmpty()) {
      return List.of();
    }
    double millis = lead.getAsDouble() * 1000;
    return List.of(
        Math.round(millis) > 0
            ? new AudioVideoSync(monitor.ssrc(), XrFields.u16(millis), null)
            : new AudioVideoSync(monitor.ssrc(), null, XrFields.u16(-millis)));
  }

  List<XrBlock> initialSyncDelay() {
    // The highest number of all means that the delay is unavailable.
    long units = Math.min(XrFields.WORD - 2, XrFields.shortTime(group.delayNanos()));
    return List.of(new InitialSyncDelay(monitor.ssrc(), group.delayNanos() < 0 ? null : units));
  }

  /** The reference is the group's first audio stream, or else its first stream. */
  XrBlock syncOffset() {
    TransitTime reference = group.first(MediaKind.AUDIO::equals).orElse(group.tracks().get(0));
    OptionalDouble lead =
        reference.equals(monitor.sync)
            ? OptionalDouble.of(0)
            : monitor.sync.leadOver(reference, false);
    Long offset = null;
    if (lead.isPresent()) {
      // Minus one means that the offset is unavailable.
      long units = Math.round(lead.getAsDouble() * XrFields.WORD);
      offset = units == -1 ? 0 : units;
    }
    return new SyncOffset(MetricPeriod.INTERVAL, monitor.ssrc(), offset);
  }
}
