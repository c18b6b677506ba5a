package dev.rtpgen.monitor;

import dev.rtpgen.monitor.internal.BufferAsArray;
import dev.rtpgen.monitor.internal.ts.TsAnalyser;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.monitor.internal.xr.TsBlocks;
import dev.rtpgen.rtp.XrBlock;
import java.nio.ByteBuffer;
import java.util.List;

/** Watches a transport stream that has no RTP, from UDP or a file. It is for one thread. */
public final class TransportStreamMonitor {
  private final TsAnalyser analyser;
  private final BufferAsArray access = new BufferAsArray();

  /** Starts with every count at zero. */
  public TransportStreamMonitor(Thresholds thresholds) {
    analyser = new TsAnalyser(thresholds);
  }

  /**
   * Takes the packets between the buffer's position, which stays, and its limit. Bytes after the
   * last whole packet of 188 are ignored.
   */
  public void packets(ByteBuffer packets) {
    access.point(packets);
    analyser.packets(access.array(), access.offset(), packets.remaining());
  }

  /** The PIDs that have been seen, in ascending order. */
  public List<Integer> pids() {
    return analyser.pids();
  }

  /** How often a fault has occurred. */
  public long count(TsFault fault) {
    return analyser.total().of(TsIndicator.valueOf(fault.name()));
  }

  /** How often a fault has occurred on one PID. */
  public long count(TsFault fault, int pid) {
    return analyser.counts(pid).of(TsIndicator.valueOf(fault.name()));
  }

  /** The counts so far as decodability blocks, whose SSRC and sequence numbers are 0. */
  public List<XrBlock> report() {
    return TsBlocks.withoutRtp(analyser.total());
  }
}
