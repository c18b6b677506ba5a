package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.attribute.Crypto;
import dev.rtpgen.core.sdp.attribute.CryptoSuite;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.TimedFrame;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.Impairments;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SendStage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** H.264 at 25 pictures a second, of which every tenth is a key frame. */
class FrameSessionTest extends SimulatedCall {
  private static final String H264 = "a=rtpmap:96 H264/90000\na=fmtp:96 packetization-mode=1";
  private static final MediaStream VIDEO = stream("m=video 5004 RTP/AVP 96", H264);

  /** The number of each picture that arrived intact; negative for a damaged one. */
  private final List<Integer> shown = new ArrayList<>();

  private int restarts;

  private final FrameSink screen =
      new FrameSink() {
        @Override
        public void write(MediaFrame frame) {
          int number = (int) (frame.timestamp() / 3600);
          assertThat(Arrays.equals(frame.toByteArray(), picture(number)))
              .isEqualTo(frame.isWhole());
          shown.add(frame.isWhole() ? number : -number);
        }

        @Override
        public void restart() {
          restarts++;
        }
      };

  /** Two slices, each behind its length. The first starts at macroblock 0. */
  private static byte[] picture(int number) {
    boolean key = number % 10 == 0;
    int size = (key ? 100_000 : 2000) + number;
    ByteBuffer picture = ByteBuffer.allocate(2 * (size + 6));
    for (int start : new int[] {0x88, 0x48}) {
      picture.putInt(size + 2).put((byte) (key ? 0x65 : 0x41)).put((byte) start).put(random(size));
    }
    return picture.array();
  }

