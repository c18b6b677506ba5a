package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.session.Codecs;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.KeyPress;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralFormatsTest extends SimulatedCall {
  private static final MediaStream CALL =
      stream(
          "m=audio 5004 RTP/AVP 0 8 96 97 101",
          "a=rtpmap:96 L16/16000",
          "a=rtpmap:97 mystery/8000",
          "a=rtpmap:101 telephone-event/8000");

  private final List<String> heard = new ArrayList<>();

  /** Notes each switch with the number of bytes before it. */
  private final Tape follower =
      new Tape() {
        @Override
        public boolean canSwitchTo(Payload<?> format) {
          return true;
        }

        @Override
        public void switchTo(Payload<?> format) {
          heard.add(format.encoding() + " at " + bytes.size());
        }
      };

  private void speak(int type, long timestamp, int ticks, int bytes, int packets) {
    for (int i = 0; i < packets; i++) {
      arrive(type, timestamp + (long) ticks * i, filled(bytes, type + 1));
      advance(20);
    }
  }

  @Test
  void aSinkFollowsEachSwitchAndKeepsTime() throws IOException {
    RtpSession session = builder().receive(CALL, follower).open();
    speak(8, 0, 160, 160, 50);
    sequence++;
    advance(20);
    speak(0, 8160, 160, 160, 50);
    // At another clock rate the timestamp may go anywhere, so the 200 ms are known by arrival.
    advance(200);
    speak(96, 900_000, 320, 640, 50);
    session.close();
    assertThat(heard).containsExactly("PCMA at 0", "PCMU at 8160", "L16 at 17760").inOrder();
    assertThat(follower.bytes.size()).isEqualTo(17_760 + 32_000);
    assertThat(follower.bytes.toByteArray()[8000]).isEqualTo((byte) 0xd5);
    assertThat(session.statistics().count(Counter.FORMAT_SWITCHES)).isEqualTo(3);
    assertThat(session.statistics().maxJitterMillis()).isEqualTo(0);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aSinkThatCannotFollowGetsAWarningACountAndAGap() throws IOException {
    RtpSession session = builder().receive(CALL, tape).open();
    speak(0, 0, 160, 160, 10);
    speak(8, 1600, 160, 160, 10);
    speak(97, 3200, 160, 33, 10);
    speak(0, 4800, 160, 160, 10);
    session.close();
    assertThat(tape.bytes.size()).isEqualTo(6400);
    assertThat(session.statistics().count(Counter.UNSUPPORTED_FORMAT)).isEqualTo(20);
    assertThat(warnings)
        .containsExactly(
            "dropping the packets of PCMA/8000 (payload type 8): the sink cannot switch to that format",
            "dropping the packets of mystery/8000 (payload type 97): no usable format has that name");
  }

  @Test
  void aWavFileFollowsFromPcmuToOpusAndBack(@TempDir Path folder) throws IOException {
    Needs.program("ffmpeg");
    MediaStream call = stream("m=audio 5004 RTP/AVP 111 0", "a=rtpmap:111 opus/48000/2");
    Path wav = folder.resolve("call.wav");
    RtpSession session =
        builder().receive(call, Codecs.decode(call, Sinks.wav(wav, Codecs.pcmFormat(call)))).open();
    speak(0, 0, 160, 160, 50);
    advance(200);
    for (int i = 0; i < 50; i++) {
      // 20 ms of silence, as libopus codes it.
      arrive(111, 500_000 + 960L * i, HexFormat.of().parseHex("f8fffe"));
      advance(20);
    }
    advance(300);
    speak(0, 90_000, 160, 160, 50);
    session.close();
    assertThat(Files.size(wav) / 16.0).isWithin(30).of(3500);
    assertThat(session.statistics().count(Counter.FRAMES_RECEIVED)).isEqualTo(50);
    assertThat(warnings).isEmpty();
  }

  @Test
  void framesThatTheSinkRefusesAreOneGap() throws IOException {
    RtpSession session = builder().receive(stream("m=audio 5004 RTP/AVP 0 18"), tape).open();
    speak(0, 0, 160, 160, 10);
    advance(200);
    speak(18, 3200, 160, 20, 10);
    speak(0, 4800, 160, 160, 10);
    session.close();
    assertThat(tape.bytes.size()).isEqualTo(6400);
    assertThat(session.statistics().count(Counter.UNSUPPORTED_FORMAT)).isEqualTo(10);
  }

  private void event(long timestamp, String... payloads) {
    for (String payload : payloads) {
      arrive(101, timestamp, HexFormat.of().parseHex(payload));
      advance(50);
    }
  }

  @Test
  void eachKeyPressIsHandedOverOnce() throws IOException {
    SessionListener keys =
        new SessionListener() {
          @Override
          public void keyPress(KeyPress press) {
            heard.add(press.key() + " " + press.duration().toMillis() + " -" + press.volume());
          }
        };
    builder().receive(CALL, tape).listener(keys).open();
    // RFC 4733, table 5: 9, 1, 1. The second key's last packets are lost.
    event(0, "09140190", "09140320", "09940640", "09940640", "09940640");
    event(7040, "01140190", "01140320");
    event(11_200, "01140190", "019406e0", "019406e0");
    event(20_000, "0b0affff");
    event(85_535, "0b0a0001", "0b8a0191");
    event(90_000, "0a8a01900c8a0320", "0a8a01900c8a0320");
    event(99_000, "050a0190");
    advance(2000);
    assertThat(heard)
        .containsExactly(
            "9 200 -20",
            "1 100 -20",
            "1 220 -20",
            "# 8242 -10",
            "* 50 -10",
            "A 100 -10",
            "5 50 -10")
        .inOrder();
    assertThat(warnings).isEmpty();
  }

  private List<String> warningsFor(String declared, int bytes, int ticks, double millis)
      throws IOException {
    warnings.clear();
    RtpSession session =
        builder()
            .receive(stream("m=audio 5004 RTP/AVP 96", "a=rtpmap:96 " + declared), tape)
            .open();
    Random jitter = new Random(1);
    for (int i = 0; i * millis < 3500; i++) {
      double late = millis * jitter.nextDouble();
      advance(late);
      arrive(96, (long) ticks * i, new byte[bytes]);
      advance(millis - late);
    }
    session.close();
    return warnings.stream().filter(warning -> warning.contains("fit")).toList();
  }

  @Test
  void aWrongDeclarationIsToldWithWhatWouldFit() throws IOException {
    assertThat(warningsFor("L16/48000/2", 288, 48, 1))
        .containsExactly(
            "the packets do not fit L16/48000/2: 288 bytes of payload advance the timestamp by 48, where that format has 192 bytes; L24/48000/2 or L16/48000/3 would fit");
    assertThat(warningsFor("L24/48000/8", 288, 48, 1).get(0)).endsWith("; L24/48000/2 would fit");
    assertThat(warningsFor("L24/48000/2", 176, 44, 1).get(0)).endsWith("; L16/48000/2 would fit");
    assertThat(
            warningsFor("aptx/48000/2\na=fmtp:96 variant=enhanced; bitresolution=16", 288, 192, 4)
                .get(0))
        .contains("bitresolution=24");
    assertThat(warningsFor("L16/44100/2", 960, 240, 5))
        .containsExactly(
            "the packets do not fit L16/44100/2: their timestamps advance by about 48000 a second; L16/48000/2 would fit");
    assertThat(warningsFor("L16/48000/2", 960, 240, 5)).isEmpty();
  }
}
