package dev.rtpgen.probe;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.Settings;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.rtp.ExtendedReport;
import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.XrBlock;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packets are made by hand here, apart from the schemas. */
class ProbeTest {
  private static final InetAddress HOST = InetAddress.getLoopbackAddress();

  private final DatagramSocket socket = new DatagramSocket(0, HOST);
  @TempDir Path folder;
  private Probe probe;
  private InetSocketAddress collector;

  ProbeTest() throws IOException {}

  @AfterEach
  void close() throws IOException {
    socket.close();
    if (probe != null) {
      probe.close();
    }
  }

  private void start(boolean rtcp, String... sources) throws IOException {
    ProbeSettings settings =
        new ProbeSettings(
            PayloadFormats.installed(),
            ProbeSettings.THRESHOLDS,
            Duration.ofSeconds(2),
            null,
            rtcp,
            collector,
            Settings.defaults());
    probe = Probe.start(Feed.parse(List.of(sources), warning -> {}), settings);
  }

  private void send(int stream, byte[] datagram) throws IOException {
    int port = Integer.parseInt(probe.figures().get(stream).address().replaceFirst(".*:", ""));
    socket.send(new DatagramPacket(datagram, datagram.length, HOST, port));
  }

  private static byte[] rtp(int type, int ssrc, int sequence, int timestamp, byte[] payload) {
    ByteBuffer packet = ByteBuffer.allocate(12 + payload.length).put((byte) 0x80).put((byte) type);
    return packet.putShort((short) sequence).putInt(timestamp).putInt(ssrc).put(payload).array();
  }

  private static byte[] ts(int first, int packets) {
    ByteBuffer bytes = ByteBuffer.allocate(188 * packets);
    for (int i = 0; i < packets; i++) {
      bytes.putInt(188 * i, 0x47010010 | ((first + i) % 16));
    }
    return bytes.array();
  }

  /** Stops the probe, so that its figures are final. */
  private List<Long> counts(int stream, Metric... metrics) throws IOException {
    probe.close();
    return Stream.of(metrics).map(probe.figures().get(stream)::count).toList();
  }

  @Test
  void aTransportStreamIsFoundUnderAnyPayloadType() throws IOException {
    start(false, "rtp://127.0.0.1:0");
    for (int i : new int[] {0, 1, 2, 4, 3, 5, 5, 8, 9}) {
      send(0, rtp(100, 7, 65533 + i, 900 * i, ts(7 * i, 7)));
    }

    assertThat(
            counts(
                0,
                Metric.PACKETS_RECEIVED_TOTAL,
                Metric.PACKETS_LOST_TOTAL,
                Metric.LOSS_PERIODS_TOTAL,
                Metric.PACKETS_DUPLICATED_TOTAL,
                Metric.PACKETS_REORDERED_TOTAL,
                Metric.TS_CONTINUITY_ERRORS_TOTAL))
        .containsExactly(9L, 2L, 1L, 1L, 1L, 1L)
        .inOrder();
  }

  @Test
  void bareTsPacketsMayStraddleDatagramsOrLackTheirSyncByte() throws IOException {
    start(false, "a=udp://127.0.0.1:0", "b=udp://127.0.0.1:0");
    byte[] stream = ts(0, 400);
    for (int at = 0; at < stream.length; at += 1472) {
      if (at != 20 * 1472) {
        send(0, Arrays.copyOfRange(stream, at, Math.min(stream.length, at + 1472)));
      }
    }
    stream[188 * 7] = 0;
    for (int at = 0; at < 5 * 1316; at += 1316) {
      send(1, Arrays.copyOfRange(stream, at, at + 1316));
      send(1, "no transport stream".getBytes(UTF_8));
    }

    Metric[] metrics = {
      Metric.TS_PACKETS_TOTAL,
      Metric.TS_CONTINUITY_ERRORS_TOTAL,
      Metric.TS_SYNC_BYTE_ERRORS_TOTAL,
      Metric.PACKETS_IGNORED_TOTAL
    };
    // The lost datagram has bytes of the packets 156 to 164.
    assertThat(counts(0, metrics)).containsExactly(400L - 9, 1L, 0L, 0L).inOrder();
    assertThat(counts(1, metrics)).containsExactly(35L, 0L, 1L, 5L).inOrder();
    assertThat(probe.figures().get(0).values()).doesNotContainKey(Metric.PACKETS_LOST_TOTAL);
  }

  @Test
  void aFloodOfSsrcsAndOfGarbageLeavesTheSourceThatWasThereAlone() throws IOException {
    start(false, "a=rtp://127.0.0.1:0", "b=udp://127.0.0.1:0");
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      if (i != 50) {
        send(0, rtp(8, 7, i, 160 * i, new byte[160]));
      }
      for (int j = 0; i > 1 && j < 5; j++) {
        int ssrc = random.nextInt();
        send(0, rtp(0, ssrc, 1, 0, new byte[1]));
        send(0, rtp(0, ssrc, 2, 1, new byte[1]));
        byte[] garbage = new byte[random.nextInt(1400)];
        random.nextBytes(garbage);
        send(1, garbage);
      }
    }