  private static FrameSource pictures(int count) {
    Iterator<Integer> numbers = IntStream.range(0, count).iterator();
    return () -> {
      int number = numbers.hasNext() ? numbers.next() : -1;
      return number < 0
          ? null
          : new TimedFrame(ByteBuffer.wrap(picture(number)), 3600L * number, 3600L * number, false);
    };
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  /** Loses the given packet of picture 3. */
  private static SendStage losing(int packet) {
    int[] count = {0};
    return (bytes, output) -> {
      if (bytes.getInt(4) != 3 * 3600 || count[0]++ != packet) {
        output.send(bytes);
      }
    };
  }

  @Test
  void aValidPayloadThatGivesNoFrameIsTold() throws Exception {
    MediaStream h265 = stream("m=video 5004 RTP/AVP 96", "a=rtpmap:96 H265/90000");
    RtpSession receiver = builder().receiveFrames(h265, frame -> {}).open();
    // RFC 7798, 4.4.4: a PACI packet around a slice.
    byte[] paci = {0x64, 1, 2, 0, (byte) 0x80, 1};
    arrive(96, 0, paci);
    arrive(96, 3600, paci);
    advance(200);
    assertThat(receiver.statistics().count(Counter.UNSUPPORTED_FORMAT)).isEqualTo(2);
    assertThat(warnings).hasSize(1);
    assertThat(warnings.get(0)).contains("the declaration of H265 takes no frames");
  }

  @Test
  void framesLeaveAtTheirTimeAndALargeOneIsSpread() throws Exception {
    RtpSession receiver = builder().receiveFrames(VIDEO, screen).open();
    RtpSession sender =
        builder().sendFrames(VIDEO, pictures(20)).firstTimestamp(0).listener(tap).open();
    advance(799);
    assertThat(sender.await(Duration.ZERO)).isFalse();
    advance(100);
    assertThat(sender.await(Duration.ZERO)).isTrue();
    assertThat(shown).isEqualTo(range(0, 20));
    assertThat(receiver.statistics().count(Counter.FRAMES_RECEIVED)).isEqualTo(20);
    assertThat(sender.statistics().count(Counter.FRAMES_SENT)).isEqualTo(20);

    List<Datagram> key = seen.stream().filter(each -> each.bytes().getInt(4) == 36_000).toList();
    // RFC 6184, 5.8: an FU-A of an IDR slice, with the start bit; the marker ends the picture.
    assertThat(key.get(0).bytes().getShort(12)).isEqualTo(0x7c85);
    assertThat(key.stream().filter(each -> each.bytes().get(1) < 0).toList())
        .containsExactly(key.get(key.size() - 1));
    assertThat(key.get(0).nanos()).isEqualTo(400_000_000);
    assertThat(key.get(key.size() - 1).nanos() / 1e6).isWithin(3).of(428);
    Map<Long, Long> bursts =
        key.stream().collect(Collectors.groupingBy(Datagram::nanos, Collectors.counting()));
    assertThat(Collections.max(bursts.values())).isAtMost(12);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aLossDamagesOneFrameOnly() throws IOException {
    RtpSession receiver = builder().receiveFrames(VIDEO, screen).open();
    builder().sendFrames(VIDEO, pictures(6)).firstTimestamp(0).sendStage(losing(1)).open();
    advance(1000);
    assertThat(shown).containsExactly(0, 1, 2, -3, 4, 5).inOrder();
    assertThat(receiver.statistics().count(Counter.FRAMES_DAMAGED)).isEqualTo(1);
  }

  @Test
  void aReceiverCanWaitForAKeyFrame() throws IOException {
    RtpSession receiver = builder().receiveFrames(VIDEO, screen).waitForKeyFrame().open();
    builder().sendFrames(VIDEO, pictures(12)).firstTimestamp(0).sendStage(losing(3)).open();
    advance(1000);
    assertThat(shown).containsExactly(0, 1, 2, 10, 11).inOrder();
    assertThat(receiver.statistics().count(Counter.FRAMES_SKIPPED)).isAtLeast(5);
  }

  @Test
  void parityRepairsEncryptedFrames() throws IOException {
    Supplier<String> key =
        () -> "a=crypto:" + Crypto.generate(1, CryptoSuite.AEAD_AES_128_GCM).valueWithKeys();
    MediaStream stream =
        stream(
            "a=group:FEC 1 2",
            "m=video 5004 RTP/SAVP 96",
            H264,
            "a=mid:1",
            key.get(),
            "m=application 5006 RTP/SAVP 97",
            "a=rtpmap:97 ulpfec/90000",
            "a=mid:2",
            key.get());
    RtpSession receiver = builder().receiveFrames(stream, screen).open();
    builder()
        .sendFrames(stream, pictures(50))
        .firstTimestamp(0)
        .impair(Impairments.seeded(2).drop(0.01))
        .open();
    advance(3000);
    assertThat(receiver.statistics().count(Fate.RECOVERED)).isAtLeast(5);
    assertThat(shown).isEqualTo(range(0, 50));
  }

  @Test
  void parityInsideRedLeavesNoHolesInFrames() throws IOException {
    MediaStream stream =
        stream(
            "m=video 5004 RTP/AVP 96 97 98",
            H264,
            "a=rtpmap:97 red/90000",
            "a=rtpmap:98 ulpfec/90000");
    builder().receiveFrames(stream, screen).listener(tap).open();
    builder().sendFrames(stream, pictures(12)).firstTimestamp(0).open();
    advance(1000);
    assertThat(seen.get(0).bytes().get(1)).isEqualTo(97);
    assertThat(shown).isEqualTo(range(0, 12));
  }

  @Test
  void framesCanBeGivenOneByOneAndANewSenderIsARestart() throws IOException {
    builder().receiveFrames(VIDEO, screen).open();
    for (int number : new int[] {0, 10}) {
      try (RtpSession sender = builder().sendFrames(VIDEO).firstTimestamp(0).open()) {
        assertThrows(EncodeException.class, () -> sender.sendFrame(ByteBuffer.allocate(9), 0));
        ByteBuffer reused = ByteBuffer.wrap(picture(number));
        sender.sendFrame(reused, 3600L * number);
        reused.put(new byte[reused.remaining()]);
        sender.sendFrame(ByteBuffer.wrap(picture(number + 1)), 3600L * (number + 1));
      }
      advance(1000);
    }
    assertThat(shown).containsExactly(0, 1, 10, 11).inOrder();
    assertThat(restarts).isEqualTo(1);
  }

  @Test
  void aFrameThatCannotBeSentIsTheSessionsFailure() throws IOException {
    RtpSession sender =
        builder()
            .sendFrames(stream("m=video 5004 RTP/AVP 96", "a=rtpmap:96 H264/90000"), pictures(1))
            .open();
    advance(100);
    assertThat(assertThrows(IOException.class, () -> sender.await(Duration.ZERO)))
        .hasMessageThat()
        .startsWith("cannot send frame 1 of the source: ");
  }

  @Test
  void rawVideoOutnumbersTheUsualJitterBuffer() throws IOException {
    MediaStream raw =
        stream(
            "m=video 5004 RTP/AVP 96",
            "a=rtpmap:96 raw/90000",
            "a=fmtp:96 sampling=YCbCr-4:2:2; width=1920; height=1080; depth=10; colorimetry=BT709-2");
    ByteBuffer picture = ByteBuffer.wrap(random(1920 * 1080 * 5 / 2));
    builder().receiveFrames(raw, frame -> shown.add(frame.data().mismatch(picture))).open();
    RtpSession sender =
        builder()
            .sendFrames(raw)
            .impair(Impairments.seeded(1).delay(0.01, Duration.ofMillis(25)))
            .open();
    for (int number = 0; number < 5; number++) {
      sender.sendFrame(picture, 1800L * number);
      advance(20);
    }
    advance(200);
    assertThat(shown).containsExactly(-1, -1, -1, -1, -1);
    assertThat(warnings).isEmpty();
  }

  @Test
  void framesCrossRealSocketsAndThreads() throws Exception {
    try (RtpSession receiver =
            RtpSession.builder().receiveFrames(VIDEO.at(at("127.0.0.1", 0)), screen).open();
        RtpSession sender =
            RtpSession.builder()
                .sendFrames(VIDEO.at(receiver.localAddress()), pictures(5))
                .firstTimestamp(0)
                .open()) {
      sender.await();
    }
    assertThat(shown).isEqualTo(range(0, 5));
  }
}
