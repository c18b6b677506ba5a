package dev.rtpgen.monitor;

import dev.rtpgen.rtp.ExtendedReport;
import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Simulation;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A monitored receiver in simulated time, whose peer the test plays. */
final class Link implements Closeable, SessionListener {
  static final Instant START = Instant.ofEpochSecond(0xe000_0000L - 2_208_988_800L);
  static final String TETRA = "audio PORT RTP/AVP 96\na=rtpmap:96 TETRA/8000\n";
  static final String APTX =
      "audio PORT RTP/AVP 96\na=rtpmap:96 aptx/8000/1\na=fmtp:96 variant=standard; bitresolution=16\n";
  static final String H264 = "video PORT RTP/AVP 96\na=rtpmap:96 H264/90000\n";
  static final String MP2T = "video PORT RTP/AVP 33\n";

  final Simulation simulation = new Simulation(START);

  /** The RTCP that the receivers sent. */
  final List<Sent> reports = new ArrayList<>();

  final List<String> warnings = new ArrayList<>();
  private long elapsed;
  private long seed;

  static MediaStream stream(String media, int port, String xr) {
    return MediaStream.parse(sdp(media, port, xr));
  }

  static String sdp(String media, int port, String xr) {
    return "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\nm="
        + media.replace("PORT", "" + port)
        + (xr.isEmpty() ? "" : "a=rtcp-xr:" + xr + "\n");
  }

  static InetSocketAddress address(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  SessionBuilder builder() {
    return RtpSession.builder().loop(simulation.loop()).seed(++seed).warnings(warnings::add);
  }

  SessionBuilder receiver(Monitor monitor, MediaStream stream) {
    return monitor.attach(builder().receivePackets(stream, packet -> {}).listener(this), stream);
  }

  @Override
  public void datagram(ByteBuffer bytes, InetSocketAddress from, InetSocketAddress to, long nanos) {
    if (from.getPort() < 6000 && bytes.get(bytes.position() + 1) == (byte) 201) {
      byte[] copy = new byte[bytes.remaining()];
      bytes.get(bytes.position(), copy);
      reports.add(new Sent(copy, nanos));
    }
  }

  /** Delivers the datagram at its time, from the port that is 1000 higher. */
  void send(Sent sent, int port) {
    advanceTo(sent.nanos());
    simulation.send(sent.bytes(), address(port + 1000), address(port));
  }

  void advanceTo(long nanos) {
    simulation.advance(Duration.ofNanos(nanos - elapsed));
    elapsed = nanos;
  }

  List<XrBlock> blocks() {
    return reports.stream().flatMap(report -> blocks(report).stream()).toList();
  }

  static List<XrBlock> blocks(Sent report) {
    return RtcpCompound.decode(report.bytes()).packets().stream()
        .filter(ExtendedReport.class::isInstance)
        .flatMap(packet -> ((ExtendedReport) packet).blocks().stream())
        .toList();
  }

  @Override
  public void close() throws IOException {
    simulation.close();
  }
}
