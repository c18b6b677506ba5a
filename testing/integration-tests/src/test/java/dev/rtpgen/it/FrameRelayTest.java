package dev.rtpgen.it;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.interpret.sdp.InterpretedFormats;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Repository;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Formats that only a user's schema declares. GStreamer's packets are joined and cut again at
 * another size, and GStreamer must get from ours what it gets from its own.
 */
class FrameRelayTest {
  private static final String PICTURES =
      "videotestsrc num-buffers=5 ! video/x-raw,format=I420,width=160,height=120 ! ";
  private static final String AC3 = "filesrc location=a.ac3 ! ac3parse";
  private static final String MPA = "filesrc location=a.mp2 ! mpegaudioparse";
  private static final String KLV = "filesrc location=klv blocksize=700 ! meta/x-klv,parsed=true";
  private static final PayloadFormats FORMATS =
      PayloadFormats.none()
          .with(
              new InterpretedFormats(
                  SchemaCompiler.compile(
                          List.of(
                              new SchemaSource(
                                  "formats.rtpdl",
                                  Repository.read(
                                      "testing/integration-tests/src/test/resources/frame-formats.rtpdl"))))
                      .schema()));

  @TempDir static Path folder;

  @BeforeAll
  static void makeInputs() throws IOException {
    Needs.program("gst-launch-1.0");
    Needs.program("ffmpeg");
    run("ffmpeg -v error -f lavfi -i sine=r=48000:d=0.3 -b:a 96k a.ac3 -b:a 128k a.mp2");
    ByteBuffer klv = ByteBuffer.allocate(2100);
    for (int at = 0; at < klv.limit(); at += 700) {
      klv.putInt(at, 0x060e2b34).putInt(at + 16, 0x83000000 + 680).putInt(at + 500, at);
    }
    Files.write(folder.resolve("klv"), klv.array());
  }

  @ParameterizedTest(name = "{1} from an MTU of {4} to payloads of {5}")
  @CsvSource({
    "video, JPEG, 90000, jpeg, 1400, 300, '" + PICTURES + "jpegenc'",
    "video, VP9, 90000, vp9, 1400, 300, '" + PICTURES + "vp9enc deadline=1'",
    "audio, AC3, 48000, ac3, 1400, 150, '" + AC3 + "'",
    "audio, AC3, 48000, ac3, 150, 1400, '" + AC3 + "'",
    "audio, MPA, 90000, mpa, 150, 100, '" + MPA + "'",
    "audio, MPA, 90000, mpa, 1400, 1400, '" + MPA + "'",
    "application, SMPTE336M, 90000, klv, 200, 300, '" + KLV + "'"
  })
  void gstreamerGetsTheSameFromOurPackets(
      String kind, String encoding, int rate, String element, int mtu, int room, String source)
      throws IOException {
    launch(
        "%s ! rtp%spay mtu=%s pt=96 ! rtpstreampay ! filesink location=theirs"
            .formatted(source, element, mtu));
    Payload<?> payload = FORMATS.payload(MediaFormat.of(kind, 96, encoding, rate, 0, ""));
    Files.write(
        folder.resolve("ours"), relay(payload, Files.readAllBytes(folder.resolve("theirs")), room));

    for (String file : List.of("theirs", "ours")) {
      launch(
          ("filesrc location=%s ! application/x-rtp-stream,media=%s,clock-rate=%s,encoding-name=%s,payload=96"
                  + " ! rtpstreamdepay ! rtp%sdepay ! filesink location=%1$s.out")
              .formatted(file, kind, rate, encoding, element));
    }
    byte[] expected = Files.readAllBytes(folder.resolve("theirs.out"));
    assertThat(expected.length).isGreaterThan(2000);
    assertThat(Files.readAllBytes(folder.resolve("ours.out"))).isEqualTo(expected);
  }

  private static void launch(String pipeline) throws IOException {
    run("gst-launch-1.0 -q " + pipeline);
  }

  private static void run(String command) throws IOException {
    Run run = Run.of(new ProcessBuilder(command.split(" ", -1)).directory(folder.toFile()));
    assertWithMessage(run.err()).that(run.status()).isEqualTo(0);
  }

  /** Each packet follows its length (RFC 4571), and has a header of 12 bytes. */
  private static byte[] relay(Payload<?> payload, byte[] stream, int room) {
    ByteBuffer out = ByteBuffer.allocate(1 << 20);
    FramePacketizer packetizer = payload.framePacketizer(room);
    short[] sequence = {0};
    FrameDepacketizer depacketizer =
        payload.frameDepacketizer(
            frame -> {
              assertThat(frame.isWhole()).isTrue();
              packetizer.add(frame.data(), frame.timestamp(), frame.isKey());
              for (int at = out.position();
                  packetizer.next(out.position(at + 14));
                  at = out.position()) {
                out.putShort(at, (short) (out.position() - at - 2))
                    .putShort(at + 2, (short) (packetizer.marker() ? 0x80e0 : 0x8060))
                    .putShort(at + 4, sequence[0]++)
                    .putInt(at + 6, (int) packetizer.timestamp());
              }
              out.position(out.position() - 14);
            });
    ByteBuffer in = ByteBuffer.wrap(stream);
    for (int at = 0; at < in.limit(); at += 2 + in.getShort(at)) {
      depacketizer.accept(
          in.getShort(at + 4),
          in.getInt(at + 6),
          in.get(at + 3) < 0,
          in,
          at + 14,
          in.getShort(at) - 12);
    }
    depacketizer.flush();
    return Arrays.copyOf(out.array(), out.position());
  }
}
