package dev.rtpgen.benchmarks.scenarios;

import static dev.rtpgen.benchmarks.scenarios.Row.text;

import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.SessionLoop;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Paced apt-X streams with their RTCP, all sent by one thread and received by another. */
final class StreamsScenario implements Scenario {
  private static final int STREAMS = 200;
  private static final int PACKETS_A_SECOND = 250;

  /** The packets that no sink got, and every packet's pacing error in ascending order. */
  @SuppressWarnings("ArrayRecordComponent") // Millions of numbers, which are never compared.
  record Outcome(long lost, long[] errors) {
    double millis(double percentile) {
      return errors[(int) ((errors.length - 1) * percentile / 100)] / 1e6;
    }
  }

  @Override
  public List<Row> run(Path folder) throws IOException, InterruptedException {
    // For the JIT.
    measure(STREAMS, 3 * PACKETS_A_SECOND);
    Outcome minute = measure(STREAMS, 60 * PACKETS_A_SECOND);
    return List.of(
        new Row(
            "200 apt-X streams at 4 ms for a minute",
            text("%,d of %,d packets lost", minute.lost(), minute.errors().length),
            "",
            "",
            text(
                "pacing error: median %.2f ms, 99th percentile %.2f ms, worst %.1f ms",
                minute.millis(50), minute.millis(99), minute.millis(100)),
            Row.verdict("none lost", minute.lost() == 0)));
  }

  static Outcome measure(int streams, int packets) throws IOException, InterruptedException {
    MediaStream stream = NumberedAudio.stream("");
    List<NumberedAudio.Checking> sinks =
        IntStream.range(0, streams).mapToObj(i -> new NumberedAudio.Checking()).toList();
    List<Departures> departures =
        IntStream.range(0, streams).mapToObj(i -> new Departures(packets)).toList();
    try (SessionLoop receiving = SessionLoop.start();
        SessionLoop sending = SessionLoop.start()) {
      List<RtpSession> receivers = new ArrayList<>();
      for (NumberedAudio.Checking sink : sinks) {
        receivers.add(RtpSession.builder().loop(receiving).receive(stream, sink).open());
      }
      List<RtpSession> senders = new ArrayList<>();
      for (int i = 0; i < streams; i++) {
        senders.add(
            RtpSession.builder()
                .loop(sending)
                .send(
                    stream.at(receivers.get(i).localAddress()), new NumberedAudio.Counting(packets))
                .listener(departures.get(i))
                .open());
      }
      Duration patience = Duration.ofNanos(packets * NumberedAudio.PACKET_NANOS).plusSeconds(30);
      for (RtpSession sender : senders) {
        if (!sender.await(patience)) {
          throw new IllegalStateException("a sender did not finish");
        }
      }
    }
    long[] errors = departures.stream().flatMapToLong(Departures::errors).sorted().toArray();
    long delivered = sinks.stream().mapToLong(NumberedAudio.Checking::count).sum();
    return new Outcome(errors.length - delivered, errors);
  }

  /** When each packet of a stream had left, less its place in the schedule. */
  private static final class Departures implements SessionListener {
    private final long[] offsets;
    private int count;

    Departures(int packets) {
      offsets = new long[packets];
    }

    @Override
    public void datagram(
        ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {
      // Reports are shorter.
      if (datagram.remaining() == NumberedAudio.DATAGRAM_BYTES) {
        offsets[count] = System.nanoTime() - count * NumberedAudio.PACKET_NANOS;
        count++;
      }
    }

    /** How much later each left than the stream's most punctual packet. Drift would show too. */
    LongStream errors() {
      if (count != offsets.length) {
        throw new IllegalStateException(count + " of " + offsets.length + " packets were sent");
      }
      long earliest = Arrays.stream(offsets).min().orElseThrow();
      return Arrays.stream(offsets).map(offset -> offset - earliest);
    }
  }
}
