package dev.rtpgen.benchmarks.peers;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.benchmarks.Pool;
import dev.rtpgen.benchmarks.PoolBenchmark;
import dev.rtpgen.benchmarks.Pools;
import io.pkts.buffer.Buffers;
import io.pkts.framer.RTPFramer;
import io.pkts.packet.PacketFactory;
import io.pkts.packet.TransportPacket;
import io.pkts.packet.rtp.RtpPacket;
import io.pkts.protocol.IllegalProtocolException;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/** The RTP framer of pkts. */
public class PktsBenchmark extends PoolBenchmark {
  private final byte[][] packets = pool.separately();
  private final RTPFramer framer = new RTPFramer();

  // The framer insists on a parent, which is made once.
  private final TransportPacket parent;

  public PktsBenchmark() {
    super(Pools.rtp());
    try {
      parent =
          PacketFactory.getInstance().getTransportFactory().createUDP(Buffers.wrap(packets[0]));
    } catch (IllegalProtocolException e) {
      throw new IllegalStateException(e);
    }
  }

  @Setup
  public void checkResults() throws IOException {
    pool.checkSum("pkts", rtp());
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public long rtp() throws IOException {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      RtpPacket p = framer.frame(parent, Buffers.wrap(packets[i]));
      // pkts gives sequence numbers signed.
      sum +=
          (p.hasMarker() ? 1 : 0)
              + p.getPayloadType()
              + (p.getSeqNumber() & 0xffff)
              + p.getPayload().capacity();
      sum += p.getTimestamp() + p.getSyncronizationSource();
    }
    return sum;
  }
}
