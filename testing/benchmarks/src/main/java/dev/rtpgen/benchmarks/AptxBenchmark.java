package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.formats.aptx.AptxPayloadView;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/** An 864-byte apt-X payload split into six channels, whose number comes from SDP at run time. */
public class AptxBenchmark extends PoolBenchmark {
  private final int[][] channels = new int[Pools.APTX_CHANNELS][Pools.APTX_BLOCKS];
  private final AptxPayloadView view = new AptxPayloadView(channels.length, 24);

  public AptxBenchmark() {
    super(Pools.aptx());
  }

  @Setup
  public void checkResults() {
    for (Runnable contestant : List.<Runnable>of(this::splitGenerated, this::splitByHand)) {
      Arrays.stream(channels).forEach(channel -> Arrays.fill(channel, 0));
      contestant.run();
      long[] last = pool.values[Pool.PACKETS - 1];
      for (int i = 0; i < last.length; i++) {
        Raw.require(channels[i % channels.length][i / channels.length] == last[i]);
      }
    }
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public void splitGenerated() {
    for (int i = 0; i < Pool.PACKETS; i++) {
      view.wrap(pool.array, pool.starts[i], pool.starts[i + 1] - pool.starts[i]);
      for (int channel = 0; channel < channels.length; channel++) {
        view.blocksColumnTo(channel, channels[channel], 0);
      }
    }
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public void splitByHand() {
    byte[] in = pool.array;
    int stride = channels.length * 3;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int size = pool.starts[i + 1] - pool.starts[i];
      Raw.require(size % stride == 0);
      int blocks = size / stride;
      for (int channel = 0; channel < channels.length; channel++) {
        int[] samples = channels[channel];
        int at = pool.starts[i] + channel * 3;
        for (int block = 0; block < blocks; block++, at += stride) {
          samples[block] = (Raw.u16(in, at) << 8) | Raw.u8(in, at + 2);
        }
      }
    }
  }
}
