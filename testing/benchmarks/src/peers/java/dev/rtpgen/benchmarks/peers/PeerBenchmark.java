package dev.rtpgen.benchmarks.peers;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.benchmarks.Pool;
import dev.rtpgen.benchmarks.PoolBenchmark;
import dev.rtpgen.benchmarks.Pools;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/** A peer that decodes RTP, TETRA and VoIP metrics. Each method sums one packet's fields. */
public abstract class PeerBenchmark extends PoolBenchmark {
  private final byte[][] rtp = pool.separately();
  private final byte[][] tetra = Pools.tetra().separately();
  private final byte[][] voip = Pools.voip().separately();

  protected PeerBenchmark() {
    super(Pools.rtp());
  }

  abstract long sumOfRtp(byte[] packet) throws IOException;

  abstract long sumOfTetra(byte[] packet) throws IOException;

  abstract long sumOfVoip(byte[] packet) throws IOException;

  @Setup
  public void checkResults() throws IOException {
    pool.checkSum("RTP", rtp());
    Pools.tetra().checkSum("TETRA", tetra());
    Pools.voip().checkSum("VoIP metrics", voip());
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long rtp() throws IOException {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      sum += sumOfRtp(rtp[i]);
    }
    return sum;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long tetra() throws IOException {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      sum += sumOfTetra(tetra[i]);
    }
    return sum;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long voip() throws IOException {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      sum += sumOfVoip(voip[i]);
    }
    return sum;
  }
}
