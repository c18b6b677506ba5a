package dev.rtpgen.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.core.Settings;
import dev.rtpgen.formats.tetra.Framing;
import dev.rtpgen.formats.tetra.Relevance;
import dev.rtpgen.formats.tetra.Stealing;
import dev.rtpgen.formats.tetra.TetraPayloadWriter;
import dev.rtpgen.formats.videoxr.AudioVideoSync;
import dev.rtpgen.formats.videoxr.DecodabilityWriter;
import dev.rtpgen.formats.videoxr.FlowsSyncDelay;
import dev.rtpgen.formats.videoxr.FrameType;
import dev.rtpgen.formats.videoxr.LayerType;
import dev.rtpgen.formats.videoxr.PerceptualQualityWriter;
import dev.rtpgen.formats.videoxr.VideoStatsSummaryWriter;
import dev.rtpgen.formats.videoxr.VideoStreamMetricsWriter;
import dev.rtpgen.rtp.Concealment;
import dev.rtpgen.rtp.ExtendedReportWriter;
import dev.rtpgen.rtp.JitterBufferKind;
import dev.rtpgen.rtp.ReceiverConfiguration;
import dev.rtpgen.rtp.ReceiverReport;
import dev.rtpgen.rtp.RtcpCompoundWriter;
import dev.rtpgen.rtp.RtpPacketWriter;
import dev.rtpgen.rtp.SdesChunk;
import dev.rtpgen.rtp.SdesCname;
import dev.rtpgen.rtp.SourceDescription;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Makes {@code samples/demo.pcap}. Its payloads are noise, and its reports are made up. */
final class DemoCapture {
  private static final long START_NANOS = 1_767_225_600_000_000_000L;
  private static final long MILLISECOND = 1_000_000;
  private static final String STUDIO = "127.0.0.1";
  private static final String PROBE = "127.0.0.2";
  private static final long APTX_SSRC = 0x5a17c0deL;
  private static final long TETRA_SSRC = 0x7e72a001L;
  private static final long VIDEO_SSRC = 0x71de0001L;
  private static final long PROBE_SSRC = 0x0b5e47e4L;
  private static final Settings SETTINGS = Settings.defaults();

  private record Sent(long nanos, InetSocketAddress from, InetSocketAddress to, Bytes bytes) {}

  private final List<Sent> sent = new ArrayList<>();
  private final Random random = new Random(7310);

  private DemoCapture() {}

  public static void main(String[] arguments) throws IOException {
    write(Path.of(arguments[0]));
  }

  static void write(Path file) throws IOException {
    DemoCapture demo = new DemoCapture();
    demo.call();
    demo.aptx();
    demo.tetra();
    demo.videoReport();
    demo.sent.sort(Comparator.comparingLong(Sent::nanos));
    try (PcapWriter writer = PcapWriter.create(file)) {
      for (Sent one : demo.sent) {
        writer.write(START_NANOS + one.nanos, one.from, one.to, one.bytes.asByteBuffer());
      }
    }
  }

  private void call() {
    send(0, STUDIO, PROBE, 5060, sip("INVITE sip:probe@127.0.0.2 SIP/2.0", "", STUDIO, "sendonly"));
    send(5 * MILLISECOND, PROBE, STUDIO, 5060, sip("SIP/2.0 200 OK", ";tag=2", PROBE, "recvonly"));
  }

  private static byte[] sip(String firstLine, String toTag, String host, String direction) {
    String sdp =
        """
        v=0
        o=- 1 1 IN IP4 HOST
        s=rtpgen demo
        c=IN IP4 HOST
        t=0 0
        a=DIRECTION
        m=audio 5004 RTP/AVP 98
        a=rtpmap:98 aptx/48000/2
        a=fmtp:98 variant=standard; bitresolution=16
        a=ptime:4
        m=audio 5006 RTP/AVP 99
        a=rtpmap:99 TETRA/8000
        a=ptime:60
        """
            .replace("HOST", host)
            .replace("DIRECTION", direction)
            .replace("\n", "\r\n");
    return String.join(
            "\r\n",
            firstLine,
            "Via: SIP/2.0/UDP 127.0.0.1:5060;branch=z9hG4bKdemo",
            "From: <sip:studio@127.0.0.1>;tag=1",
            "To: <sip:probe@127.0.0.2>" + toTag,
            "Call-ID: demo@127.0.0.1",
            "CSeq: 1 INVITE",
            "Contact: <sip:" + host + ">",
            "Content-Type: application/sdp",
            "Content-Length: " + sdp.length(),
            "",
            sdp)
        .getBytes(UTF_8);
  }

