package dev.rtpgen.monitor;

import static com.google.common.truth.Truth.assertThat;
import static dev.rtpgen.monitor.Sent.only;

import dev.rtpgen.formats.videoxr.Decodability;
import dev.rtpgen.formats.xr.TsDecodability;
import dev.rtpgen.rtp.XrBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Faults that are put into ffmpeg's {@code rtp_mpegts}, at a constant rate with a PCR each 20 ms.
 */
class FfmpegTransportStreamTest {
  private static final int VIDEO = 0x100;
  private static final int AUDIO = 0x101;
  private static final int NULL = 0x1fff;
  private static final long CYCLES_PER_MILLI = 27_000;
  private static List<Sent> clean;

  private final List<Sent> packets = new ArrayList<>();
  private final List<ByteBuffer> ts = new ArrayList<>();

  @BeforeAll
  static void record() throws IOException {
    clean =
        Ffmpeg.recordRtp(
            "-readrate 5 "
                + Ffmpeg.VIDEO
                + Ffmpeg.AUDIO
                + "-t 5 -c:v mpeg2video -bf 2 -b:v 100k -maxrate 100k -bufsize 100k -c:a mp2 -ar 32000 -b:a 48k"
                + " -f rtp_mpegts -mpegts_muxer_options muxrate=400000:pcr_period=20 TARGET");
  }

  @BeforeEach
  void copy() {
    for (Sent sent : clean) {
      byte[] bytes = sent.bytes().clone();
      packets.add(new Sent(bytes, sent.nanos()));
      for (int at = 12; at < bytes.length; at += 188) {
        ts.add(ByteBuffer.wrap(bytes, at, 188).slice());
      }
    }
  }

  @Test
  void theCleanStreamHasNoFault() {
    Decodability block = only(Decodability.class, Sent.measure(Sent.MP2T, packets));

    assertThat(faults()).isEmpty();
    assertThat(block.rtpPackets()).isEqualTo(clean.size());
    assertThat(block.tsPackets()).isEqualTo(ts.size());
    assertThat(pcrs().size()).isAtLeast(200);
  }

  @Test
  void eachCounterEqualsTheFaultsThatWereInjected() {
    List<ByteBuffer> plain = ts.stream().filter(p -> pid(p) == VIDEO && isPlain(p)).toList();
    List<ByteBuffer> pcrs = pcrs();
    int run =
        IntStream.range(500, ts.size()).filter(this::startsThreeNulls).findFirst().orElseThrow();
    ts.subList(run, run + 3).forEach(packet -> packet.put(0, (byte) 0x46));
    List.of(3, 9).forEach(i -> plain.get(i).put(0, (byte) 0));
    List.of(12, 15, 18, 21).forEach(i -> plain.get(i).put(1, (byte) (plain.get(i).get(1) | 0x80)));
    List.of(30, 33, 36, 39, 42, 45).forEach(i -> makeNull(plain.get(i)));
    // Three holes of 60 ms and two of 140 ms, one jump back, and one PCR that is 2 us off.
    List.of(20, 30, 40).forEach(i -> pcrs.subList(i, i + 2).forEach(this::removePcr));
    List.of(60, 80).forEach(i -> pcrs.subList(i, i + 6).forEach(this::removePcr));
    pcrs.subList(120, pcrs.size()).forEach(packet -> movePcr(packet, -500 * CYCLES_PER_MILLI));
    movePcr(pcrs.get(180), 54);
    starts(VIDEO).subList(20, 45).forEach(this::removePts);

    assertThat(faults())
        .containsExactly(
            TsFault.SYNC_LOSS, 1L,
            TsFault.SYNC_BYTE, 5L,
            TsFault.TRANSPORT, 4L,
            TsFault.CONTINUITY, 6L,
            TsFault.PCR, 2L,
            TsFault.PCR_REPETITION, 5L,
            TsFault.PCR_DISCONTINUITY, 3L,
            TsFault.PCR_ACCURACY, 1L,
            TsFault.PTS, 1L);
  }

  @Test
  void aLostRtpPacketIsOneErrorOnEachOfItsPids() {
    List<ByteBuffer> lost = ts.subList(7 * 60, 7 * 61);
    long pids =
        lost.stream()
            .filter(p -> pid(p) != NULL && (p.get(3) & 0x10) != 0)
            .map(this::pid)
            .distinct()
            .count();
    packets.remove(60);

    assertThat(faults().getOrDefault(TsFault.CONTINUITY, 0L)).isEqualTo(pids);
    assertThat(faults()).doesNotContainKey(TsFault.PCR_ACCURACY);
  }

  @Test
  void whatRtpPutsRightIsNoFault() {
    Collections.swap(packets, 0, 1);
    Collections.swap(packets, 20, 23);
    packets.add(41, packets.get(40));

    assertThat(faults()).isEmpty();
  }

  @Test
  void theClockMayWrap() {
    long toMiddle = pcr(pcrs().get(100)) + 1;
    pcrs().forEach(packet -> movePcr(packet, -toMiddle));

    assertThat(pcr(pcrs().get(100))).isEqualTo((300L << 33) - 1);
    assertThat(faults()).isEmpty();
  }

