package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.xr.TsBlocks;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transport stream with no RTP: that of one UDP flow, or of a file. */
public final class TransportStream {
  /** Null for a file. */
  public final @Nullable Flow flow;

  public final long firstFrame;
  public final TsAnalyser analyser;
  final MeasurementContext.Share share;
  public long datagrams;
  public long bytes;

  private final @Nullable TimeSeries history;
  private long notedBytes;
  private long earliestNanos = Long.MAX_VALUE;
  private long latestNanos = Long.MIN_VALUE;

  public TransportStream(@Nullable Flow flow, long firstFrame, MeasurementContext measuring) {
    this.flow = flow;
    this.firstFrame = firstFrame;
    analyser = new TsAnalyser(measuring.thresholds());
    history = measuring.newHistory();
    share = measuring.newShare();
  }

  public void accept(Datagram datagram) {
    datagrams++;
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
    if (history != null) {
      history.add(nanos, bytes - notedBytes, analyser.continuityErrors(), Double.NaN);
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
    return new Measurement(
        TsBlocks.withoutRtp(analyser.total()), Map.of(), analyser, history, null, 0);
  }
}
