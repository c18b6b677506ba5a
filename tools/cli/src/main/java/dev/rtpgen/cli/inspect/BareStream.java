package dev.rtpgen.cli.inspect;

import dev.rtpgen.capture.Flow;
import dev.rtpgen.monitor.internal.TsAnalyser;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transport stream with no RTP: that of one UDP flow, or of a file. */
final class BareStream {
  /** Null for a file. */
  final @Nullable Flow flow;

  final long firstFrame;
  final TsAnalyser analyser;
  final Measuring.Share share;
  long datagrams;
  long bytes;

  private final @Nullable History history;
  private long notedBytes;
  private long earliestNanos = Long.MAX_VALUE;
  private long latestNanos = Long.MIN_VALUE;

  BareStream(@Nullable Flow flow, long firstFrame, Measuring measuring) {
    this.flow = flow;
    this.firstFrame = firstFrame;
    analyser = new TsAnalyser(measuring.thresholds());
    history = measuring.newHistory();
    share = measuring.newShare();
  }

  void accept(Datagram datagram) {
    datagrams++;
    analyser.packets(datagram.buffer, datagram.offset, datagram.size);
    bytes += datagram.size;
    note(datagram.timeNanos);
  }

  /** A file has no arrival times, so its bytes arrive when its own clock moves on. */
  void acceptFromFile(byte[] buffer, int offset) {
    analyser.packets(buffer, offset, TsAnalyser.PACKET_SIZE);
    bytes += TsAnalyser.PACKET_SIZE;
    if (analyser.elapsedNanos() != latestNanos) {
      note(analyser.elapsedNanos());
    }
  }

  /** Plots the faults after the clock's last step. No time is known for those bytes. */
  void endOfFile() {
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
  long packets() {
    return flow == null ? bytes / TsAnalyser.PACKET_SIZE : datagrams;
  }

  double seconds() {
    return ((double) latestNanos - (double) earliestNanos) / 1e9;
  }

  Measurement measurement() {
    return new Measurement(analyser.blocksWithoutRtp(), Map.of(), analyser, history, null, 0);
  }
}
