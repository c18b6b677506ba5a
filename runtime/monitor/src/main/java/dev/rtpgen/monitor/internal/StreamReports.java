package dev.rtpgen.monitor.internal;

import dev.rtpgen.monitor.PerceptualScores;
import dev.rtpgen.rtp.XrBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Chooses the blocks of one stream's reports: those that are wanted, are known, and fit. */
public final class StreamReports {
  /** Blocks that are sent together or not at all. */
  private record Part(List<XrBlock> blocks, int maxSize) {}

  private record Trace(IntFunction<List<XrBlock>> byThinning, int maxSize) {}

  private final Meter meter;
  private final Ledger ledger;
  private final long ssrc;
  private final Request request;
  private final PerceptualScores scores;
  private final List<Part> parts = new ArrayList<>(0);
  private final List<Trace> traces = new ArrayList<>(0);

  /** Where room is short, the part that was left out goes first in the next report. */
  private int firstPart;

  /** To be made before the meter's first packet. */
  public StreamReports(Meter meter, Request request, PerceptualScores scores) {
    this.meter = meter;
    this.request = request;
    this.scores = scores;
    ledger = meter.ledger;
    ssrc = meter.ssrc();
    ledger.receiptTimes = request.receiptTimes;
  }

  /** The blocks for the intervals that have ended; none if there is no such interval. */
  public List<XrBlock> next(int budgetBytes, Receiver receiver) {
    Room room = new Room(budgetBytes);
    List<Interval> waiting = ledger.waiting;
    if (waiting.isEmpty()) {
      return room.blocks;
    }
    int taken = 0;
    int last = waiting.size() - 1;
    do {
      describe(waiting.get(taken));
      if (taken == last || budgetBytes != Integer.MAX_VALUE) {
        describeWhole(receiver);
        compare(waiting.get(0), waiting.get(last));
      }
      fill(room);
    } while (++taken <= last && budgetBytes == Integer.MAX_VALUE);
    waiting.subList(0, taken).clear();
    return room.blocks;
  }

  private void describe(Interval interval) {
    offer("stat-summary", () -> List.of(PacketBlocks.summary(ssrc, interval, request)));
    TsCounts ts = interval.transportStream;
    if (ts != null && ledger.readTransportStream() != null) {
      offer("decodability-metric", () -> List.of(VideoBlocks.decodability(ssrc, interval, ts)));
      offer(
          "ts-psi-indep-decodability",
          () -> List.of(PublishedBlocks.decodability(ssrc, interval, ts)));
    }
    FrameCounts frames = interval.frames;
    if (frames != null && ledger.readFrames() != null) {
      offer("video-stat-summary", () -> VideoBlocks.summaries(ssrc, interval, frames, request));
      offer(
          "frame-impairment-stat", () -> PublishedBlocks.frameImpairments(ssrc, interval, frames));
    }
    if (interval.hasTraces) {
      trace("pkt-loss-rle", t -> List.of(PacketBlocks.lossTrace(ssrc, interval, t)));
      trace("pkt-dup-rle", t -> List.of(PacketBlocks.duplicateTrace(ssrc, interval, t)));
    }
    ReceiptTimes times = interval.times;
    if (times != null && ledger.clockRate > 0) {
      trace("pkt-rcpt-times", t -> times.blocks(ssrc, ledger.clockRate, t));
    }
  }

  private void describeWhole(Receiver receiver) {
    if (ledger.clockRate == 0) {
      return;
    }
    if (ledger.content == Content.AUDIO || request.names("voip-metrics")) {
      offer("voip-metrics", () -> List.of(scores.audio(PacketBlocks.voip(ssrc, ledger, receiver))));
    }
    if (ledger.content.isVideo()) {
      offer("video-stream-metric", () -> VideoBlocks.metrics(ssrc, ledger, receiver));
      offer("percept-quality-metrics", () -> List.of(VideoBlocks.quality(ssrc, scores, request)));
    }
  }

  private void compare(Interval first, Interval last) {
    Senders.Group group = meter.sync.senders.groupOf(meter.sync);
    if (group != null) {
      SyncBlocks sync = new SyncBlocks(meter, group);
      // A stream on its own has nothing to wait for, so its delay is given only when asked for.
      boolean several = group.tracks().size() > 1;
      if (several || request.names("rtp-flows-syn")) {
        offer("rtp-flows-syn", sync::flowsSyncDelay);
      }
      if (several || request.names("rtp-flow-init-syn-delay")) {
        offer("rtp-flow-init-syn-delay", sync::initialSyncDelay);
      }
      if (several) {
        offer("audio-video-syn", sync::audioVideoSync);
        offer("rtp-flow-syn-offset", () -> sync.syncOffset(first, last));
      }
    }
    meter.sync.nextInterval();
  }

  private void offer(String token, Supplier<List<XrBlock>> blocks) {
    int maxSize = request.maxSize(token);
    if (maxSize > 0) {
      parts.add(new Part(blocks.get(), maxSize));
    }
  }

  private void trace(String token, IntFunction<List<XrBlock>> byThinning) {
    int maxSize = request.maxSize(token);
    if (maxSize > 0) {
      traces.add(new Trace(byThinning, maxSize));
    }
  }

  private void fill(Room room) {
    Collections.rotate(parts, -firstPart);
    int leftOut = 0;
    for (int i = 0; i < parts.size(); i++) {
      if (!room.add(parts.get(i).blocks, parts.get(i).maxSize) && leftOut == 0) {
        leftOut = i;
      }
    }
    firstPart = parts.isEmpty() ? 0 : (firstPart + leftOut) % parts.size();
    for (int i = 0; i < traces.size(); i++) {
      int share = room.left() / (traces.size() - i);
      room.addThinned(traces.get(i).byThinning, traces.get(i).maxSize, share);
    }
    parts.clear();
    traces.clear();
  }
}
