package dev.rtpgen.formats.files;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.formats.h264.H264;
import dev.rtpgen.formats.h265.H265;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each format crosses both ways with ffmpeg and with GStreamer, and decodes to the same frames. */
@Timeout(120)
class FramePeersTest {
  private static final String RAW_FMTP =
      "sampling=YCbCr-4:2:2; width=160; height=120; depth=8; colorimetry=BT601-5";
  private static final String RAW_INPUT = "-f rawvideo -pix_fmt uyvy422 -s 160x120 -framerate 30 ";

  /** How ffmpeg makes the file, how GStreamer reads it, and the name of its RTP elements. */
  enum Case {
    H264(Media.PICTURES + "-bf 2 a.h264", "h264parse ! h264timestamper", "h264"),
    H265(
        Media.PICTURES + "-preset ultrafast -x265-params log-level=0 a.h265",
        "h265parse ! h265timestamper",
        "h265"),
    VP8(Media.PICTURES + "a.ivf", "ivfparse", "vp8"),
    RAW(
        Media.PICTURES + "-frames 2 -pix_fmt uyvy422 -f rawvideo a.raw",
        "rawvideoparse format=uyvy width=160 height=120",
        "vraw"),
    MP2T(Media.PICTURES + "-omit_video_pes_length 0 a.ts", "tsparse set-timestamps=true", "mp2t"),
    OPUS(Media.TONE + "-ac 2 a.opus", "oggdemux", "opus"),
    AAC(Media.TONE + "a.aac", "aacparse", "mp4g"),
    AMR("a.amr", "amrparse", "amr"),
    AMR_WB("a.awb", "amrparse", "amr");

    final String recipe;
    final String parser;
    final String element;

    Case(String recipe, String parser, String element) {
      this.recipe = recipe;
      this.parser = parser;
      this.element = element;
    }
  }

  private final Path folder;
  private final Media media;

  FramePeersTest(@TempDir Path folder) {
    this.folder = folder;
    media = new Media(folder);
  }

  @ParameterizedTest
  @EnumSource
  void crosses(Case format) throws Exception {
    Path file =
        format.element.equals("amr")
            ? media.amr(format.recipe, format == Case.AMR_WB, 20)
            : media.ffmpeg(format.recipe);
    Payload<?> ours =
        format == Case.RAW ? Media.payload(96, "raw/90000", RAW_FMTP) : Media.payloadOf(file);
    String ending = "." + FileType.extension(file);
    String input = format == Case.RAW ? RAW_INPUT + "-i " : "-i ";
    List<byte[]> packets = new ArrayList<>();
    Payload<?> theirs = fromFfmpeg(format, file, packets);
    List<List<String>> decoded =
        media.decoded(
            input + file,
            input + media.record("ffmpeg" + ending, packets, theirs),
            input + media.record("gst" + ending, fromGstreamer(format, file, ours), ours),
            (format == Case.VP8 ? "-f rawvideo -s 160x120 -i " : input)
                + toGstreamer(format, file, ours));
    List<String> expected = decoded.get(0);
    assertThat(expected).isNotEmpty();

    // ffmpeg's sender never flushes the last packet that it was filling with AAC, AMR or TS.
    int unsent =
        format == Case.AAC ? 5 : format == Case.MP2T ? 3 : format.element.equals("amr") ? 1 : 0;
    int kept = expected.size() - unsent;
    assertWithMessage("from ffmpeg")
        .that(decoded.get(1).subList(0, kept))
        .isEqualTo(expected.subList(0, kept));
    assertWithMessage("from GStreamer").that(decoded.get(2)).isEqualTo(expected);
    assertWithMessage("to GStreamer").that(decoded.get(3)).isEqualTo(expected);
    assertWithMessage("to ffmpeg").that(toFfmpeg(file, ours)).isEqualTo(expected);
  }

  /** ffmpeg cannot send G.729. */
  @Test
  void g729CrossesBothWaysWithGstreamer() throws IOException {
    byte[] frames = new byte[400];
    new Random(1).nextBytes(frames);
    Path file = Files.write(folder.resolve("a.g729"), frames);
    Payload<?> g729 = Media.payload(18, "G729/8000", "");
    List<byte[]> packets =
        fromGstreamer(
            "location=a.g729 blocksize=20 ! audio/G729,rate=8000,channels=1 ! rtpg729pay");
    assertThat(Files.readAllBytes(media.record("out.g729", packets, g729))).isEqualTo(frames);
    assertThat(Files.readAllBytes(toGstreamer("g729depay", file, g729))).isEqualTo(frames);
  }

