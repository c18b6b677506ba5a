package dev.rtpgen.rtp.session;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.rtp.io.Gap;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SimulatedHourTest extends Simulated {
  private static final int PACKETS = 900_000;
  private static final long PACKET_NANOS = 4_000_000;

  /** What crossed the network, worked out from the bytes alone. */
  private static final class Witness implements SessionListener {
    final long[] lateness = new long[PACKETS];
    long duplicates;
    long reordered;
    int highest = -1;

    Witness() {
      Arrays.fill(lateness, -1);
    }

    @Override
    public void datagram(
        ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {
      if (to.equals(Pulses.RTP)) {
        int packet = datagram.getInt(12) / 4;
        if (lateness[packet] >= 0) {
          duplicates++;
          return;
        }
        lateness[packet] = nanos - START_NANOS - packet * PACKET_NANOS;
        reordered += packet < highest ? 1 : 0;
        highest = Math.max(highest, packet);
      }
    }

    boolean inTime(int packet) {
      return lateness[packet] >= 0 && lateness[packet] <= 60_000_000;
    }
  }

  @Test
  void whatArrivesInTimeIsDeliveredOnceAndInOrder() throws Exception {
    Witness witness = new Witness();
    RtpSession receiver = builder().receive(Pulses.stream(), sink).listener(witness).open();
    RtpSession sender =
        builder()
            .send(Pulses.stream(), Pulses.source(4 * PACKETS))
            .firstSequence(65000)
            .firstTimestamp(0xffff_ffffL - 8000 * 1800)
            .impair(
                Impairments.seeded(1)
                    .drop(0.05)
                    .duplicate(0.02)
                    .reorder(0.03)
                    .jitter(Duration.ofMillis(10))
                    .delay(0.005, Duration.ofMillis(250)))
            .open();
    simulation.advance(Duration.ofHours(1).plusSeconds(1));
    assertThat(sender.await(Duration.ZERO)).isTrue();
    sender.close();
    receiver.close();

    // A receiver cannot know of losses before its first packet or after its last.
    assertThat(witness.inTime(0) && witness.inTime(PACKETS - 1)).isTrue();
    ByteBuffer expected = ByteBuffer.wrap(Pulses.counting(4 * PACKETS));
    long absent = 0;
    long late = 0;
    for (int packet = 0; packet < PACKETS; packet++) {
      if (!witness.inTime(packet)) {
        expected.put(16 * packet, new byte[16]);
        absent += witness.lateness[packet] < 0 ? 1 : 0;
        late += witness.lateness[packet] < 0 ? 0 : 1;
      }
    }
    assertThat(Arrays.mismatch(sink.bytes.toByteArray(), expected.array())).isEqualTo(-1);
    assertThat(sink.gaps.stream().mapToLong(Gap::ticks).sum()).isEqualTo(32 * (absent + late));

    Statistics injected = sender.statistics();
    Statistics counted = receiver.statistics();
    assertThat(absent).isWithin(1000).of(45_000);
    assertThat(injected.count(Counter.IMPAIRED_DROPS)).isEqualTo(absent);
    assertThat(injected.count(Counter.IMPAIRED_DUPLICATES)).isEqualTo(witness.duplicates);
    assertThat(injected.count(Counter.IMPAIRED_DELAYS)).isEqualTo(late);
    assertThat(counted.count(Counter.MISSING)).isEqualTo(absent);
    assertThat(counted.count(Counter.LOST)).isEqualTo(absent - witness.duplicates);
    assertThat(counted.count(Fate.DUPLICATE)).isEqualTo(witness.duplicates);
    assertThat(counted.count(Fate.LATE)).isEqualTo(late);
    assertThat(counted.count(Counter.REORDERED)).isEqualTo(witness.reordered);
    assertThat(counted.count(Fate.DELIVERED)).isEqualTo(PACKETS - absent - late);
    assertThat(counted.count(Counter.RESTARTS)).isEqualTo(0);
    assertThat(warnings.stream().filter(text -> !text.contains("lasting loss")).toList()).isEmpty();
  }

  @Test
  void eachReorderingOnRequestIsOneAtTheReceiver() throws IOException {
    RtpSession receiver = builder().receive(Pulses.stream(), sink).open();
    RtpSession sender =
        builder()
            .send(Pulses.stream(), Pulses.source(40_000))
            .impair(Impairments.seeded(7).reorder(0.1))
            .open();
    advance(41_000);
    assertThat(sink.bytes.toByteArray()).isEqualTo(Pulses.counting(40_000));
    long injected = sender.statistics().count(Counter.IMPAIRED_REORDERS);
    assertThat(injected).isGreaterThan(800);
    assertThat(receiver.statistics().count(Counter.REORDERED)).isEqualTo(injected);
  }
}
