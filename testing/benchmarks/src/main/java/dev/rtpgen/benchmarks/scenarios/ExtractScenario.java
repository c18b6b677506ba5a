package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.rtp.RtpPacketWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** {@code rtpgen extract} in a 64 MB heap and GStreamer, on 340 MB of H.264 in FU-A packets. */
record ExtractScenario(Path launcher) implements Scenario {
  private static final int PICTURES = 6844;
  private static final int PACKETS_PER_PICTURE = 40;
  private static final int PAYLOAD_BYTES = 1188;
  private static final int ROUNDS = 5;
  private static final String CAPS =
      "application/x-rtp,media=video,clock-rate=90000,encoding-name=H264,payload=96";

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    Path capture = folder.resolve("video.pcap");
    writeCapture(capture);
    Path sdp =
        Files.writeString(
            folder.resolve("video.sdp"),
            """
            v=0
            o=- 1 1 IN IP4 127.0.0.1
            s=-
            c=IN IP4 127.0.0.1
            t=0 0
            m=video 5004 RTP/AVP 96
            a=rtpmap:96 H264/90000
            a=fmtp:96 packetization-mode=1
            """);
    Path ourFile = folder.resolve("ours.h264");
    Path theirFile = folder.resolve("theirs.h264");
    ProcessBuilder extract =
        new ProcessBuilder(
            launcher.toString(),
            "extract",
            capture.toString(),
            "--sdp",
            sdp.toString(),
            "--out",
            ourFile.toString());
    extract.environment().put("JAVA_OPTS", "-XX:+UseSerialGC -Xmx64m");
    List<Double> ours = new ArrayList<>();
    List<Double> theirs = new ArrayList<>();
    // The first round lets the launcher build, and fills the file cache.
    for (int round = 0; round <= ROUNDS; round++) {
      Timed rtpgen = Timed.run(folder, extract, stream -> {});
      Timed gstreamer =
          Timed.run(
              folder,
              "gst-launch-1.0",
              "-q",
              "filesrc",
              "blocksize=65536",
              "location=" + capture,
              "!",
              "pcapparse",
              "!",
              CAPS,
              "!",
              "rtph264depay",
              "!",
              "video/x-h264,stream-format=byte-stream",
              "!",
              "filesink",
              "location=" + theirFile);
      if (Files.mismatch(ourFile, theirFile) >= 0) {
        throw new IllegalStateException("the two files differ:\n" + rtpgen.output());
      }
      Files.delete(ourFile);
      Files.delete(theirFile);
      if (round > 0) {
        ours.add(rtpgen.seconds());
        theirs.add(gstreamer.seconds());
      }
    }
    double ratio = Timed.median(ours) / Timed.median(theirs);
    return List.of(
        new Row(
            "`extract`, 340 MB of H.264, with `-Xmx64m`",
            text("%.2f s", Timed.median(ours)),
            "GStreamer",
            text("%.2f s", Timed.median(theirs)),
            text("%.2f times its time", ratio),
            Row.verdict("1", ratio <= 1)));
  }

  private static void writeCapture(Path file) throws IOException {
    InetSocketAddress end = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5004);
    byte[] payload = new byte[PAYLOAD_BYTES];
    Random random = new Random(6184);
    // A NAL unit holds no start code.
    for (int i = 0; i < payload.length; i++) {
      payload[i] = (byte) (0x80 | random.nextInt());
    }
    RtpPacketWriter rtp =
        new RtpPacketWriter().payloadType(96).ssrc(0x6184).payload(payload, 0, payload.length);
    ByteBuffer datagram = ByteBuffer.allocate(rtp.wireSize());
    try (PcapWriter capture = PcapWriter.create(file)) {
      for (int i = 0; i < PICTURES * PACKETS_PER_PICTURE; i++) {
        int picture = i / PACKETS_PER_PICTURE;
        int piece = i % PACKETS_PER_PICTURE;
        boolean last = piece == PACKETS_PER_PICTURE - 1;
        // The FU indicator, and the FU header of an IDR or another slice.
        payload[0] = 0x7c;
        payload[1] = (byte) ((piece == 0 ? 0x80 : last ? 0x40 : 0) | (picture % 50 == 0 ? 5 : 1));
        rtp.payload(payload, 0, payload.length)
            .marker(last)
            .sequenceNumber(i % 65536)
            .timestamp(3600L * picture);
        rtp.write(datagram.clear());
        capture.write(i * 1_000_000L, end, end, datagram.flip());
      }
    }
  }
}
