package dev.rtpgen.rtp.session;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.rtp.io.Gap;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sinks;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.testing.Run;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real sockets and threads, on loopback. */
@Timeout(60)
class SocketsTest {
  private static final MediaStream ANY_PORT = Pulses.stream().at(Pulses.address(0));

  @TempDir Path folder;
  private final Recording sink = new Recording();

  private static List<Thread> threads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(t -> t.getName().startsWith("rtpgen"))
        .toList();
  }

  @AfterEach
  void noThreadOutlivesClose() {
    assertThat(threads()).isEmpty();
  }

  private static void until(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(2);
    }
  }

  private static void untilDelivered(RtpSession receiver, long packets)
      throws InterruptedException {
    until(() -> receiver.statistics().count(Fate.DELIVERED) >= packets);
  }

  private static MediaStream to(RtpSession receiver) {
    return Pulses.stream().at(receiver.localAddress());
  }

  @Test
  void aFifoGoesToAFileAndThePortsAreFreeAfterwards() throws Exception {
    Path fifo = folder.resolve("fifo");
    Path out = folder.resolve("out");
    Run.peer("mkfifo", fifo.toString());
    InetSocketAddress address;
    try (SessionLoop loop = SessionLoop.start()) {
      try (RtpSession receiver =
              RtpSession.builder().loop(loop).receive(ANY_PORT, Sinks.file(out)).open();
          RtpSession sender = RtpSession.builder().send(to(receiver), Sources.file(fifo)).open()) {
        address = receiver.localAddress();
        Files.write(fifo, Pulses.counting(200));
        sender.await();
        untilDelivered(receiver, 50);
      }
      new DatagramSocket(address).close();
      new DatagramSocket(Pulses.address(address.getPort() + 1)).close();
    }
    assertThat(Files.readAllBytes(out)).isEqualTo(Pulses.counting(200));
  }

  @Test
  void closingEndsTheWaitForAFifosOtherEnd() throws IOException {
    Path fifo = folder.resolve("fifo");
    Run.peer("mkfifo", fifo.toString());
    RtpSession session = RtpSession.builder().send(Pulses.stream(), Sources.file(fifo)).open();
    assertThat(threads()).hasSize(2);
    session.close();
  }

  @Test
  void aBusyPortIsNamedAndSpoilsNoFile() throws IOException {
    Path out = Files.writeString(folder.resolve("out"), "yesterday");
    try (DatagramSocket other = new DatagramSocket(Pulses.address(0))) {
      MediaStream busy = Pulses.stream().at(Pulses.address(other.getLocalPort()));
      assertThat(
              assertThrows(
                  IOException.class,
                  () -> RtpSession.builder().receive(busy, Sinks.file(out)).open()))
          .hasMessageThat()
          .startsWith("cannot bind 127.0.0.1:" + other.getLocalPort() + ": the port is busy");
    }
    assertThat(Files.readString(out)).isEqualTo("yesterday");
  }

  @Test
  void twoHundredStreamsShareOneThread() throws Exception {
    List<Recording> sinks = new ArrayList<>();
    try (SessionLoop loop = SessionLoop.start()) {
      List<RtpSession> receivers = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        sinks.add(new Recording());
        receivers.add(RtpSession.builder().loop(loop).receive(ANY_PORT, sinks.get(i)).open());
      }
      for (RtpSession receiver : receivers) {
        RtpSession.builder().loop(loop).send(to(receiver), Pulses.source(400)).open();
      }
      assertThat(threads()).hasSize(1);
      for (RtpSession receiver : receivers) {
        untilDelivered(receiver, 100);
      }
    }
    sinks.forEach(one -> assertThat(one.bytes.toByteArray()).isEqualTo(Pulses.counting(400)));
  }

  @Test
  void oneSessionsFailureLeavesTheOthersOnItsLoopAlone() throws Exception {
    try (SessionLoop loop = SessionLoop.start()) {
      RtpSession failing =
          RtpSession.builder()
              .loop(loop)
              .receive(ANY_PORT, Sinks.file(Path.of("/dev/full")))
              .open();
      RtpSession healthy = RtpSession.builder().loop(loop).receive(ANY_PORT, sink).open();
      RtpSession.builder().loop(loop).send(to(failing), Pulses.source(40)).open();
      RtpSession.builder().loop(loop).send(to(healthy), Pulses.source(200)).open();
      assertThat(assertThrows(IOException.class, failing::await))
          .hasMessageThat()
          .contains("the disk is full");
      untilDelivered(healthy, 50);
    }
    assertThat(sink.bytes.toByteArray()).isEqualTo(Pulses.counting(200));
  }

  /** Sends in batches that no socket buffer overflows with, faster than real time. */
  private static void pour(
      RtpSession sender, RtpSession receiver, int first, int packets, int bytes)
      throws InterruptedException {
    for (int i = first; i < first + packets; i++) {
      sender.send(ByteBuffer.allocate(bytes), 2L * bytes * i, false);
      if (i % 50 == 49) {
        untilDelivered(receiver, i + 1);
      }
    }
  }

  @Test
  void aSlowSinkIsToldWhatItMissed() throws Exception {
    Semaphore stuck = new Semaphore(0);
    Recording slow =
        new Recording() {
          @Override
          public void write(ByteBuffer units) {
            stuck.acquireUninterruptibly();
            super.write(units);
          }

          @Override
          public boolean mayBlock() {
            return true;
          }
        };
    List<String> warnings = new CopyOnWriteArrayList<>();
    RtpSession receiver =
        RtpSession.builder().receive(ANY_PORT, slow).warnings(warnings::add).open();
    try (receiver;
        RtpSession sender = RtpSession.builder().sendPackets(to(receiver)).open()) {
      pour(sender, receiver, 0, 400, 1000);
      until(() -> receiver.statistics().count(Counter.BYTES_RECEIVED) == 400_000);
      stuck.release(1000);
    }
    assertThat(warnings)
        .contains("the sink is too slow for the stream; what it cannot take is dropped");
    long dropped = receiver.statistics().count(Counter.OVERRUN_BYTES);
    assertThat(slow.gaps).containsExactly(new Gap(Gap.Cause.OVERRUN, 2 * dropped, dropped));
    assertThat(slow.bytes.size()).isEqualTo(400_000);
  }

  @Test
  void theReceivePathAllocatesNothingOnceWarm() throws Exception {
    com.sun.management.ThreadMXBean jvm =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Sink file = Sinks.file(folder.resolve("out"));
    // With so little room the buffer is always full, so its pool is soon as large as it gets.
    JitterBufferSettings small =
        new JitterBufferSettings(
            JitterBufferSettings.DEFAULT.delay(), JitterBufferSettings.DEFAULT.maxDelay(), 16);
    try (RtpSession receiver =
            RtpSession.builder().receive(ANY_PORT, file).jitterBuffer(small).open();
        DatagramSocket peer = new DatagramSocket(Pulses.address(0))) {
      long thread = threads().get(0).getId();
      long least = Long.MAX_VALUE;
      // The least of several rounds, as a report or the compiler may fall into any one.
      for (int round = 0; round < 8; round++) {
        long before = jvm.getThreadAllocatedBytes(thread);
        for (int n = 200 * round; n < 200 * (round + 1); n++) {
          byte[] packet = Pulses.rtp(96, 7, n, 8L * n, n);
          peer.send(new DatagramPacket(packet, packet.length, receiver.localAddress()));
        }
        while (Files.size(folder.resolve("out")) < 4L * 200 * (round + 1)) {
          Thread.sleep(2);
        }
        least = Math.min(least, jvm.getThreadAllocatedBytes(thread) - before);
      }
      assertThat(least).isEqualTo(0);
    }
  }
}
