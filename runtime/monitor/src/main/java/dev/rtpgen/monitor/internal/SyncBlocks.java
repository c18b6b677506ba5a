package dev.rtpgen.monitor.internal;

import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.xr.InitialSyncDelay;
import dev.rtpgen.formats.xr.MetricPeriod;
import dev.rtpgen.formats.xr.SyncOffset;
import dev.rtpgen.rtp.XrBlock;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** The blocks that compare a stream with the others of its group. */
final class SyncBlocks {
  private final Meter meter;
  private final Senders.Group group;

  SyncBlocks(Meter meter, Senders.Group group) {
    this.meter = meter;
    this.group = group;
  }

  List<XrBlock> flowsSyncDelay() {
    if (group.delayNanos() < 0) {
      return List.of();
    }
    int bandwidth = Fields.u16((double) meter.ledger.bandwidth());
    return List.of(
        new FlowsSyncDelay(meter.ssrc(), bandwidth, Fields.shortTime(group.delayNanos())));
  }

  /** Both the audio and the video get it, each compared with the first of the other kind. */
  List<XrBlock> audioVideoSync() {
    Content own = meter.ledger.format.content();
    boolean isAudio = own == Content.AUDIO;
    Optional<SyncTrack> partner =
        first(other -> isAudio ? other.isVideo() : other == Content.AUDIO);
    OptionalDouble lead = partner.map(meter.sync::leadOver).orElse(OptionalDouble.empty());
    if (own == Content.UNKNOWN || lead.isEmpty()) {
      return List.of();
    }
    double millis = lead.getAsDouble() * (isAudio ? 1000 : -1000);
    return List.of(
        Math.round(millis) > 0
            ? new AudioVideoSync(meter.ssrc(), Fields.u16(millis), null)
            : new AudioVideoSync(meter.ssrc(), null, Fields.u16(-millis)));
  }

  List<XrBlock> initialSyncDelay() {
    // The highest number of all means that the delay is unavailable.
    long units = Math.min(Fields.WORD - 2, Fields.shortTime(group.delayNanos()));
    return List.of(new InitialSyncDelay(meter.ssrc(), group.delayNanos() < 0 ? null : units));
  }

  /** The reference is the group's first audio stream, or else its first stream. */
  XrBlock syncOffset() {
    SyncTrack reference = first(Content.AUDIO::equals).orElse(group.tracks().get(0));
    OptionalDouble lead =
        reference.equals(meter.sync) ? OptionalDouble.of(0) : meter.sync.leadOver(reference);
    Long offset = null;
    if (lead.isPresent()) {
      // Minus one means that the offset is unavailable.
      long units = Math.round(lead.getAsDouble() * Fields.WORD);
      offset = units == -1 ? 0 : units;
    }
    return new SyncOffset(MetricPeriod.INTERVAL, meter.ssrc(), offset);
  }

  private Optional<SyncTrack> first(Predicate<Content> kind) {
    return group.tracks().stream().filter(track -> kind.test(track.content())).findFirst();
  }
}
