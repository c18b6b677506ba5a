package dev.rtpgen.benchmarks;

import dev.rtpgen.rtp.Concealment;
import dev.rtpgen.rtp.JitterBufferKind;
import dev.rtpgen.rtp.ReceiverConfigurationView;
import dev.rtpgen.rtp.VoipMetricsView;
import dev.rtpgen.rtp.VoipMetricsWriter;
import java.util.Arrays;

/** VoIP metrics blocks, whose unavailable and out-of-range values read as absent. */
public class VoipBenchmark extends EditableBenchmark {
  private static final int UNAVAILABLE = 127;

  private final VoipMetricsView view = new VoipMetricsView();
  private final VoipMetricsWriter writer = new VoipMetricsWriter();

  // The values in the types that an application holds, so that neither contestant converts them.
  private final long[] sources = new long[Pool.PACKETS];
  private final int[][] measured = new int[Pool.PACKETS][];
  private final Concealment[] concealments = new Concealment[Pool.PACKETS];
  private final JitterBufferKind[] kinds = new JitterBufferKind[Pool.PACKETS];

  public VoipBenchmark() {
    super(Pools.voip());
    Arrays.setAll(sources, i -> pool.values[i][0]);
    Arrays.setAll(measured, i -> Arrays.stream(pool.values[i]).mapToInt(v -> (int) v).toArray());
    Arrays.setAll(concealments, i -> Concealment.of((int) pool.values[i][17]));
    Arrays.setAll(kinds, i -> JitterBufferKind.of((int) pool.values[i][18]));
  }