    assertThat(counts(0, Metric.PACKETS_LOST_TOTAL, Metric.SOURCES)).containsExactly(1L, 8L);
    StreamFigures voice = probe.figures().get(0);
    assertThat(voice.ssrc()).isEqualTo(7);
    assertThat(voice.count(Metric.PACKETS_IGNORED_TOTAL)).isGreaterThan(800);
    assertThat(voice.values().get(Metric.SPEECH_MOS)).isWithin(0.005).of(4.33);
    assertThat(probe.figures().get(1).isUp()).isFalse();
    assertThat(probe.events().toString()).doesNotContain("internal error");
  }

  @Test
  void stalledScrapersHoldUpNeitherTheStreamsNorAnotherScraper() throws IOException {
    start(false, "a\"\n}=rtp://127.0.0.1:0");
    List<Socket> stalled = new ArrayList<>();
    try (MetricsServer server = new MetricsServer(probe, new InetSocketAddress(HOST, 0))) {
      URI url = URI.create(server.url());
      for (int i = 0; i < 20; i++) {
        stalled.add(new Socket(HOST, url.getPort()));
        stalled.get(i).getOutputStream().write("GET /metrics HT".getBytes(UTF_8));
        send(0, rtp(8, 7, i, 160 * i, new byte[160]));
      }
      assertThat(counts(0, Metric.PACKETS_RECEIVED_TOTAL)).containsExactly(20L);

      URLConnection scrape = url.toURL().openConnection();
      scrape.setReadTimeout(4000);
      try (InputStream body = scrape.getInputStream()) {
        assertThat(new String(body.readAllBytes(), UTF_8))
            .contains("rtpgen_packets_received_total{stream=\"a\\\"\\n}\"} 20");
      }
    } finally {
      for (Socket each : stalled) {
        each.close();
      }
    }
  }

  /** The XR blocks that come back from a call whose video is captured 40 s before its audio. */
  private List<XrBlock> reportsOfACall(boolean rtcp) throws IOException {
    String text = "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\n";
    try (DatagramSocket a = new DatagramSocket(0, HOST);
        DatagramSocket b = new DatagramSocket(0, HOST)) {
      text += "m=audio " + a.getLocalPort() + " RTP/AVP 0\na=rtcp-mux\na=rtcp-xr\n";
      text += "m=video " + b.getLocalPort() + " RTP/AVP 96\na=rtpmap:96 H264/90000\na=rtcp-mux\n";
    }
    Path sdp = folder.resolve("call.sdp");
    Files.writeString(sdp, text + "a=rtcp-xr:audio-video-syn RTP-flows-syn ecn-sum\n");
    start(rtcp, sdp.toString());
    for (int i = 0; i < 10; i++) {
      send(0, rtp(0, 1, i, 320 * i, new byte[320]));
      send(1, rtp(0xe0, 2, i, 3600 * i, new byte[] {0x41, (byte) 0x9a}));
    }
    String report = "80c80006%08xe000000100000000%08x000000000000000081ca0002%1$08x01016100";
    send(0, HexFormat.of().parseHex(report.formatted(1, 0)));
    send(1, HexFormat.of().parseHex(report.formatted(2, 3_600_000)));
    probe.close();

    List<XrBlock> blocks = new ArrayList<>();
    DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
    socket.setSoTimeout(100);
    try {
      while (true) {
        socket.receive(packet);
        byte[] bytes = Arrays.copyOf(packet.getData(), packet.getLength());
        assertThat(rtcp).isTrue();
        assertThat(RtcpCompound.validate(bytes)).isEmpty();
        RtcpCompound.decode(bytes).packets().stream()
            .filter(ExtendedReport.class::isInstance)
            .forEach(xr -> blocks.addAll(((ExtendedReport) xr).blocks()));
      }
    } catch (SocketTimeoutException end) {
      return blocks;
    }
  }

  @Test
  void allSectionsAreComparedAndTheSynchronizationBlocksAreSent() throws IOException {
    List<XrBlock> blocks = reportsOfACall(true);

    assertThat(blocks.stream().map(Object::getClass).distinct().toList())
        .containsExactly(FlowsSyncDelay.class, AudioVideoSync.class);
    assertThat((double) ((AudioVideoSync) blocks.get(1)).audioLead()).isWithin(3000).of(40_000);
    assertThat(probe.events().toString()).contains("asks for ecn-sum, which a probe cannot");
  }

  @Test
  void unlessAskedTheProbeSendsNothingButStillCompares() throws IOException {
    assertThat(reportsOfACall(false)).isEmpty();

    StreamFigures video = probe.figures().get(1);
    assertThat(video.name()).isEqualTo("call/video");
    assertThat(video.values().get(Metric.AUDIO_LEAD_SECONDS)).isWithin(3).of(40);
    assertThat(probe.events().toString()).contains("sent only with --rtcp or --rtcp-to");
  }

  @Test
  void aCollectorGetsAReportOnAStreamWithoutSdp() throws IOException {
    try (DatagramSocket listener = new DatagramSocket(0, HOST)) {
      collector = (InetSocketAddress) listener.getLocalSocketAddress();
      start(false, "rtp://127.0.0.1:0");
      for (int i : new int[] {0, 1, 3}) {
        send(0, rtp(8, 7, i, 160 * i, new byte[160]));
      }
      send(0, rtp(101, 7, 4, 640, new byte[4]));
      probe.close();

      DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
      listener.setSoTimeout(5000);
      listener.receive(packet);
      // The receiver report's block: SSRC 7, a fifth lost, which is one packet, and up to number 4.
      assertThat(HexFormat.of().formatHex(packet.getData(), 8, 20))
          .isEqualTo("000000073300000100000004");
      assertThat(probe.figures().get(0).encoding()).isEqualTo("PCMA");
    }
  }

  @Test
  void aBusyPortIsNamed() {
    String busy = "127.0.0.1:" + socket.getLocalPort();

    assertThat(assertThrows(IOException.class, () -> start(false, "udp://" + busy)))
        .hasMessageThat()
        .contains(busy + ": the port is busy");
  }
}
