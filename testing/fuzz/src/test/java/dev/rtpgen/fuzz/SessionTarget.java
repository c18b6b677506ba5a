package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.MapperTarget.FORMATS;

import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.monitor.Monitor;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.Simulation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * A receiving session with repair, filler and a monitor, on a simulated network that has no
 * sockets. No datagram may make it fail, which closing it would report.
 */
final class SessionTarget implements Target {
  private static final String EVERY_REPORT =
      FORMATS.xrFormats().stream()
          .filter(format -> format.match(format.name(), 0, 1).token() != null)
          .map(XrFormat::name)
          .collect(Collectors.joining(" ", "a=rtcp-xr:rcvr-rtt=all ", "\n"));

  private final Map<String, MediaStream> streams = new HashMap<>();

  @Override
  public List<byte[]> seeds() throws IOException {
    return Traffic.seeds();
  }

  private static InetSocketAddress port(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  @Override
  public boolean run(byte[] input) throws IOException {
    Traffic traffic = Traffic.of(input);
    // Each token costs set-up time, and the monitor has a target of its own.
    String reports = input.length % 4 == 0 ? EVERY_REPORT : "";
    MediaStream stream =
        streams.computeIfAbsent(
            traffic.sdp() + reports, sdp -> MediaStream.of(SessionDescription.parse(sdp), FORMATS));
    AtomicBoolean delivered = new AtomicBoolean();
    try (Simulation simulation = new Simulation(Instant.ofEpochSecond(1_700_000_000))) {
      SessionBuilder builder =
          RtpSession.builder()
              .loop(simulation.loop())
              .seed(1)
              .cname("fuzz")
              .warnings(warning -> {})
              .receivePackets(stream, packet -> delivered.set(true));
      if (stream.hasTimedUnits() && input.length % 3 > 0) {
        builder.receive(stream, units -> delivered.set(true));
      }
      try (RtpSession session = new Monitor().attach(builder, stream).open()) {
        for (Traffic.Arrival arrival : traffic.arrivals()) {
          simulation.advance(Duration.ofNanos(arrival.pauseNanos()));
          int rtcp = arrival.isRtcp() ? 1 : 0;
          simulation.send(arrival.bytes(), port(6000 + rtcp), port(5004 + rtcp));
        }
        simulation.advance(Duration.ofSeconds(8));
        session.statistics();
      }
    }
    return delivered.get();
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public long allowance(int inputSize) {
    return (16 << 20) + 65_536L * inputSize;
  }

  @Override
  public int longestInput() {
    return 2048;
  }
}
