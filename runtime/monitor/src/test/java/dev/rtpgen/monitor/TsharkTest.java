package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.MILLI;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.testing.Needs;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TsharkTest {
  @TempDir Path folder;

  @Test
  void itReadsASessionsBlocksWithTheValuesThatWereMeant() throws IOException {
    String xr = "pkt-loss-rle pkt-dup-rle pkt-rcpt-times stat-summary voip-metrics rcvr-rtt=all";
    Path file = folder.resolve("reports.pcap");
    try (Link link = new Link();
        PcapWriter writer = PcapWriter.create(file)) {
      RtpSession session = link.receiver(new Monitor(), Link.stream(Link.APTX, 5004, xr)).open();
      for (int i = 0; i < 64; i++) {
        for (int copy = Set.of(20, 21, 23).contains(i) ? 0 : i == 40 ? 2 : 1; copy > 0; copy--) {
          link.send(Sent.audio(65520, i).later(i == 1 ? 2 * MILLI : 0), 5004);
        }
      }
      String question = "80c90001 00000007 80cf0004 00000007 04000002 11112222 33334444";
      link.send(new Sent(Sent.hex(question), 750 * MILLI), 5005);
      link.advanceTo(1000 * MILLI);
      session.close();
      for (Sent report : link.reports) {
        writer.write(report.nanos(), Link.address(5005), Link.address(6005), report.buffer());
      }
    }

    List<String> lines =
        Run.peer("tshark", "-r", file.toString(), "-d", "udp.port==5005,rtcp", "-V", "-O", "rtcp")
            .out()
            .lines()
            .map(String::strip)
            .toList();

    // The first report stops before the first hole, and the one with BYE has the rest.
    String expected =
        """
        Timestamp: Feb  2, 2019 11:39:45.000000000 UTC
        Last RR timestamp: 572666675
        Delay since last RR timestamp: 16384
        Begin Sequence Number: 65520
        End Sequence Number: 4
        Lost Packets: 0
        Minimum Jitter: 0
        Maximum Jitter: 16
        Mean Jitter: 2
        Standard Deviation of Jitter: 5
        Chunk: 1 -- Length Run 1s, length: 20
        Seq: 65520, Receipt Time: 0
        Seq: 65521, Receipt Time: 96
        Seq: 65522, Receipt Time: 160
        Begin Sequence Number: 4
        End Sequence Number: 48
        Lost Packets: 3
        Duplicate Packets: 1
        Fraction lost: 12 / 256
        Fraction discarded: 0 / 256
        Burst Density: 192
        Gap Density: 0
        Burst Duration(ms): 40
        Gap Duration(ms): 300
        End System Delay(ms): 60
        Gmin: 16
        R Factor: Unavailable
        MOS - Listening Quality: Unavailable
        ..10 .... = Adaptive Jitter Buffer Algorithm: Non-Adaptive (2)
        Nominal Jitter Buffer Size: 60
        Maximum Jitter Buffer Size: 120
        Type: Loss Run Length Encoding Report Block (1)
        Chunk: 1 -- Bit Vector 0x17ff
        Chunk: 2 -- Length Run 1s, length: 29
        Type: Duplicate Run Length Encoding Report Block (2)
        Chunk: 1 -- Length Run 1s, length: 20
        Chunk: 2 -- Bit Vector 0x3fff
        Chunk: 3 -- Length Run 1s, length: 9
        Seq: 6, Receipt Time: 1760
        Seq: 8, Receipt Time: 1920
        """;
    assertThat(lines).containsAtLeastElementsIn(expected.lines().toList()).inOrder();
    assertThat(String.join("\n", lines)).doesNotContain("Malformed");
  }

  @Test
  void continuityErrorsAgreeOnOrdinaryFiles() throws IOException {
    assertThat(ours("ts-continuity-024.ts")).containsExactly(11, 21).inOrder();
    assertThat(theirs("ts-continuity-024.ts")).containsExactly(11, 21).inOrder();
    assertThat(ours("ts-h264-bars.ts")).isEmpty();
    assertThat(theirs("ts-h264-bars.ts")).isEmpty();
  }

  /**
   * By ISO/IEC 13818-1, sections 2.4.3.3 and 2.4.3.5: packet 3 jumps with the discontinuity
   * indicator, which is allowed; packet 10 is a third copy, which RFC 6990 counts; and packet 21
   * raises the counter without a payload, which is not allowed.
   */
  @Test
  void tsharkIgnoresTheIndicatorThirdCopiesAndMissingPayloads() throws IOException {
    assertThat(theirs("ts-continuity-041.ts")).containsExactly(3, 12);
    assertThat(ours("ts-continuity-041.ts")).containsExactly(10, 12, 21);
  }

  /**
   * The counter of this file never moves. tshark takes each packet for a duplicate, but that is
   * only the second of two packets with the same bytes (section 2.4.3.3).
   */
  @Test
  void aCounterThatStandsStillIsAnErrorButForTrueDuplicates() throws IOException {
    ByteBuffer file = read("ts-continuity-049.ts");
    List<Integer> expected = new ArrayList<>();
    int copies = 1;
    for (int at = 188; at < file.limit(); at += 188) {
      assertThat(file.get(at + 3) & 15).isEqualTo(15);
      copies = file.slice(at, 188).equals(file.slice(at - 188, 188)) ? copies + 1 : 1;
      if (copies != 2) {
        expected.add(at / 188 + 1);
      }
    }

    assertThat(theirs("ts-continuity-049.ts")).isEmpty();
    assertThat(ours("ts-continuity-049.ts")).isEqualTo(expected);
  }

  private static ByteBuffer read(String name) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(Needs.corpus("captures/" + name)));
  }

  /** The numbers of the packets at which the count goes up. */
  private static List<Integer> ours(String name) throws IOException {
    ByteBuffer file = read(name);
    TransportStreamMonitor monitor = new TransportStreamMonitor(Thresholds.DEFAULT);
    List<Integer> numbers = new ArrayList<>();
    for (int at = 0; at < file.limit(); at += 188) {
      monitor.packets(file.slice(at, 188));
      if (monitor.count(TsFault.CONTINUITY) > numbers.size()) {
        numbers.add(at / 188 + 1);
      }
    }
    return numbers;
  }

  private static List<Integer> theirs(String name) {
    String file = Needs.corpus("captures/" + name).toString();
    return Run.peer(
            "tshark", "-r", file, "-Y", "mp2t.cc.drop", "-T", "fields", "-e", "frame.number")
        .out()
        .lines()
        .map(Integer::valueOf)
        .toList();
  }
}
