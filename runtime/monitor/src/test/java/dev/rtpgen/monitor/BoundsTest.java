package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.rtpgen.monitor.Sent.MILLI;
import static dev.rtpgen.monitor.Sent.all;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.videoxr.Decodability;
import dev.rtpgen.rtp.LossRle;
import dev.rtpgen.rtp.StatisticsSummary;
import dev.rtpgen.rtp.VoipMetrics;
import dev.rtpgen.rtp.XrBlock;
import dev.rtpgen.rtp.XrBlockWriter;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Long streams and senseless ones. */
class BoundsTest {
  private static final byte[] NULL_PACKET = Arrays.copyOf(Sent.hex("471fff10"), 188);

  @Test
  void aLongIntervalIsSplitWithNothingLeftOut() {
    StreamMonitor stream = new Monitor().stream(Sent.SSRC, Sent.AUDIO);
    for (int i = 0; i < 200_000; i++) {
      // One of the losses lies across the first split.
      if (i % 1000 != 500 && (i < 65_530 || i >= 65_540)) {
        stream.packet(Sent.audio(60_000, i).buffer(), 10 * MILLI * i);
      }
    }

    List<XrBlock> blocks = stream.finish();

    List<StatisticsSummary> parts = all(StatisticsSummary.class, blocks);
    assertThat(parts).hasSize(4);
    int next = 60_000;
    for (StatisticsSummary part : parts) {
      assertThat(part.beginSeq()).isEqualTo(next);
      next = part.endSeq();
    }
    assertThat(next).isEqualTo(260_000 % 65536);
    assertThat(parts.stream().mapToLong(StatisticsSummary::lostPackets).sum()).isEqualTo(210);
    assertThat(all(LossRle.class, blocks)).hasSize(4);
    assertThat(only(VoipMetrics.class, blocks).gapDuration()).isEqualTo(65535);
    blocks.forEach(BoundsTest::assertValid);
  }

  @Test
  void aCountThatOutgrowsItsFieldSaturates() {
    TransportStreamMonitor monitor = new TransportStreamMonitor(Thresholds.DEFAULT);
    for (int i = 0; i < 70_000; i++) {
      monitor.packets(ByteBuffer.wrap(NULL_PACKET));
    }

    assertThat(only(Decodability.class, monitor.report()).tsPackets()).isEqualTo(65535);
  }

  @Test
  void intervalsThatAreNeverReportedDoNotPileUp() {
    StreamMonitor stream = new Monitor().stream(Sent.SSRC, Sent.AUDIO);
    for (int i = 0; i < 20_000; i++) {
      stream.packet(Sent.audio(i / 2 * 10_000L, i).buffer(), 10 * MILLI * i);
    }

    List<XrBlock> blocks = stream.finish();

    assertThat(all(StatisticsSummary.class, blocks)).hasSize(4096);
    assertThat(all(LossRle.class, blocks)).hasSize(64);
  }

  /** What is never allocated cannot pile up. Only a new interval takes memory. */
  @Test
  void aRunningStreamAllocatesNothingPerPacket() throws ReflectiveOperationException {
    int packets = 100_000;
    for (MediaFormat format : List.of(Sent.AUDIO, Sent.H264, Sent.MP2T)) {
      StreamMonitor stream = new Monitor().stream(Sent.SSRC, format);
      byte[] payload = format.equals(Sent.MP2T) ? NULL_PACKET : Sent.hex("419a");
      ByteBuffer packet = Sent.rtp(format.payloadType(), 0, 0, payload, 0).buffer();
      long before = 0;
      // The first interval loads the classes and fills the window.
      for (int i = -70_000; i < packets; i++) {
        before = i == 0 ? allocated() : before;
        if (Math.floorMod(i, 100) != 50) {
          stream.packet(packet.putShort(2, (short) i).putInt(4, i * 90), i * MILLI);
        }
      }

      assertWithMessage(format.encoding()).that(allocated() - before).isLessThan(2L * packets);
    }
  }

  /** By reflection, since the module does not read the JDK's management modules. */
  private static long allocated() throws ReflectiveOperationException {
    Object threads =
        Class.forName("java.lang.management.ManagementFactory")
            .getMethod("getThreadMXBean")
            .invoke(null);
    Method bytes =
        Class.forName("com.sun.management.ThreadMXBean")
            .getMethod("getCurrentThreadAllocatedBytes");
    return (Long) bytes.invoke(threads);
  }

  @Test
  void noiseStillGivesValidBlocks() {
    Random random = new Random(3611);
    for (MediaFormat format : List.of(Sent.AUDIO, Sent.H264, Sent.MP2T)) {
      StreamMonitor stream = new Monitor().stream(Sent.SSRC, format);
      long sequence = 0;
      long timestamp = 0;
      int blocks = 0;
      for (int i = 0; i < 30_000; i++) {
        sequence += random.nextInt(200) == 0 ? random.nextInt(8000) : random.nextInt(9) - 3;
        timestamp += random.nextInt(100) == 0 ? random.nextInt() : random.nextInt(3) * 3000L;
        byte[] payload = new byte[random.nextBoolean() ? 188 : random.nextInt(9)];
        random.nextBytes(payload);
        if (payload.length == 188 && format.equals(Sent.MP2T)) {
          ByteBuffer.wrap(payload).put(Sent.hex("474001")).put(4, (byte) random.nextInt(20));
        }
        int type = format.payloadType() + 128 * random.nextInt(2);
        long now = i * MILLI + random.nextInt(50) * MILLI;
        stream.packet(Sent.rtp(type, sequence, timestamp, payload, 0).buffer(), now);
        if (random.nextInt(1000) == 0) {
          List<XrBlock> report = stream.report(now);
          report.forEach(BoundsTest::assertValid);
          blocks += report.size();
        }
      }

      assertThat(blocks).isGreaterThan(100);
    }
  }

  private static void assertValid(XrBlock block) {
    assertThat(XrBlock.validate(new XrBlockWriter().set(block).toByteArray())).isEmpty();
  }
}
