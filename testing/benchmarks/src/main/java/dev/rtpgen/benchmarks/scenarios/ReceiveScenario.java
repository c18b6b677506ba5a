package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;

import com.sun.management.ThreadMXBean;
import dev.rtpgen.rtp.RtpPacketWriter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.ReceivedPacket;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A session with its jitter buffer, and a thread that only reads a channel, each fed as fast as it
 * takes packets. The channel is read blocking and also by polling, and the higher rate counts. The
 * sender shares the machine and bounds the rates, so the thread's processor time is given as well.
 */
final class ReceiveScenario implements Scenario {
  private static final int PACKETS = 150_000;
  private static final int WARM_ROUNDS = 2;
  private static final int ROUNDS = 7;

  /** Few enough for the smallest buffer that systems grant, so that none is dropped. */
  private static final int IN_FLIGHT = 128;

  private static final int SESSION_BUFFER_BYTES = 2 << 20;
  private static final long LONGEST_ROUND_NANOS = 60_000_000_000L;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Packets a second; and for each packet, the receiving thread's time and allocation. */
  private record Round(double rate, double nanos, double bytes) {}

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    return measure(PACKETS);
  }

  static List<Row> measure(int packets) throws IOException, InterruptedException {
    Feed toSession = new Feed();
    Feed toBlocking = new Feed();
    Feed toPolling = new Feed();
    List<Thread> readers;
    // With one port for both, the session's reports come back to the sender's own socket.
    try (RtpSession session =
            RtpSession.builder()
                .receive(NumberedAudio.stream("a=rtcp-mux\n"), toSession.sink)
                .listener(toSession)
                .open();
        DatagramChannel blocking = open();
        DatagramChannel polling = open();
        DatagramChannel sender = open()) {
      polling.configureBlocking(false);
      readers = List.of(reader(blocking, toBlocking), reader(polling, toPolling));
      for (int round = 0; round < WARM_ROUNDS + ROUNDS; round++) {
        toSession.send(sender, session.localAddress(), packets);
        toBlocking.send(sender, blocking.getLocalAddress(), packets);
        toPolling.send(sender, polling.getLocalAddress(), packets);
      }
    }
    for (Thread reader : readers) {
      reader.join();
    }
    if (Stream.of(toSession, toBlocking, toPolling).anyMatch(f -> f.sink.count() != f.sent)) {
      throw new IllegalStateException("a receiver lost packets");
    }
    return rows(toSession, toBlocking, toPolling);
  }

  private static List<Row> rows(Feed session, Feed blocking, Feed polling) {
    double bare = Math.max(blocking.median(Round::rate), polling.median(Round::rate));
    double share = session.median(Round::rate) / bare;
    double time = session.median(Round::nanos) / blocking.median(Round::nanos);
    double bytes = session.median(Round::bytes);
    return List.of(
        new Row(
            "Session: packets received",
            text("%,.0f a second (%.2f B each)", session.median(Round::rate), bytes),
            "`DatagramChannel`",
            text("%,.0f a second", bare),
            text("%.0f%%", 100 * share),
            Row.verdict("85%, 0 B", share >= 0.85 && bytes < 0.5)),
        new Row(
            "Session: its thread's time for a packet",
            text("%,.0f ns", session.median(Round::nanos)),
            "`DatagramChannel`, blocking",
            text("%,.0f ns", blocking.median(Round::nanos)),
            text("%.2f times", time),
            Row.verdict("1.2", time <= 1.2)));
  }

  private static DatagramChannel open() throws IOException {
    return DatagramChannel.open(StandardProtocolFamily.INET)
        .setOption(StandardSocketOptions.SO_RCVBUF, SESSION_BUFFER_BYTES)
        .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  private static Thread reader(DatagramChannel channel, Feed feed) {
    Thread thread = new Thread(() -> read(channel, feed));
    thread.start();
    feed.thread = thread.getId();
    return thread;
  }

  private static void read(DatagramChannel channel, Feed feed) {
    ByteBuffer datagram = ByteBuffer.allocateDirect(2048);
    try {
      while (true) {
        if (channel.receive(datagram.clear()) != null) {
          feed.sink.write(datagram.flip().position(12));
          feed.arrived();
        } else if (!feed.sending) {
          // It is another contestant's turn.
          LockSupport.parkNanos(5_000_000);
        }
      }
    } catch (ClosedChannelException endOfTheRun) {
      // Closing the channel is how the thread is stopped.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends to one receiver, and hears how far it has come. */
  private static final class Feed implements SessionListener {
    private final AtomicInteger arrivals = new AtomicInteger();
    private final List<Round> rounds = new ArrayList<>();
    private final ByteBuffer payload = ByteBuffer.allocate(NumberedAudio.PAYLOAD_BYTES);
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(NumberedAudio.DATAGRAM_BYTES);
    private final RtpPacketWriter rtp =
        new RtpPacketWriter()
            .payloadType(NumberedAudio.PAYLOAD_TYPE)
            .ssrc(7)
            .payload(payload.array(), 0, payload.capacity());
    private final NumberedAudio.Checking sink = new NumberedAudio.Checking();
    private volatile boolean sending;
    private volatile long thread;
    private int sent;

    @Override
    public void opened(RtpSession session) {
      thread = Thread.currentThread().getId();
    }

    @Override
    public void packet(ReceivedPacket packet, Fate fate) {
      arrived();
    }

    void arrived() {
      arrivals.lazySet(arrivals.getPlain() + 1);
    }

    void send(DatagramChannel channel, SocketAddress to, int packets) throws IOException {
      sending = true;
      long bytes = THREADS.getThreadAllocatedBytes(thread);
      long busy = THREADS.getThreadCpuTime(thread);
      long start = System.nanoTime();
      for (int i = 0; i < packets; i++) {
        await(sent - IN_FLIGHT, start);
        payload.putInt(0, sent);
        rtp.sequenceNumber(sent % 65536).timestamp((long) sent * NumberedAudio.TICKS);
        rtp.write(datagram.clear());
        channel.send(datagram.flip(), to);
        sent++;
      }
      await(sent, start);
      sending = false;
      rounds.add(
          new Round(
              packets * 1e9 / (System.nanoTime() - start),
              (THREADS.getThreadCpuTime(thread) - busy) / (double) packets,
              (THREADS.getThreadAllocatedBytes(thread) - bytes) / (double) packets));
    }

    @SuppressWarnings("ThreadPriorityCheck") // Sleeping would bound the rate.
    private void await(int count, long start) {
      while (arrivals.get() < count) {
        if (System.nanoTime() - start > LONGEST_ROUND_NANOS) {
          throw new IllegalStateException(arrivals + " of " + sent + " packets arrived");
        }
        Thread.yield();
      }
    }

    double median(ToDoubleFunction<Round> figure) {
      return Timed.median(rounds.stream().skip(WARM_ROUNDS).map(figure::applyAsDouble).toList());
    }
  }
}
