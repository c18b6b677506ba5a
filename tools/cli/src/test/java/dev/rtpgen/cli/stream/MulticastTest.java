package dev.rtpgen.cli.stream;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a namespace, with IPv4 groups on loopback and IPv6 ones on a virtual cable. */
public class MulticastTest {
  private static final String NETWORK =
      """
      ip link set lo multicast on
      ip route add 239.0.0.0/8 dev lo
      ip link add near type veth peer name far
      ip address add fd00::1/64 dev near nodad
      ip link set near up
      ip link set far up
      ip -6 route add multicast ff00::/8 dev near table local metric 1
      """;

  @Test
  void everyReceiverOfAGroupGetsItsStreamAndNoOther(@TempDir Path folder) throws Exception {
    List<String> command =
        Child.java(MulticastTest.class, "239.1.2.3 239.1.2.4 ff15::123 ff15::124");
    try (Child child = new Child(folder, Map.of(), Child.inNamespace(NETWORK, command))) {
      child.expectExit(0);
      assertThat(child.out().lines().toList())
          .containsExactly("239.1.2.3", "239.1.2.3", "::1", "ff15::123", "ff15::123");
    }
  }

  /** Takes pairs of groups: one to send to, and one that must stay silent. */
  public static void main(String[] groups) throws Exception {
    try (SessionLoop loop = SessionLoop.start()) {
      for (int i = 0; i < groups.length; i += 2) {
        RtpSession other = receiver(loop, stream(groups[i + 1]));
        send(loop, groups[i], 2);
        assertThat(other.statistics().toString()).doesNotContain("RECEIVED");
        other.close();
      }
      send(loop, "::1", 1);
    }
  }

  private static MediaStream stream(String address) {
    String connection = address.contains(":") ? "IP6 " + address : "IP4 " + address + "/1";
    return MediaStream.parse(
        "c=IN "
            + connection
            + "\nm=audio 5004 RTP/AVP 96\na=rtpmap:96 aptx/48000/2\n"
            + "a=fmtp:96 variant=standard; bitresolution=16");
  }

  private static RtpSession receiver(SessionLoop loop, MediaStream stream) throws Exception {
    return RtpSession.builder().loop(loop).receive(stream, units -> {}).open();
  }

  private static void send(SessionLoop loop, String address, int receivers) throws Exception {
    MediaStream stream = stream(address);
    RtpSession[] listening = new RtpSession[receivers];
    for (int i = 0; i < receivers; i++) {
      listening[i] = receiver(loop, stream);
    }
    try (RtpSession sender =
        RtpSession.builder().loop(loop).send(stream, Sources.of(new byte[192 * 25])).open()) {
      sender.await();
    }
    for (RtpSession receiver : listening) {
      while (receiver.statistics().count(Counter.RTCP_RECEIVED) == 0
          || receiver.statistics().count(Fate.DELIVERED) < 25) {
        Thread.sleep(5);
      }
      receiver.close();
      assertThat(receiver.statistics().count(Counter.BYTES_RECEIVED)).isEqualTo(192 * 25);
      assertThat(receiver.statistics().count(Counter.SSRC_CHANGES)).isEqualTo(0);
      System.out.println(address);
    }
  }
}
