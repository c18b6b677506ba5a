package dev.rtpgen.formats.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.rtp.io.Playback;
import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.Statistics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A sink that plays in real time, on a clock of its own. */
class SteadyDelayTest extends SimulatedCall {
  private static final MediaStream PCMU = stream("m=audio 5004 RTP/AVP 0");

  /** Plays what it is given at the format's rate, and knows how long each write will wait. */
  private class Player implements Sink, Playback {
    final double nanosPerByte;
    final boolean resamples;
    boolean measures = true;
    double ratio = 1;
    double playedUntil;
    int underruns;

    Player(int bytesPerSecond, boolean resamples) {
      nanosPerByte = 1e9 / bytesPerSecond;
      this.resamples = resamples;
    }

    @Override
    public void write(ByteBuffer units) {
      underruns += playedUntil > 0 && playedUntil < now() ? 1 : 0;
      playedUntil = Math.max(playedUntil, now());
      hear(units);
      playedUntil += units.remaining() * nanosPerByte * ratio;
    }

    /** Each PCMU payload of these tests begins with 1 and its time of sending in ms. */
    void hear(ByteBuffer units) {
      if (units.remaining() == packetBytes && units.get(units.position()) == 1) {
        delay = playedUntil / 1e6 - units.getInt(units.position() + 1);
        if (now() > calmFrom) {
          delays.accept(delay);
        }
      }
    }

    @Override
    public Optional<Playback> playback() {
      return Optional.of(this);
    }

    @Override
    public long backlogNanos() {
      return measures ? (long) Math.max(0, playedUntil - now()) : UNKNOWN;
    }

    @Override
    public boolean stretch(double wanted) {
      ratio = resamples ? wanted : 1;
      return resamples;
    }
  }

  private DoubleSummaryStatistics delays = new DoubleSummaryStatistics();
  private int packetBytes = 160;
  private double delay;
  private double calmFrom;
  private long timestamp;
  private int ssrc = 7;

  private double now() {
    return (double) simulation.loop().clock().nanos();
  }

  private byte[] next() {
    timestamp += packetBytes;
    return rtp(
        0,
        ssrc,
        sequence++,
        timestamp,
        ByteBuffer.allocate(packetBytes).put((byte) 1).putInt((int) (now() / 1_000_000)).array());
  }

  /** Lets the sender run, with a clock that is so many ppm fast. */
  private void run(double seconds, int ppm, Consumer<byte[]> network) {
    for (long i = Math.round(seconds * 8000 / packetBytes); i > 0; i--) {
      network.accept(next());
      advance(packetBytes / 8.0 / (1 + ppm / 1e6));
    }
  }

  private void deliver(byte[] packet) {
    simulation.send(packet, PEER, HERE);
  }

  /** From two seconds on, the delay must be back within its bounds. */
  private void trouble(double seconds, int ppm, boolean isStall) {
    List<byte[]> held = new ArrayList<>();
    calmFrom = now() + (seconds + 2) * 1e9;
    run(seconds, ppm, held::add);
    if (isStall) {
      held.forEach(this::deliver);
    }
  }

  @Test
  void afterAnOutageOrAStallTheDelayIsBackWithinTwoSeconds() throws IOException {
    for (int variant = 0; variant < 8; variant++) {
      Player player = new Player(8000, (variant & 1) != 0);
      player.measures = (variant & 2) != 0;
      delays = new DoubleSummaryStatistics();
      RtpSession session = builder().receive(PCMU, player).open();
      run(3, 0, this::deliver);
      trouble(1.5, 0, (variant & 4) != 0);
      run(5, 0, this::deliver);
      assertThat(delays.getMax()).isAtMost(120);
      assertThat(delay).isWithin(12).of(80);
      assertThat(session.statistics().count(Counter.PLAYOUT_DROPPED_BYTES)).isAtLeast(11_500);
      session.close();
    }
  }

  @Test
  void aRecordingKeepsEveryByteThroughTheSameTrouble() throws IOException {
    RtpSession session = builder().receive(PCMU, tape).open();
    run(3, 200, this::deliver);
    trouble(1.5, 200, true);
    trouble(1.5, 200, false);
    run(600, 200, this::deliver);
    session.close();
    assertThat(tape.bytes.size()).isEqualTo(606 * 8000);
    assertThat(session.statistics().count(Counter.PLAYOUT_CORRECTIONS)).isEqualTo(0);
  }

  @Test
  void aDayWithAFastSenderAndASinkThatResamples() throws IOException {
    day(200, true);
  }

  @Test
  void aDayWithASlowSenderAndASinkThatCannot() throws IOException {
    day(-200, false);
  }