  @Override
  long sumWithView() {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      sum += sum(wrap(view, i));
    }
    return sum;
  }

  static long sum(VoipMetricsView m) {
    ReceiverConfigurationView config = m.rxConfig();
    return m.ssrc()
        + m.lossRate()
        + m.discardRate()
        + m.burstDensity()
        + m.gapDensity()
        + m.burstDuration()
        + m.gapDuration()
        + m.roundTripDelay()
        + m.endSystemDelay()
        + m.signalLevel()
        + m.noiseLevel()
        + m.rerl()
        + m.gmin()
        + m.rFactor()
        + m.externalRFactor()
        + m.mosLq()
        + m.mosCq()
        + config.concealmentCode()
        + config.jitterBufferCode()
        + config.jitterBufferRate()
        + m.jbNominal()
        + m.jbMaximum()
        + m.jbAbsMax();
  }

  @Override
  long sumByHand() {
    Object in = source();
    int capacity = capacity();
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int at = pool.starts[i];
      int size = size(i);
      Raw.end(at, size, capacity);
      Raw.require(size >= 36);
      int declared = Raw.u16(in, at + 2) * 4 + 4;
      Raw.require(declared >= 36 && declared <= size);
      sum += in instanceof byte[] ? sum(in, at) : sumByWords(in, at);
    }
    return sum;
  }

  static long sum(Object in, int at) {
    int config = Raw.u8(in, at + 28);
    return Raw.u32(in, at + 4)
        + Raw.u8(in, at + 8)
        + Raw.u8(in, at + 9)
        + Raw.u8(in, at + 10)
        + Raw.u8(in, at + 11)
        + Raw.u16(in, at + 12)
        + Raw.u16(in, at + 14)
        + Raw.u16(in, at + 16)
        + Raw.u16(in, at + 18)
        + available(Raw.i8(in, at + 20))
        + available(Raw.i8(in, at + 21))
        + available(Raw.u8(in, at + 22))
        + Raw.u8(in, at + 23)
        + score(Raw.u8(in, at + 24), 0, 100)
        + score(Raw.u8(in, at + 25), 0, 100)
        + score(Raw.u8(in, at + 26), 10, 50)
        + score(Raw.u8(in, at + 27), 10, 50)
        + (config >>> 6)
        + ((config >>> 4) & 3)
        + (config & 15)
        + Raw.u16(in, at + 30)
        + Raw.u16(in, at + 32)
        + Raw.u16(in, at + 34);
  }

  /** Every read of a buffer is checked at some cost, so there a few wide ones are faster. */
  private static long sumByWords(Object in, int at) {
    long first = Raw.i64(in, at + 4);
    long times = Raw.i64(in, at + 12);
    long quality = Raw.i64(in, at + 20);
    long last = Raw.i64(in, at + 28);
    int levels = (int) (quality >>> 32);
    int scores = (int) quality;
    int config = (int) (last >>> 56);
    return (first >>> 32)
        + sumOfBytes((int) first)
        + sumOfShorts(times)
        + available(levels >> 24)
        + available((byte) (levels >> 16))
        + available((levels >>> 8) & 0xff)
        + (levels & 0xff)
        + score(scores >>> 24, 0, 100)
        + score((scores >>> 16) & 0xff, 0, 100)
        + score((scores >>> 8) & 0xff, 10, 50)
        + score(scores & 0xff, 10, 50)
        + (config >>> 6)
        + ((config >>> 4) & 3)
        + (config & 15)
        + sumOfShorts(last & 0xffff_ffff_ffffL);
  }

  private static int sumOfBytes(int word) {
    return (word >>> 24) + ((word >>> 16) & 0xff) + ((word >>> 8) & 0xff) + (word & 0xff);
  }

  private static long sumOfShorts(long word) {
    return (word >>> 48) + ((word >>> 32) & 0xffff) + ((word >>> 16) & 0xffff) + (word & 0xffff);
  }

  private static int available(int value) {
    return value == UNAVAILABLE ? 0 : value;
  }

  private static int score(int value, int low, int high) {
    return value >= low && value <= high ? value : 0;
  }

  /** Whether a framed block of 36 bytes has no violation. */
  static boolean isValid(Object in, int at) {
    int kind = (Raw.u8(in, at + 28) >>> 4) & 3;
    return (Raw.u8(in, at + 1) | Raw.u8(in, at + 29)) == 0
        && Raw.u8(in, at + 23) != 0
        && isScore(Raw.u8(in, at + 24), 0, 100)
        && isScore(Raw.u8(in, at + 25), 0, 100)
        && isScore(Raw.u8(in, at + 26), 10, 50)
        && isScore(Raw.u8(in, at + 27), 10, 50)
        && kind != 1
        && (kind != 2 || Raw.u16(in, at + 32) == Raw.u16(in, at + 34));
  }

  private static boolean isScore(int value, int low, int high) {
    return (value >= low && value <= high) || value == UNAVAILABLE;
  }

  @Override
  long writeWithWriter() {
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int[] v = measured[i];
      writer.ssrc(sources[i]).lossRate(v[1]).discardRate(v[2]).burstDensity(v[3]);
      writer.gapDensity(v[4]).burstDuration(v[5]).gapDuration(v[6]);
      writer.roundTripDelay(v[7]).endSystemDelay(v[8]).signalLevel(v[9]);
      writer.noiseLevel(v[10]).rerl(v[11]).gmin(v[12]).rFactor(v[13]);
      writer.externalRFactor(v[14]).mosLq(v[15]).mosCq(v[16]);
      writer.rxConfig().concealment(concealments[i]).jitterBuffer(kinds[i]).jitterBufferRate(v[19]);
      writer.jbNominal(v[20]).jbMaximum(v[21]).jbAbsMax(v[22]);
      written += write(writer, i);
    }
    return written;
  }

  @Override
  long writeByHand() {
    Object out = target();
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int[] v = measured[i];
      int at = pool.starts[i];
      Raw.require(room(i) >= 36 && sources[i] >>> 32 == 0);
      check(v);
      Raw.put64(out, at, (0x07000008L << 32) | sources[i]);
      encode(v, (concealments[i].code() << 2) | kinds[i].code(), out, at);
      written += 36;
    }
    return written;
  }

  private static void check(int[] v) {
    int bytes = v[1] | v[2] | v[3] | v[4] | (v[9] + 128) | (v[10] + 128) | v[11] | v[12];
    int shorts = v[5] | v[6] | v[7] | v[8] | v[20] | v[21] | v[22];
    Raw.require(((bytes >>> 8) | (shorts >>> 16) | (v[19] >>> 4)) == 0);
    Raw.require(v[9] != UNAVAILABLE && v[10] != UNAVAILABLE && v[11] != UNAVAILABLE);
    Raw.require(v[13] >= 0 && v[13] <= 100 && v[14] >= 0 && v[14] <= 100);
    Raw.require(v[15] >= 10 && v[15] <= 50 && v[16] >= 10 && v[16] <= 50);
  }

  private static void encode(int[] v, int config, Object out, int at) {
    Raw.put64(out, at + 8, join(bytes(v[1], v[2], v[3], v[4]), (v[5] << 16) | v[6]));
    Raw.put64(out, at + 16, join((v[7] << 16) | v[8], bytes(v[9], v[10] & 0xff, v[11], v[12])));
    Raw.put64(
        out,
        at + 24,
        join(bytes(v[13], v[14], v[15], v[16]), (config << 28) | (v[19] << 24) | v[20]));
    Raw.put32(out, at + 32, (v[21] << 16) | v[22]);
  }

  private static int bytes(int first, int second, int third, int fourth) {
    return (first << 24) | (second << 16) | (third << 8) | fourth;
  }

  private static long join(int high, int low) {
    return ((long) high << 32) | (low & 0xffffffffL);
  }

  @Override
  long editWithView() {
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int[] v = measured[i];
      VoipMetricsView m = wrapBlank(view, i);
      m.setSsrc(sources[i]).setLossRate(v[1]).setDiscardRate(v[2]).setBurstDensity(v[3]);
      m.setGapDensity(v[4]).setBurstDuration(v[5]).setGapDuration(v[6]);
      m.setRoundTripDelay(v[7]).setEndSystemDelay(v[8]).setSignalLevel(v[9]);
      m.setNoiseLevel(v[10]).setRerl(v[11]).setGmin(v[12]).setRFactor(v[13]);
      m.setExternalRFactor(v[14]).setMosLq(v[15]).setMosCq(v[16]);
      m.rxConfig()
          .setConcealment(concealments[i])
          .setJitterBuffer(kinds[i])
          .setJitterBufferRate(v[19]);
      written += m.setJbNominal(v[20]).setJbMaximum(v[21]).setJbAbsMax(v[22]).wireSize();
    }
    return written;
  }
}
