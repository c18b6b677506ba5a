package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.core.View;
import dev.rtpgen.rtp.ExtendedReportView;
import dev.rtpgen.rtp.ReceptionReportView;
import dev.rtpgen.rtp.RtcpCompoundView;
import dev.rtpgen.rtp.SdesChunkView;
import dev.rtpgen.rtp.SdesCnameView;
import dev.rtpgen.rtp.SenderReportView;
import dev.rtpgen.rtp.SourceDescriptionView;
import dev.rtpgen.rtp.VoipMetricsView;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/**
 * A compound of a sender report, a CNAME and VoIP metrics: every field read, or every rule checked.
 */
public class CompoundBenchmark extends PoolBenchmark {
  private final RtcpCompoundView view = new RtcpCompoundView();

  public CompoundBenchmark() {
    super(Pools.compound());
  }

  @Setup
  public void checkResults() {
    sums("view", this::walkGenerated);
    sums("hand", this::walkByHand);
    Raw.require(validateGenerated() == Pool.PACKETS && validateByHand() == Pool.PACKETS);
  }

  private RtcpCompoundView wrap(int packet) {
    return view.wrap(
        pool.array, pool.starts[packet], pool.starts[packet + 1] - pool.starts[packet]);
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long walkGenerated() {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      RtcpCompoundView compound = wrap(i);
      for (int p = 0; p < compound.packetsCount(); p++) {
        View<?, ?> packet = compound.packets(p).member();
        if (packet instanceof SenderReportView report) {
          sum += sum(report);
        } else if (packet instanceof SourceDescriptionView description) {
          sum += sum(description);
        } else if (packet instanceof ExtendedReportView extended) {
          sum += sum(extended);
        }
      }
    }
    return sum;
  }

  private static long sum(SenderReportView sr) {
    long sum =
        sr.ssrc()
            + sr.ntpSeconds()
            + sr.ntpFraction()
            + sr.rtpTimestamp()
            + sr.packetCount()
            + sr.octetCount();
    for (int i = 0; i < sr.reportsCount(); i++) {
      ReceptionReportView r = sr.reports(i);
      sum +=
          r.ssrc()
              + r.fractionLost()
              + r.cumulativeLost()
              + r.highestSequence()
              + r.jitter()
              + r.lastSr()
              + r.delaySinceLastSr();
    }
    return sum;
  }

  private static long sum(SourceDescriptionView sdes) {
    long sum = 0;
    for (int c = 0; c < sdes.chunksCount(); c++) {
      SdesChunkView chunk = sdes.chunks(c);
      sum += chunk.ssrc();
      for (int i = 0; i < chunk.itemsCount(); i++) {
        sum += chunk.items(i).member() instanceof SdesCnameView cname ? cname.textSize() : 0;
      }
    }
    return sum;
  }

  private static long sum(ExtendedReportView xr) {
    long sum = xr.ssrc();
    for (int i = 0; i < xr.blocksCount(); i++) {
      sum +=
          xr.blocks(i).member() instanceof VoipMetricsView metrics ? VoipBenchmark.sum(metrics) : 0;
    }
    return sum;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long walkByHand() {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      sum += HandWrittenCompound.sum(pool.array, pool.starts[i], pool.starts[i + 1]);
    }
    return sum;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long validateGenerated() {
    long valid = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      valid += wrap(i).validate().isEmpty() ? 1 : 0;
    }
    return valid;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long validateByHand() {
    long valid = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      valid += HandWrittenCompound.isValid(pool.array, pool.starts[i], pool.starts[i + 1]) ? 1 : 0;
    }
    return valid;
  }
}
