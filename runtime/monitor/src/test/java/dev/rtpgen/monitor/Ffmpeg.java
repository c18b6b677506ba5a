package dev.rtpgen.monitor;

import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Records what ffmpeg sends to a port on loopback. */
final class Ffmpeg {
  static final String VIDEO = "-f lavfi -i testsrc2=size=176x144:rate=25 ";
  static final String AUDIO = "-f lavfi -i sine=sample_rate=8000 ";

  private Ffmpeg() {}

  static void run(String arguments) {
    Run.peer("ffmpeg", ("-v error -nostdin " + arguments).split(" ", -1));
  }

  /** In the arguments, {@code TARGET} becomes the address that gets both RTP and RTCP. */
  @SuppressWarnings("AddressSelection") // It is a literal.
  static List<Sent> record(String arguments) throws IOException {
    List<Sent> received = new ArrayList<>();
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      socket.setReceiveBufferSize(4 << 20);
      socket.setSoTimeout(100);
      String target = "rtp://127.0.0.1:P?rtcpport=P".replace("P", "" + socket.getLocalPort());
      CompletableFuture<Void> sender =
          CompletableFuture.runAsync(() -> run(arguments.replace("TARGET", target)));
      DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
      while (true) {
        boolean wasDone = sender.isDone();
        try {
          socket.receive(packet);
          received.add(
              new Sent(Arrays.copyOf(packet.getData(), packet.getLength()), System.nanoTime()));
        } catch (SocketTimeoutException e) {
          if (wasDone) {
            sender.join();
            return received;
          }
        }
      }
    }
  }

  /** The RTP alone, evenly spaced, so that no result depends on this machine's load. */
  static List<Sent> recordRtp(String arguments) throws IOException {
    List<Sent> paced = new ArrayList<>();
    for (Sent sent : record(arguments)) {
      if (!sent.isRtcp()) {
        paced.add(new Sent(sent.bytes(), 5 * Sent.MILLI * paced.size()));
      }
    }
    return paced;
  }
}