  @Test
  void theDiscontinuityIndicatorExcusesAJump() {
    List<ByteBuffer> after = pcrs().subList(100, pcrs().size());
    after.forEach(packet -> movePcr(packet, 9000 * CYCLES_PER_MILLI));
    assertThat(faults()).containsEntry(TsFault.PCR_DISCONTINUITY, 1L);

    after.get(0).put(5, (byte) (after.get(0).get(5) | 0x80));
    assertThat(faults()).isEmpty();
  }

  @Test
  void clocksThatStopForGoodAreOneErrorEach() {
    starts(AUDIO).stream().skip(3).forEach(this::removePts);
    assertThat(faults()).containsExactly(TsFault.PTS, 1L);

    packets.clear();
    ts.clear();
    copy();
    pcrs().stream().skip(50).forEach(this::removePcr);
    assertThat(faults()).containsExactly(TsFault.PCR, 1L);
  }

  @Test
  void withoutRtpTheCountsArePerPidAndFollowTheThresholds() {
    makeNull(ts.stream().filter(p -> pid(p) == AUDIO && isPlain(p)).toList().get(5));
    pcrs().subList(20, 22).forEach(this::removePcr);
    TransportStreamMonitor strict = new TransportStreamMonitor(Thresholds.DEFAULT);
    TransportStreamMonitor lenient =
        new TransportStreamMonitor(Thresholds.DEFAULT.withPcrRepetition(Duration.ofMillis(100)));

    for (ByteBuffer packet : ts) {
      strict.packets(packet);
      lenient.packets(ByteBuffer.allocateDirect(188).put(packet.duplicate()).flip());
    }

    assertThat(strict.pids()).containsAtLeast(0, VIDEO, AUDIO, NULL).inOrder();
    assertThat(strict.count(TsFault.CONTINUITY, AUDIO)).isEqualTo(1);
    assertThat(strict.count(TsFault.CONTINUITY, VIDEO)).isEqualTo(0);
    assertThat(strict.count(TsFault.PCR_REPETITION, VIDEO)).isEqualTo(1);
    assertThat(lenient.count(TsFault.PCR_REPETITION)).isEqualTo(0);
    assertThat(only(Decodability.class, lenient.report()).continuityErrors()).isEqualTo(1);
  }

  /** The counters that are not zero, on which both blocks must agree. */
  private Map<TsFault, Long> faults() {
    List<XrBlock> blocks = Sent.measure(Sent.MP2T, packets);
    Decodability draft = only(Decodability.class, blocks);
    TsDecodability published = only(TsDecodability.class, blocks);
    List<Long> counts =
        List.of(
            draft.syncLosses(),
            draft.syncByteErrors(),
            draft.continuityErrors(),
            draft.transportErrors(),
            draft.pcrErrors(),
            draft.pcrRepetitionErrors(),
            draft.pcrDiscontinuityErrors(),
            published.pcrAccuracyErrorCount(),
            draft.ptsErrors());
    assertThat(
            List.of(
                published.tsSyncLossCount(),
                published.syncByteErrorCount(),
                published.continuityCountErrorCount(),
                published.transportErrorCount(),
                published.pcrErrorCount(),
                published.pcrRepetitionErrorCount(),
                published.pcrDiscontinuityIndicatorErrorCount(),
                published.pcrAccuracyErrorCount(),
                published.ptsErrorCount()))
        .isEqualTo(counts);
    Map<TsFault, Long> faults = new EnumMap<>(TsFault.class);
    Iterator<Long> inOrder = counts.iterator();
    EnumSet.allOf(TsFault.class).forEach(fault -> faults.put(fault, inOrder.next()));
    faults.values().removeIf(count -> count == 0);
    return faults;
  }

  private int pid(ByteBuffer packet) {
    return packet.getShort(1) & 0x1fff;
  }

  private boolean startsThreeNulls(int index) {
    return ts.subList(index, index + 3).stream().allMatch(packet -> pid(packet) == NULL);
  }

  /** It has a payload that starts nothing, and no adaptation field. */
  private boolean isPlain(ByteBuffer packet) {
    return (packet.get(1) & 0x40) == 0 && (packet.get(3) & 0x30) == 0x10;
  }

  private void makeNull(ByteBuffer packet) {
    packet.putShort(1, (short) NULL);
  }

  private List<ByteBuffer> pcrs() {
    return ts.stream()
        .filter(p -> (p.get(3) & 0x20) != 0 && p.get(4) != 0 && (p.get(5) & 0x10) != 0)
        .toList();
  }

  private long pcr(ByteBuffer packet) {
    long bits = packet.getLong(6) >>> 16;
    return (bits >> 15) * 300 + (bits & 0x1ff);
  }

  private void movePcr(ByteBuffer packet, long cycles) {
    long pcr = Math.floorMod(pcr(packet) + cycles, 300L << 33);
    long bits = (pcr / 300) << 15 | 0x7e00 | pcr % 300;
    packet.putShort(6, (short) (bits >> 32)).putInt(8, (int) bits);
  }

  private void removePcr(ByteBuffer packet) {
    packet.put(5, (byte) (packet.get(5) & ~0x10));
  }

  private List<ByteBuffer> starts(int pid) {
    return ts.stream().filter(p -> pid(p) == pid && (p.get(1) & 0x40) != 0).toList();
  }

  private void removePts(ByteBuffer packet) {
    int payload = (packet.get(3) & 0x20) == 0 ? 4 : 5 + (packet.get(4) & 0xff);
    packet.put(payload + 7, (byte) 0);
  }
}