  private Payload<?> fromFfmpeg(Case format, Path file, List<byte[]> packets) throws IOException {
    try (DatagramChannel port = DatagramChannel.open()) {
      port.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20);
      port.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      int number = port.socket().getLocalPort();
      // Its sender needs timestamps and AAC's config, which only a container gives it.
      String input =
          switch (format) {
            case RAW -> RAW_INPUT + "-i " + file + " -field_order progressive -c rawvideo";
            case AAC, H264, H265 ->
                "-i " + media.ffmpeg("-i " + file + " -c copy a.mp4") + " -c copy";
            default -> "-i " + file + " -c copy";
          };
      String muxer = format == Case.MP2T ? "rtp_mpegts" : "rtp -sdp_file sdp";
      media.run(
          "ffmpeg -v error %s -max_delay %s -f %s rtp://127.0.0.1:%s?rtcpport=%4$s&localaddr=127.0.0.1"
              .formatted(input, format == Case.AAC ? 100_000 : 0, muxer, number));
      for (ByteBuffer bytes = ByteBuffer.allocate(2000); port.receive(bytes.clear()) != null; ) {
        boolean rtcp = bytes.get(1) == (byte) 200;
        packets.addAll(rtcp ? List.of() : List.of(Arrays.copyOf(bytes.array(), bytes.position())));
      }
    }
    return format == Case.MP2T
        ? Media.payloadOf(file)
        : MediaStream.read(folder.resolve("sdp")).payload();
  }

  private List<byte[]> fromGstreamer(Case format, Path file, Payload<?> payload)
      throws IOException {
    return fromGstreamer(
        "location=%s ! %s ! rtp%spay pt=%s"
            .formatted(file, format.parser, format.element, payload.payloadType()));
  }

  private List<byte[]> fromGstreamer(String pipeline) throws IOException {
    media.run("gst-launch-1.0 -q filesrc " + pipeline + " ! rtpstreampay ! filesink location=rtp");
    List<byte[]> packets = new ArrayList<>();
    for (ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("rtp")));
        all.hasRemaining(); ) {
      packets.add(new byte[all.getShort()]);
      all.get(packets.get(packets.size() - 1));
    }
    return packets;
  }

  private Path toGstreamer(String depayloader, Path file, Payload<?> payload) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(Files.newOutputStream(folder.resolve("rtp")))) {
      for (byte[] packet : media.packets(payload, file)) {
        out.writeShort(packet.length);
        out.write(packet);
      }
    }
    StringBuilder caps =
        new StringBuilder(
            "application/x-rtp-stream,media=%s,clock-rate=%s,encoding-name=%s,payload=%s"
                .formatted(
                    payload.description().kind(),
                    payload.clockRate(),
                    FileType.encoding(payload),
                    payload.payloadType()));
    for (String parameter : payload.description().fmtp().split("; ", -1)) {
      caps.append(
          parameter.isEmpty() ? "" : "," + parameter.replaceFirst("=(.*)", "=(string)\"$1\""));
    }
    media.run(
        "gst-launch-1.0 -q filesrc location=rtp ! %s ! rtpstreamdepay ! rtp%s ! filesink location=gst"
            .formatted(caps, depayloader));
    return folder.resolve("gst");
  }

  private Path toGstreamer(Case format, Path file, Payload<?> payload) throws IOException {
    String writer =
        switch (format) {
          case H264, H265 -> " ! video/x-" + format.element + ",stream-format=byte-stream";
          case AAC -> " ! aacparse ! audio/mpeg,stream-format=adts";
          case OPUS -> " ! opusparse ! oggmux";
          case VP8 -> " ! vp8dec ! video/x-raw,format=I420";
          default -> "";
        };
    Path written = toGstreamer(format.element + "depay" + writer, file, payload);
    if (format.element.equals("amr")) {
      String magic = "#!" + payload.encoding() + "\n";
      Files.writeString(written, magic + Files.readString(written, ISO_8859_1), ISO_8859_1);
    }
    return written;
  }

  /** A real session, whose BYE ends ffmpeg. */
  private List<String> toFfmpeg(Path file, Payload<?> payload) throws Exception {
    int port;
    try (RtpSession probe =
        RtpSession.builder()
            .receivePackets(
                MediaStream.parse("c=IN IP4 127.0.0.1\nm=audio 0 RTP/AVP 0\n"), any -> {})
            .open()) {
      port = probe.localAddress().getPort();
    }
    Connection here = new Connection("127.0.0.1", false, -1, 1);
    String sdp =
        SdpBuilder.session("-", 1, here)
            .media(port, List.of(payload.description()))
            .build()
            .toString();
    Files.writeString(folder.resolve("sdp"), sdp);
    FutureTask<String> ffmpeg =
        new FutureTask<>(
            () ->
                media.run(
                    "ffmpeg -v error -protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -flags2 +skip_manual -f sdp -i sdp -vsync passthrough -f framemd5 -"));
    new Thread(ffmpeg).start();
    String rtcpPort = String.format(Locale.ROOT, ":%04X ", port + 1);
    while (!ffmpeg.isDone() && !Files.readString(Path.of("/proc/net/udp")).contains(rtcpPort)) {
      Thread.sleep(10);
    }
    FrameSource frames = new MediaReaders(media.warnings::add).frames(payload, file);
    try (frames;
        RtpSession session =
            RtpSession.builder().sendFrames(MediaStream.parse(sdp), frames).open()) {
      session.await();
    }
    return Media.hashes(ffmpeg.get());
  }
}