  /** 150 packets of 4 ms, whose numbers wrap. Three are lost, and one is overtaken. */
  private void aptx() {
    RtpPacketWriter rtp = new RtpPacketWriter(SETTINGS).payloadType(98).ssrc(APTX_SSRC);
    for (int i = 0; i < 150; i++) {
      rtp.sequenceNumber((65500 + i) % 65536).timestamp(1000 + 192L * i).payload(noise(192));
      long nanos = (20 + 4L * i + (i == 100 ? 6 : 0)) * MILLISECOND + jitter(1);
      if (!Set.of(40, 41, 90).contains(i)) {
        send(nanos, STUDIO, PROBE, 5004, rtp.toByteArray());
      }
    }
  }

  /** Ten pairs of blocks, of which one is stolen for signalling. */
  private void tetra() {
    RtpPacketWriter rtp = new RtpPacketWriter(SETTINGS).payloadType(99).ssrc(TETRA_SSRC);
    for (int i = 0; i < 10; i++) {
      TetraPayloadWriter pair = new TetraPayloadWriter();
      for (boolean first : new boolean[] {true, false}) {
        byte[] speech = noise(18);
        // Only one bit of the last byte is speech.
        speech[17] = 0;
        pair.addBlocks()
            .first(first)
            .framing(Framing.OSTE)
            .stealing(i == 6 ? Stealing.C_NORMAL : Stealing.NORMAL)
            .frameNumber(i + 1)
            .relevance(Relevance.MEDIUM)
            .speech(speech);
      }
      rtp.marker(i == 0).sequenceNumber(700 + i).timestamp(480L * i).payload(pair.toByteArray());
      send((30 + 60L * i) * MILLISECOND + jitter(5), STUDIO, PROBE, 5006, rtp.toByteArray());
    }
  }

  /** What a probe says of a video stream that the capture does not hold. */
  private void videoReport() {
    ExtendedReportWriter xr = new ExtendedReportWriter(SETTINGS).ssrc(PROBE_SSRC);
    xr.addBlocks().set(new FlowsSyncDelay(VIDEO_SSRC, 4000, 16384));
    xr.addBlocks().set(new AudioVideoSync(VIDEO_SSRC, null, 12));
    xr.addBlocks()
        .member(
            new VideoStatsSummaryWriter(SETTINGS)
                .ssrc(VIDEO_SSRC)
                .frameType(FrameType.P)
                .layerType(LayerType.BASE)
                .beginSeq(1000)
                .endSeq(1230)
                .lostFrames(1)
                .lostLayeredPackets(2));
    xr.addBlocks()
        .member(
            new DecodabilityWriter(SETTINGS)
                .ssrc(VIDEO_SSRC)
                .beginSeq(1000)
                .endSeq(1230)
                .rtpPackets(228)
                .tsPackets(1596)
                .syncLosses(0)
                .continuityErrors(1));
    VideoStreamMetricsWriter metrics =
        new VideoStreamMetricsWriter(SETTINGS)
            .ssrc(VIDEO_SSRC)
            .frameType(FrameType.P)
            .lossRate(2)
            .lossPeriod(5)
            .lossDistance(300)
            .maxLossDuration(5)
            .roundTripDelay(1)
            .endSystemDelay(80)
            .gmin(16)
            .jbNominal(40)
            .jbMaximum(80)
            .jbAbsMax(200);
    metrics
        .rxConfig()
        .set(new ReceiverConfiguration(Concealment.STANDARD, JitterBufferKind.ADAPTIVE, 0));
    xr.addBlocks().member(metrics);
    xr.addBlocks()
        .member(new PerceptualQualityWriter(SETTINGS).ssrc(VIDEO_SSRC).mosV(41).mosAv(39));

    RtcpCompoundWriter compound = new RtcpCompoundWriter(SETTINGS);
    compound.addPackets().set(new ReceiverReport(PROBE_SSRC, List.of(), Bytes.EMPTY, null));
    SdesChunk name = new SdesChunk(PROBE_SSRC, List.of(new SdesCname("probe@127.0.0.2")));
    compound.addPackets().set(new SourceDescription(List.of(name), null));
    compound.addPackets().member(xr);
    send(640 * MILLISECOND, PROBE, STUDIO, 5009, compound.toByteArray());
  }

  private void send(long nanos, String from, String to, int port, byte[] bytes) {
    sent.add(
        new Sent(
            nanos,
            new InetSocketAddress(from, port),
            new InetSocketAddress(to, port),
            Bytes.of(bytes)));
  }

  private long jitter(int mostMillis) {
    return random.nextInt(mostMillis * 1000) * 1000L;
  }

  private byte[] noise(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return bytes;
  }
}
