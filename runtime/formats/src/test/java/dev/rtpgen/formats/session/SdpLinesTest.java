package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The lines of an SDP that change what a session does, or of which it warns. */
class SdpLinesTest extends SimulatedCall {
  private static final String PCMU = "m=audio 5004 RTP/AVP 0";

  private void call(MediaStream stream, int seconds) throws IOException {
    RtpSession receiver = builder().receive(stream, tape).listener(tap).open();
    RtpSession sender = builder().send(stream, Sources.of(new byte[8000 * seconds])).open();
    advance(1000.0 * seconds);
    sender.close();
    advance(1);
    receiver.close();
  }

  private long reports(boolean toReceiver) {
    return seen.stream()
        .filter(each -> each.isRtcp() && (each.to().getPort() == 5005) == toReceiver)
        .count();
  }

  @Test
  void aSourceFilterKeepsOtherSendersOut() throws IOException {
    for (String filter : List.of("incl IN IP4 * 127.0.0.1", "excl IN IP4 127.0.0.1 127.0.0.9")) {
      tape.bytes.reset();
      RtpSession session =
          builder().receive(stream(PCMU, "a=source-filter: " + filter), tape).open();
      for (int i = 0; i < 5; i++) {
        simulation.send(rtp(0, 9, i, 160L * i, filled(160, 9)), at("127.0.0.9", 6000), HERE);
        arrive(0, 160L * i, filled(160, 1));
        advance(20);
      }
      session.close();
      assertThat(tape.bytes.toByteArray()).isEqualTo(filled(800, 1));
      assertThat(session.statistics().count(Counter.EXCLUDED)).isEqualTo(5);
    }
    assertThat(warnings.get(0))
        .isEqualTo("dropping packets from 127.0.0.9:6000: a=source-filter excludes that sender");
  }

  @Test
  void noBandwidthMeansNoRtcp() throws IOException {
    call(stream(PCMU, "b=RS:0", "b=RR:0"), 30);
    assertThat(reports(true) + reports(false)).isEqualTo(0);
    assertThat(tape.bytes.size()).isEqualTo(240_000);
    call(stream(PCMU, "b=RR:0"), 30);
    assertThat(reports(true)).isAtLeast(5);
    assertThat(reports(false)).isEqualTo(0);
  }

  @Test
  void theSessionsBandwidthSpacesTheReports() throws IOException {
    // 5% of 1 kbit/s carries two reports of about 80 bytes in 26 s.
    call(stream("b=AS:1", PCMU), 260);
    assertThat(reports(true)).isAtMost(16);
    assertThat(reports(true)).isAtLeast(7);
  }

  @Test
  void anInactiveStreamCarriesOnlyRtcp() throws IOException {
    call(stream(PCMU, "a=inactive"), 10);
    assertThat(seen.stream().allMatch(Datagram::isRtcp)).isTrue();
    assertThat(reports(true)).isAtLeast(1);
    RtpSession session = builder().receive(stream(PCMU, "a=inactive"), tape).open();
    arrive(0, 0, new byte[160]);
    arrive(0, 160, new byte[160]);
    advance(100);
    assertThat(session.statistics().count(Counter.EXCLUDED)).isEqualTo(2);
    assertThat(tape.bytes.size()).isEqualTo(0);
    assertThat(warnings).hasSize(2);
  }

  @Test
  void anAnswerThatOnlySendsIsSentNothing() throws IOException {
    RtpSession session =
        builder()
            .receive(stream(PCMU), tape)
            .send(stream(PCMU, "a=sendonly").at(PEER), Sources.of(new byte[800]))
            .open();
    arrive(0, 0, new byte[160]);
    arrive(0, 160, new byte[160]);
    advance(200);
    assertThat(session.statistics().count(Counter.PACKETS_SENT)).isEqualTo(0);
    assertThat(tape.bytes.size()).isEqualTo(320);
  }

  @Test
  void whatIsNotHonouredIsTold() throws IOException {
    builder()
        .receive(
            stream(PCMU, "a=rtcp-xr:voip-metrics post-repair-loss-count", "a=rtcp-fb:* nack"), tape)
        .open();
    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0))
        .isEqualTo("a=rtcp-xr asks for voip-metrics, but this receiver sends no such blocks");
    assertThat(warnings.get(1)).startsWith("SDP line 4: a=rtcp-fb:* nack: ignored");
  }

  @Test
  void aFileHasNoTalkspurtToMark() throws IOException {
    call(stream(PCMU), 1);
    assertThat(seen.get(0).bytes().get(1)).isEqualTo(0);
  }

  @Test
  void anOutageOfSeventySecondsIsLossAndKeepsItsLength() throws IOException {
    RtpSession session = builder().receive(stream(PCMU), tape).open();
    for (int i = 0; i < 3600; i++) {
      sequence = i;
      if (i < 50 || i >= 3550) {
        arrive(0, 160L * i, new byte[160]);
      }
      advance(20);
    }
    session.close();
    assertThat(session.statistics().count(Counter.LOST)).isEqualTo(3500);
    assertThat(session.statistics().count(Counter.RESTARTS)).isEqualTo(0);
    assertThat(tape.bytes.size()).isEqualTo(3600 * 160);
  }
}
