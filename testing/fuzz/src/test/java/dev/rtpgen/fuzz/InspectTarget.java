package dev.rtpgen.fuzz;

import static dev.rtpgen.fuzz.Target.check;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.cli.InProcess;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The whole {@code inspect} command: detection, SIP and RTSP, measuring, and both reports. */
final class InspectTarget implements Target {
  /**
   * After this first byte, the input is {@link Traffic}. A change to a capture file mostly breaks
   * its framing, and so never reaches the streams.
   */
  private static final byte TRAFFIC = 'T';

  private static final List<String> OPTIONS =
      List.of("", " --json", "", " --json", "", " --packets", " --packets --json");
  private static final Pattern FAILURE = Pattern.compile("internal error|too deeply|out of memory");

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>(new CaptureTarget().seeds());
    Traffic.seeds().forEach(seed -> seeds.add(Seeds.join(new byte[] {TRAFFIC}, seed)));
    return seeds;
  }

  @Override
  public boolean run(byte[] input) throws IOException {
    boolean isTraffic = input.length > 0 && input[0] == TRAFFIC;
    byte[] capture =
        isTraffic ? captureOf(Traffic.of(Arrays.copyOfRange(input, 1, input.length))) : input;
    String command = "inspect -" + OPTIONS.get(input.length % OPTIONS.size());
    InProcess run = InProcess.run(new ByteArrayInputStream(capture), command.split(" ", -1));
    check(!FAILURE.matcher(run.err()).find(), run.err());
    return run.status() == 0;
  }

  private static InetSocketAddress port(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  /** A file in memory, with the SIP message that describes the stream. */
  private static byte[] captureOf(Traffic traffic) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PcapWriter writer = PcapWriter.create(bytes)) {
      String invite =
          "INVITE sip:a@localhost SIP/2.0\r\nContent-Type: application/sdp\r\nContent-Length: "
              + (traffic.sdp().length() + "\r\n\r\n" + traffic.sdp());
      long nanos = 0;
      writer.write(nanos, port(5060), port(5060), UTF_8.encode(invite));
      for (Traffic.Arrival arrival : traffic.arrivals()) {
        int rtcp = arrival.isRtcp() ? 1 : 0;
        nanos += arrival.pauseNanos();
        writer.write(nanos, port(6000 + rtcp), port(5004 + rtcp), ByteBuffer.wrap(arrival.bytes()));
      }
    }
    return bytes.toByteArray();
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public int longestInput() {
    return 2048;
  }

  @Override
  public long allowance(int inputSize) {
    return 256 << 20;
  }
}
