package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.xr.TsBlocks;
import org.jspecify.annotations.Nullable;

/** A transport stream with no RTP: that of one UDP flow, or of a file. */
public final class TransportStream {
  // With no timestamps to compare, a gap must be long both in itself and for the stream.
  private static final double STALL_MILLIS = 500;
  private static final int STALL_INTERVALS = 10;

  /** Null for a file. */
  public final @Nullable Flow flow;

  public final long firstFrame;
  public final TsAnalyser analyser;
  final StreamContext.Share share;
  public final StreamEvents events;
  public long datagrams;
  public long frames;
  public long bytes;

  private final @Nullable TimeSeries series;
  private double maxGapMillis = Double.NaN;
  private long notedBytes;
  private long earliestNanos = Long.MAX_VALUE;
  private long latestNanos = Long.MIN_VALUE;

  public TransportStream(@Nullable Flow flow, long firstFrame, StreamContext context) {
    this.flow = flow;
    this.firstFrame = firstFrame;
    analyser = new TsAnalyser(context.thresholds());
    series = context.newTimeSeries();
    share = context.new Share();
    events = new StreamEvents(context.details());
  }

  public void accept(Datagram datagram) {
    if (datagrams > 0) {
      double gap = (datagram.timeNanos() - latestNanos) / 1e6;
      maxGapMillis = datagrams == 1 ? gap : Math.max(maxGapMillis, gap);
      if (gap >= STALL_MILLIS
          && datagrams > 1
          && gap >= STALL_INTERVALS * seconds() * 1000 / datagrams) {
        events.add(
            new Event(Event.Type.STALL, datagram.frame(), latestNanos, gap, "with no datagram"));
      }
    }
    datagrams++;
    frames += datagram.isFirstOfFrame() ? 1 : 0;
    analyser.packets(datagram.buffer(), datagram.offset(), datagram.size());
    bytes += datagram.size();
    note(datagram.timeNanos());
  }

  /** A file has no arrival times, so its bytes arrive when its own clock moves on. */
  public void acceptFromFile(byte[] buffer, int offset) {
    analyser.packets(buffer, offset, TsAnalyser.PACKET_SIZE);
    bytes += TsAnalyser.PACKET_SIZE;
    if (analyser.elapsedNanos() != latestNanos) {
      note(analyser.elapsedNanos());
    }
  }

  /** Plots the faults after the clock's last step. No time is known for those bytes. */
  public void endOfFile() {
    notedBytes = bytes;
    note(analyser.elapsedNanos());
  }

  private void note(long nanos) {
    earliestNanos = Math.min(earliestNanos, nanos);
    latestNanos = Math.max(latestNanos, nanos);
    if (series != null) {
      series.add(nanos, bytes - notedBytes, analyser.continuityErrors(), Double.NaN);
    }
    notedBytes = bytes;
  }

  /** In a file, a packet is one of the transport stream's. */
  public long packets() {
    return flow == null ? bytes / TsAnalyser.PACKET_SIZE : datagrams;
  }

  public double seconds() {
    return ((double) latestNanos - (double) earliestNanos) / 1e9;
  }

  public Measurement measurement() {
    return Measurement.withoutRtp(TsBlocks.withoutRtp(analyser.total()), analyser, series);
  }

  /** NaN for a file. */
  public double maxGapMillis() {
    return maxGapMillis;
  }
}
