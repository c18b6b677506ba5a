package dev.rtpgen.cli.inspect;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.cli.inspect.Call.PCMA;
import static dev.rtpgen.cli.inspect.Call.pcma;
import static dev.rtpgen.cli.inspect.Call.u16;
import static dev.rtpgen.cli.inspect.Call.u32;

import dev.rtpgen.cli.Cli;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Every packet goes to a loopback socket of the test's own. */
class ReplayCommandTest {
  @Test
  void packetsArriveUnchangedInTheOrderOfTheCaptureAndNoSooner() throws Exception {
    Call call = new Call().signal(PCMA);
    List<String> expected = new ArrayList<>();
    for (int n : new int[] {0, 1, 3, 2, 2, 6}) {
      expected.add(pcma(n));
      call.at(100.0 * expected.size())
          .udp(pcma(n))
          .udp(6000, 6000, "8000" + u16(n) + u32(160L * n) + "00000007" + "ff".repeat(160));
    }
    expected.add("80c9000111110001");
    call.udp("80c9000111110001").udp(5005, 5005, "80c9000111110001");
    try (DatagramSocket socket =
        new DatagramSocket(0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      socket.setSoTimeout(20_000);
      long start = System.nanoTime();
      CompletableFuture<Cli> run =
          CompletableFuture.supplyAsync(
              () ->
                  call.run(
                      "replay",
                      "--to",
                      "127.0.0.1:" + socket.getLocalPort(),
                      "--ssrc",
                      "0x11110001"));
      for (int i = 0; i < expected.size(); i++) {
        DatagramPacket packet = new DatagramPacket(new byte[999], 999);
        socket.receive(packet);
        assertThat(HexFormat.of().formatHex(packet.getData(), 0, packet.getLength()))
            .isEqualTo(expected.get(i));
        assertThat(System.nanoTime() - start).isAtLeast(100_000_000L * Math.min(i, 5));
      }
      assertThat(run.get().out()).startsWith("sent 7 packets to 127.0.0.1:");
      assertThat(run.get().out()).doesNotContainMatch(" in 0\\.[0-4]");
      assertThat(run.get().err()).contains("left out 1 RTCP datagram");
      assertThat(
              call.run("replay", "--to", "127.0.0.1:" + socket.getLocalPort(), "--ssrc", "9").err())
          .contains("no stream has the SSRC 0x00000009; the capture has 0x11110001, 0x00000007");
    }
  }

  @Test
  void thereIsNoDefaultAddressOrPort() {
    Call empty = new Call();
    assertThat(empty.run("replay").err()).contains("--to");
    assertThat(empty.run("replay", "--to", "127.0.0.1").err()).contains("--to needs a port");
  }
}
