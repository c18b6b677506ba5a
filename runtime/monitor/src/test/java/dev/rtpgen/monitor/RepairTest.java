package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.all;

import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.Impairments;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.Statistics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The summary has the loss before repair, and the VoIP metrics have what is left after it. */
class RepairTest {
  private static final int PACKETS = 2000;
  private static final String START =
      "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\na=rtcp-xr:stat-summary voip-metrics\n";

  @Test
  void withRedundancy() throws IOException {
    check("m=audio 5004 RTP/AVP 96 0\na=rtpmap:96 red/8000\na=fmtp:96 0/0\n");
  }

  @Test
  void withParityInItsOwnStream() throws IOException {
    check(
        """
        a=group:FEC 1 2
        m=audio 5004 RTP/AVP 0
        a=mid:1
        m=application 5006 RTP/AVP 97
        a=rtpmap:97 ulpfec/8000
        a=mid:2
        """);
  }

  private static void check(String media) throws IOException {
    MediaStream stream = MediaStream.parse(START + media);
    try (Link link = new Link()) {
      RtpSession receiver = link.receiver(new Monitor(), stream).open();
      RtpSession sender =
          link.builder().sendPackets(stream).impair(Impairments.seeded(1).drop(0.1)).open();
      for (int i = 0; i < PACKETS; i++) {
        sender.send(ByteBuffer.allocate(80), 80L * i, false);
        link.advanceTo(10 * MILLI * (i + 1));
      }
      receiver.close();

      Statistics counted = receiver.statistics();
      long missing = counted.count(Counter.MISSING);
      long left = missing - counted.count(Fate.RECOVERED);
      List<StatisticsSummary> before = all(StatisticsSummary.class, link.blocks());
      List<VoipMetrics> after = all(VoipMetrics.class, link.blocks());
      assertThat(left).isLessThan(missing / 2);
      assertThat(before.stream().mapToLong(StatisticsSummary::lostPackets).sum())
          .isEqualTo(missing);
      assertThat(after.get(after.size() - 1).lossRate()).isEqualTo(256 * left / PACKETS);
    }
  }
}
