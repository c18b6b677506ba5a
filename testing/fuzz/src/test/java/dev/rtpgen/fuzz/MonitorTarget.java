package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;

import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.monitor.Monitor;
import dev.rtpgen.monitor.StreamMonitor;
import dev.rtpgen.monitor.Thresholds;
import dev.rtpgen.monitor.TransportStreamMonitor;
import dev.rtpgen.rtp.XrBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** The monitor: whatever arrives, each block that it reports can be sent and has no error. */
final class MonitorTarget implements Target {
  @Override
  public List<byte[]> seeds() throws IOException {
    return Traffic.seeds();
  }

  @Override
  public boolean run(byte[] input) {
    Traffic traffic = Traffic.of(input);
    Monitor monitor = new Monitor();
    StreamMonitor stream =
        monitor.stream(
            Traffic.SSRC, SessionDescription.parse(traffic.sdp()).media().get(0).formats().get(0));
    TransportStreamMonitor bare = new TransportStreamMonitor(Thresholds.DEFAULT);
    boolean taken = false;
    long now = 0;
    for (Traffic.Arrival arrival : traffic.arrivals()) {
      now += arrival.pauseNanos();
      ByteBuffer datagram = ByteBuffer.wrap(arrival.bytes());
      if (arrival.isRtcp()) {
        monitor.rtcp(datagram, now);
      } else if (arrival.kind() % 8 == 2) {
        bare.packets(datagram);
      } else if (arrival.kind() % 8 == 5) {
        stream.discarded(datagram, now);
      } else {
        taken |= stream.packet(datagram, now);
      }
      if (arrival.kind() >= 224) {
        requireSendable(stream.report(now));
      }
    }
    requireSendable(stream.finish());
    requireSendable(bare.report());
    return taken;
  }

  private static void requireSendable(List<XrBlock> blocks) {
    for (XrBlock block : blocks) {
      List<Violation> violations = XrBlock.validate(block.encode());
      check(violations.stream().noneMatch(Violation::isError), block, violations);
    }
  }

  /** Two packets can span thousands of sequence numbers, and a report lists each of them. */
  @Override
  public long allowance(int inputSize) {
    return (16 << 20) + 65_536L * inputSize;
  }

  @Override
  public int longestInput() {
    return 2048;
  }
}
