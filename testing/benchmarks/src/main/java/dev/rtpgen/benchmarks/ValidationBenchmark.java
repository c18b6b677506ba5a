package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.rtp.RtpPacketView;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/** Valid RTP packets, framed and checked against every rule. */
public class ValidationBenchmark extends PoolBenchmark {
  private final RtpPacketView view = new RtpPacketView();

  public ValidationBenchmark() {
    super(Pools.rtp());
  }

  @Setup
  public void checkResults() {
    Raw.require(rtpGenerated() == Pool.PACKETS && rtpByHand() == Pool.PACKETS);
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long rtpGenerated() {
    long valid = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      view.wrap(pool.array, pool.starts[i], pool.starts[i + 1] - pool.starts[i]);
      valid += view.validate().isEmpty() ? 1 : 0;
    }
    return valid;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long rtpByHand() {
    long valid = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      valid += isValid(pool.array, pool.starts[i], pool.starts[i + 1] - pool.starts[i]) ? 1 : 0;
    }
    return valid;
  }

  static boolean isValid(byte[] in, int at, int size) {
    int end = Raw.end(at, size, in.length);
    Raw.require(size >= 12);
    int word = Raw.i32(in, at);
    Raw.require(
        RtpBenchmark.payloadStart(in, word, at, end) <= RtpBenchmark.payloadEnd(in, word, at, end));
    // Payload types 72 and 73 can be taken for RTCP.
    return word >>> 30 == 2 && (word & 0x7e0000) != 72 << 16;
  }
}
