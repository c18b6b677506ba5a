package dev.rtpgen.benchmarks;

import dev.rtpgen.formats.videoxr.DecodabilityView;
import dev.rtpgen.formats.videoxr.DecodabilityWriter;
import org.openjdk.jmh.annotations.Benchmark;

/** Decodability blocks, whose counts are there only if flagged. */
public class DecodabilityBenchmark extends MemoryBenchmark {
  private final DecodabilityView view = new DecodabilityView();
  private final DecodabilityWriter writer = new DecodabilityWriter();

  public DecodabilityBenchmark() {
    super(Pools.decodability());
  }

  @Override
  protected void checkResults() {
    sums("view", this::decodeGenerated);
    sums("hand", this::decodeByHand);
    writes("writer", this::encodeGenerated);
    writes("hand", this::encodeByHand);
  }

  @Benchmark
  public long decodeGenerated() {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      DecodabilityView d = wrap(view, i);
      sum +=
          d.ssrc()
              + d.beginSeq()
              + d.endSeq()
              + d.rtpPackets()
              + d.tsPackets()
              + d.syncLosses()
              + d.syncByteErrors()
              + d.continuityErrors()
              + d.transportErrors()
              + d.pcrErrors()
              + d.pcrRepetitionErrors()
              + d.pcrDiscontinuityErrors()
              + d.ptsErrors();
    }
    return sum;
  }

  @Benchmark
  public long decodeByHand() {
    Object in = source();
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int at = pool.starts[i];
      Raw.require(size(i) >= 48);
      int head = Raw.i32(in, at);
      int declared = (head & 0xffff) * 4 + 4;
      Raw.require(declared >= 48 && declared <= size(i));
      sum +=
          Raw.u32(in, at + 4)
              + Raw.u16(in, at + 8)
              + Raw.u16(in, at + 10)
              + Raw.u16(in, at + 12)
              + Raw.u16(in, at + 14);
      sum += (head & 0x800000) != 0 ? Raw.u32(in, at + 16) : 0;
      sum += (head & 0x400000) != 0 ? Raw.u32(in, at + 20) : 0;
      sum += (head & 0x200000) != 0 ? Raw.u32(in, at + 24) : 0;
      sum += (head & 0x100000) != 0 ? Raw.u32(in, at + 28) : 0;
      sum +=
          (head & 0x80000) != 0
              ? Raw.u32(in, at + 32) + Raw.u32(in, at + 36) + Raw.u32(in, at + 40)
              : 0;
      sum += (head & 0x40000) != 0 ? Raw.u32(in, at + 44) : 0;
    }
    return sum;
  }

  @Benchmark
  public long encodeGenerated() {
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      writer
          .ssrc(v[0])
          .beginSeq((int) v[1])
          .endSeq((int) v[2])
          .rtpPackets((int) v[3])
          .tsPackets((int) v[4]);
      writer.syncLosses(v[5]).syncByteErrors(v[6]).continuityErrors(v[7]).transportErrors(v[8]);
      writer
          .pcrErrors(v[9])
          .pcrRepetitionErrors(v[10])
          .pcrDiscontinuityErrors(v[11])
          .ptsErrors(v[12]);
      written += write(writer, i);
    }
    return written;
  }

  @Benchmark
  public long encodeByHand() {
    Object out = target();
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      int at = pool.starts[i];
      long words = v[0] | v[5] | v[6] | v[7] | v[8] | v[9] | v[10] | v[11] | v[12];
      Raw.require(((words >>> 32) | ((v[1] | v[2] | v[3] | v[4]) >>> 16)) == 0 && room(i) >= 48);
      Raw.put64(out, at, (0xf3fc000bL << 32) | v[0]);
      Raw.put64(out, at + 8, (v[1] << 48) | (v[2] << 32) | (v[3] << 16) | v[4]);
      Raw.put64(out, at + 16, (v[5] << 32) | v[6]);
      Raw.put64(out, at + 24, (v[7] << 32) | v[8]);
      Raw.put64(out, at + 32, (v[9] << 32) | v[10]);
      Raw.put64(out, at + 40, (v[11] << 32) | v[12]);
      written += 48;
    }
    return written;
  }
}