  /** Every hour has an outage or a stall, and at noon the sender restarts. */
  private void day(int ppm, boolean resamples) throws IOException {
    Player player = new Player(8000, resamples);
    RtpSession session = builder().receive(PCMU, player).open();
    packetBytes = 800;
    long heapAtFirst = 0;
    for (int hour = 0; hour < 24; hour++) {
      run(1800, ppm, this::deliver);
      trouble(hour == 5 ? 100 : 1.5, ppm, hour % 2 == 0);
      if (hour == 12) {
        trouble(3, ppm, false);
        ssrc++;
        sequence += 20_000;
        timestamp += 1_234_567;
      }
      run(5, ppm, this::deliver);
      int underruns = player.underruns;
      run(1795, ppm, this::deliver);
      assertThat(player.underruns).isEqualTo(underruns);
      heapAtFirst = hour == 0 ? usedHeap() : heapAtFirst;
    }
    assertThat(usedHeap() - heapAtFirst).isLessThan(1 << 20);
    assertThat(delays.getMin()).isAtLeast(30);
    assertThat(delays.getMax()).isAtMost(120);
    // 200 ppm of a day are 17.3 s.
    Statistics counted = session.statistics();
    double followed =
        counted.count(resamples ? Counter.PLAYOUT_RESAMPLED_TICKS : Counter.PLAYOUT_INSERTED_BYTES)
            / 8000.0;
    assertThat(followed).isWithin(1).of(17.3);
  }

  private static long usedHeap() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Plays five minutes of packets with the sender's clock far off, and gives what was heard. */
  private byte[] slipped(
      String format, int bytesPerSecond, int ticks, double millis, IntFunction<byte[]> payloads)
      throws IOException {
    Tape heard = new Tape();
    Player player =
        new Player(bytesPerSecond, false) {
          @Override
          void hear(ByteBuffer units) {
            heard.write(units.duplicate());
          }
        };
    RtpSession session =
        builder()
            .receive(stream("m=audio 5004 RTP/AVP 96", "a=rtpmap:96 " + format), player)
            .open();
    int packets = (int) (300_000 / millis);
    for (int i = 0; i < packets; i++) {
      arrive(96, (long) ticks * i, payloads.apply(i));
      advance(millis * (i < packets / 2 ? 0.998 : 1.002));
    }
    assertThat(session.statistics().count(Counter.PLAYOUT_DROPPED_BYTES))
        .isAtLeast(bytesPerSecond / 5);
    assertThat(session.statistics().count(Counter.PLAYOUT_INSERTED_BYTES))
        .isAtLeast(bytesPerSecond / 5);
    session.close();
    return heard.bytes.toByteArray();
  }

  @Test
  void aptxSlipsByWholeSyncPeriods() throws IOException {
    ByteBuffer heard =
        ByteBuffer.wrap(
            slipped(
                "aptx/48000/2\na=fmtp:96 variant=enhanced; bitresolution=16",
                48_000,
                176,
                44 / 12.0,
                packet -> {
                  ByteBuffer blocks = ByteBuffer.allocate(176);
                  IntStream.range(0, 44).forEach(i -> blocks.putInt(1024 + 44 * packet + i));
                  return blocks.array();
                }));
    for (int i = 0; heard.hasRemaining(); i++) {
      int block = heard.getInt();
      assertThat(block == 0 || block % 8 == i % 8).isTrue();
    }
  }

  @Test
  void tetraStaysWithinTwiceTheJitterBufferAlthoughItSlipsBy60Milliseconds() throws IOException {
    Player player =
        new Player(1, false) {
          @Override
          public void write(ByteBuffer blocks) {
            underruns += playedUntil > 0 && playedUntil < now() ? 1 : 0;
            playedUntil = Math.max(playedUntil, now());
            int sentAt = blocks.getInt(blocks.position() + 4);
            if (sentAt > 0) {
              delays.accept(playedUntil / 1e6 - sentAt);
            }
            playedUntil += blocks.remaining() / 20.0 * 30e6;
          }
        };
    RtpSession session =
        builder()
            .receive(stream("m=audio 5004 RTP/AVP 96", "a=rtpmap:96 TETRA/8000"), player)
            .open();
    for (int i = 0; i < 40_000; i++) {
      int millis = (int) (now() / 1e6);
      arrive(96, 480L * i, ByteBuffer.allocate(40).put(0, (byte) 0x80).putInt(4, millis).array());
      advance(60 * (i < 20_000 ? 0.9998 : 1.0002));
    }
    assertThat(session.statistics().count(Counter.PLAYOUT_CORRECTIONS)).isAtLeast(6);
    assertThat(delays.getMax()).isAtMost(120);
    assertThat(player.underruns).isEqualTo(0);
  }

  @Test
  void tetraSlipsBetweenPairs() throws IOException {
    byte[] heard =
        slipped(
            "TETRA/8000",
            667,
            240,
            30,
            packet -> {
              byte[] block = new byte[20];
              block[0] = (byte) (packet % 2 == 0 ? 0x80 : 0);
              block[5] = (byte) (packet / 2 % 100 + 1);
              return block;
            });
    for (int at = 0; at < heard.length; at += 40) {
      assertThat(heard[at + 25]).isEqualTo(heard[at + 5]);
      assertThat(heard[at + 20] & 0x80).isEqualTo(0);
    }
  }
}
