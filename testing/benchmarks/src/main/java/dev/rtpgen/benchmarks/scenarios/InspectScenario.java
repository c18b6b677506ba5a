package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.rtp.RtpPacketWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** {@code rtpgen inspect} and tshark on ten PCMU streams that lose one packet in a thousand. */
record InspectScenario(Path launcher) implements Scenario {
  private static final int PACKETS = 3_000_000;
  private static final int PIPED_PACKETS = 5_000_000;
  private static final int STREAMS = 10;
  private static final int SAMPLES = 160;
  private static final int LOSS_PERIOD = 1000;
  private static final int ROUNDS = 3;

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    String capture = folder.resolve("streams.pcap").toString();
    try (OutputStream file = Files.newOutputStream(Path.of(capture))) {
      writeCapture(file, PACKETS);
    }
    Path sdp =
        Files.writeString(
            folder.resolve("streams.sdp"), "m=audio 5004 RTP/AVP 0\na=rtpmap:0 PCMU/8000\n");
    String[] command = {launcher.toString(), "inspect", capture, "--sdp", sdp.toString(), "--all"};
    // This lets the launcher build, and fills the file cache.
    Timed.run(folder, command);
    List<Double> ratios = new ArrayList<>();
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Timed inspect = Timed.run(folder, command);
      checkReport(inspect.output(), PACKETS);
      // Without signalling, tshark must be told where the RTP is.
      Timed tshark =
          Timed.run(
              folder, "tshark", "-r", capture, "-d", "udp.port==5004,rtp", "-qz", "rtp,streams");
      check("tshark", tshark.output(), "g711U +%d +%d \\(", PACKETS);
      ours.add(inspect.seconds());
      theirs.add(tshark.seconds());
      ratios.add(tshark.seconds() / inspect.seconds());
    }
    double ratio = Timed.median(ratios);
    return List.of(
        new Row(
            "`inspect --sdp --all`, 3,000,000 packets",
            text("%.2f s", Timed.median(ours)),
            "tshark",
            text("%.2f s", Timed.median(theirs)),
            text(
                "%.1f times faster (%.1f to %.1f)",
                ratio, Collections.min(ratios), Collections.max(ratios)),
            Row.verdict("15", ratio >= 15)),
        inSmallHeap(folder));
  }

  /** The capture is over a gigabyte, so it goes through a pipe. */
  private Row inSmallHeap(Path folder) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(launcher.toString(), "inspect", "-");
    builder.environment().put("JAVA_OPTS", "-Xmx64m");
    Timed inspect = Timed.run(folder, builder, pipe -> writeCapture(pipe, PIPED_PACKETS));
    checkReport(inspect.output(), PIPED_PACKETS);
    return new Row(
        "`inspect`, 5,000,000 packets from a pipe",
        text("%.2f s", inspect.seconds()),
        "",
        "",
        "exact counts with `-Xmx64m`",
        Row.verdict("64 MB heap", true));
  }

  static void checkReport(String report, int packets) {
    check("inspect", report, " %d packets, %d lost", packets);
  }

  private static void check(String contestant, String report, String line, int packets) {
    int each = packets / STREAMS;
    Pattern counts = Pattern.compile(text(line, each, each / LOSS_PERIOD));
    if (counts.matcher(report).results().count() != STREAMS) {
      throw new IllegalStateException(contestant + " miscounted:\n" + report);
    }
  }

  private static void writeCapture(OutputStream stream, int packets) throws IOException {
    InetAddress host = InetAddress.getLoopbackAddress();
    InetSocketAddress to = new InetSocketAddress(host, 5004);
    Random random = new Random(3551);
    byte[] sound = new byte[SAMPLES];
    random.nextBytes(sound);
    RtpPacketWriter rtp = new RtpPacketWriter().payloadType(0).payload(sound, 0, SAMPLES);
    ByteBuffer datagram = ByteBuffer.allocate(rtp.wireSize());
    try (PcapWriter capture = PcapWriter.create(stream)) {
      for (int i = 0; i < packets; i++) {
        int source = i % STREAMS;
        long sent = i / STREAMS;
        long number = sent + (sent + LOSS_PERIOD / 2) / LOSS_PERIOD;
        rtp.ssrc(1000 + source).sequenceNumber((int) (number % 65536)).timestamp(number * SAMPLES);
        rtp.write(datagram.clear());
        long nanos = number * 20_000_000 + source * 2_000_000L + random.nextInt(1_000_000);
        capture.write(nanos, new InetSocketAddress(host, 40_000 + 2 * source), to, datagram.flip());
      }
    }
  }
}
