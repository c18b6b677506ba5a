package dev.rtpgen.rtp.session;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.rtp.session.Pulses.RTCP;
import static dev.rtpgen.rtp.session.Pulses.address;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.rtp.Goodbye;
import dev.rtpgen.rtp.ReceiverReferenceTime;
import dev.rtpgen.rtp.ReceiverReport;
import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.RtcpCompound;
import dev.rtpgen.rtp.RtcpPacket;
import dev.rtpgen.rtp.SenderReport;
import dev.rtpgen.rtp.XrBlock;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RtcpTest extends Simulated {
  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private SessionBuilder sender(int units, String... sdp) {
    return builder().send(Pulses.stream(sdp), Pulses.source(units)).sendFrom(address(6000)).ssrc(7);
  }

  private static LongSummaryStatistics intervalMillis(List<Tap.Seen> reports) {
    return IntStream.range(1, reports.size())
        .mapToLong(i -> (reports.get(i).nanos() - reports.get(i - 1).nanos()) / 1_000_000)
        .summaryStatistics();
  }

  @Test
  void reportsComeEveryFiveSecondsOnAverage() throws IOException {
    sender(0).listener(tap).open();
    advance(3_600_000);
    List<Tap.Seen> reports = tap.rtcpTo(RTCP);
    assertThat(reports.get(0).nanos() - START_NANOS).isWithin(1_027_000_000L).of(2_052_000_000L);
    assertThat(intervalMillis(reports).getAverage()).isWithin(150).of(5000);
    assertThat(intervalMillis(reports).getMin()).isAtLeast(2052);
    assertThat(intervalMillis(reports).getMax()).isAtMost(6157);
  }

  @Test
  void aLargeGroupSharesFivePercentOfTheBandwidth() throws IOException {
    MediaStream group = Pulses.stream("c=IN IP4 239.1.1.1/4", "b=AS:16");
    RtpSession first = builder().receive(group, units -> {}).listener(tap).open();
    for (int i = 1; i < 40; i++) {
      builder().receive(group, units -> {}).open();
    }
    advance(1_200_000);
    assertThat(first.statistics().members()).isEqualTo(39);
    assertThat(first.statistics().count(Counter.SSRC_CHANGES)).isEqualTo(0);
    long bytes =
        tap.rtcpTo(new InetSocketAddress("239.1.1.1", 5005)).stream()
            .mapToLong(seen -> seen.bytes().length + 28)
            .sum();
    // Receivers have three quarters of it. The tap sees its own session's reports twice.
    assertThat(bytes / 1200.0 * 40 / 41).isWithin(5).of(16_000 / 8.0 * 0.05 * 0.75);
  }

  @Test
  void aSenderReportTiesTheTimestampToTheTimeOfDay() throws IOException {
    sender(10_000).firstTimestamp(1000).listener(tap).open();
    advance(3100);
    Tap.Seen seen = tap.rtcpTo(RTCP).get(0);
    SenderReport report = (SenderReport) seen.rtcp().get(0);
    double seconds = (seen.nanos() - START_NANOS) / 1e9;
    assertThat(report.ntpSeconds() - 0xe000_0000L + report.ntpFraction() / 0x1p32)
        .isWithin(1e-8)
        .of(seconds);
    assertThat(report.rtpTimestamp()).isEqualTo(1000 + (long) (seconds * 8000));
    assertThat(report.packetCount()).isEqualTo(1 + (long) (seconds * 250));
    assertThat(report.octetCount()).isEqualTo(16 * report.packetCount());
    assertThat(RtcpCompound.validate(seen.bytes())).isEmpty();
  }

  @Test
  void aSenderThatHasStoppedSendsReceiverReports() throws IOException {
    sender(100).listener(tap).open();
    advance(30_000);
    List<Tap.Seen> reports = tap.rtcpTo(RTCP);
    assertThat(reports.get(0).rtcp().get(0)).isInstanceOf(SenderReport.class);
    assertThat(reports.get(reports.size() - 1).rtcp().get(0)).isInstanceOf(ReceiverReport.class);
  }

  @Test
  void aReceiverReportsBackToWhereTheSenderReportCameFrom() throws IOException {
    builder().receive(Pulses.stream(), sink).listener(tap).open();
    for (int n : new int[] {65534, 65535, 65537}) {
      simulation.send(Pulses.rtp(96, 7, n, 0, 1), address(6000), Pulses.RTP);
    }
    simulation.send(
        hex("80c80006 00000007 b44db705 20000000 00000000 00000000 00000000"), address(7777), RTCP);
    advance(3100);
    Tap.Seen seen = tap.rtcpTo(address(7777)).get(0);
    long waited = (seen.nanos() - START_NANOS) * 65536 / 1_000_000_000;
    assertThat(((ReceiverReport) seen.rtcp().get(0)).reports())
        .containsExactly(new ReceptionReport(7, 64, 1, 65537, 0, 0xb7052000L, waited));
  }

  @Test
  void theRoundTripIsThatOfTheExampleInSection641() throws IOException {
    RtpSession session = sender(0).open();
    advance(0xb710L * 1000 + 500);
    simulation.send(
        hex("81c90007 00000009 00000007 00000000 00000000 00000000 b7052000 00054000"),
        address(5005),
        address(6001));
    advance(0);
    assertThat(session.statistics().roundTrip()).hasValue(Duration.ofMillis(6125));
  }

  @Test
  void multiplexedSessionsHearEachOtherAndSayGoodbye() throws IOException {
    List<String> events = new ArrayList<>();
    SessionListener listener =
        new SessionListener() {
          @Override
          public void cname(long ssrc, String cname) {
            events.add(ssrc + " is " + cname);
          }

          @Override
          public void senderReport(SenderReport report, long arrivalNanos) {
            events.add("report");
          }

          @Override
          public void goodbye(long ssrc, String reason) {
            events.add(ssrc + " left");
          }
        };
    RtpSession receiver =
        builder().receive(Pulses.stream("a=rtcp-mux"), sink).listener(listener).open();
    RtpSession sender = sender(20_000, "a=rtcp-mux").cname("studio").listener(tap).open();
    advance(20_000);
    assertThat(sender.statistics().roundTrip().orElseThrow()).isLessThan(Duration.ofNanos(20_000));
    sender.close();
    advance(100);
    assertThat(events).containsAtLeast("report", "7 is studio", "7 left").inOrder();
    assertThat(tap.rtcpTo(RTCP)).isEmpty();
    assertThat(sink.bytes.toByteArray()).isEqualTo(Pulses.counting(20_000));
    assertThat(receiver.statistics().members()).isEqualTo(0);
  }

  @Test
  void aCallHasOneSessionAtEachEndAndMultiplexesOnlyIfBothDo() throws IOException {
    MediaStream near = Pulses.stream("a=rtcp-mux").at(address(6000));
    MediaStream far = Pulses.stream("a=rtcp:7001");
    Recording theirs = new Recording();
    RtpSession one =
        builder().receive(near, sink).send(far, Pulses.source(20_000)).listener(tap).open();
    RtpSession other = builder().receive(far, theirs).send(near, Pulses.source(21_000)).open();
    advance(22_000);
    assertThat(theirs.bytes.toByteArray()).isEqualTo(Pulses.counting(20_000));
    assertThat(sink.bytes.toByteArray()).isEqualTo(Pulses.counting(21_000));
    SenderReport report = (SenderReport) tap.rtcpTo(address(7001)).get(0).rtcp().get(0);
    assertThat(report.reports().get(0).ssrc()).isEqualTo(other.ssrc());
    assertThat(tap.rtcpTo(address(6001))).isNotEmpty();
    assertThat(one.statistics().roundTrip()).isPresent();
    assertThat(other.statistics().roundTrip()).isPresent();
  }

  @Test
  void aStreamOfOnePacketIsValidatedByItsCname() throws IOException {
    builder().receive(Pulses.stream(), sink).open();
    for (long ssrc : new long[] {7, 8}) {
      RtpSession sender = sender(2).ssrc(ssrc).open();
      advance(10);
      sender.close();
      advance(100);
    }
    assertThat(sink.units()).containsExactly(1, 2, 1, 2).inOrder();
  }

  @Test
  void whoSentNothingSaysNoGoodbye() throws IOException {
    sender(0).listener(tap).open().close();
    assertThat(tap.rtcpTo(RTCP)).isEmpty();
  }

  @Test
  void aSilentMemberTimesOut() throws IOException {
    RtpSession session = sender(0).open();
    simulation.send(hex("80c90001 00000009 81ca0002 00000009 01016100"), RTCP, address(6001));
    advance(24_000);
    assertThat(session.statistics().members()).isEqualTo(1);
    advance(8000);
    assertThat(session.statistics().members()).isEqualTo(0);
  }

  @Test
  void aCollisionChangesTheSsrcOnceAndTheReceiverLosesNothing() throws IOException {
    builder().receive(Pulses.stream(), sink).open();
    RtpSession sender = sender(1000).listener(tap).open();
    advance(100);
    simulation.send(Pulses.rtp(96, 7, 1, 0, 1), address(7000), address(6000));
    advance(100);
    long changed = sender.ssrc();
    assertThat(changed).isNotEqualTo(7);
    List<RtcpPacket> farewell = tap.rtcpTo(RTCP).get(0).rtcp();
    assertThat(((Goodbye) farewell.get(2)).sources()).containsExactly(7L);

    simulation.send(Pulses.rtp(96, changed, 2, 0, 1), address(7000), address(6000));
    advance(1000);
    assertThat(sender.ssrc()).isEqualTo(changed);
    assertThat(sender.statistics().count(Fate.COLLISION)).isEqualTo(1);
    assertThat(sink.bytes.toByteArray()).isEqualTo(Pulses.counting(1000));
  }

  @Test
  void twoMembersOfAGroupWithOneSsrcPart() throws IOException {
    MediaStream group = Pulses.stream("c=IN IP4 239.1.1.1/4");
    RtpSession one = builder().receive(group, sink).ssrc(7).open();
    RtpSession other = builder().receive(group, sink).ssrc(7).open();
    advance(60_000);
    assertThat(one.ssrc()).isNotEqualTo(other.ssrc());
    assertThat(warnings.size()).isAtMost(2);
  }

  @Test
  void xrBlocksTravelWithinTheirBudget() throws IOException {
    List<XrBlock> heard = new ArrayList<>();
    SessionListener listener =
        new SessionListener() {
          @Override
          public void extendedReport(long reporter, XrBlock block, long arrivalNanos) {
            heard.add(block);
          }
        };
    builder().receive(Pulses.stream(), sink).listener(listener).open();
    XrBlock time = new ReceiverReferenceTime(1, 2);
    XrSupplier supplier =
        (budget, now) ->
            List.of(time, new XrBlock.Unknown(99, 0, Bytes.of(new byte[budget - 16])), time);
    sender(10_000).extendedReports(supplier).listener(tap).open();
    advance(3100);
    assertThat(tap.rtcpTo(RTCP).get(0).bytes()).hasLength(1500 - 28);
    assertThat(heard).hasSize(2);
    assertThat(heard.get(0)).isEqualTo(time);
    assertThat(warnings)
        .containsExactly(
            "the XR block ReceiverReferenceTime is left out: it takes 12 bytes, and the MTU leaves 0");
  }
}
