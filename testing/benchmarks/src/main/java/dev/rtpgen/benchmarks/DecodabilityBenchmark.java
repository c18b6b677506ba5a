package dev.rtpgen.benchmarks;

import dev.rtpgen.formats.videoxr.DecodabilityView;
import dev.rtpgen.formats.videoxr.DecodabilityWriter;

/** Decodability blocks, whose counts are there only if flagged. */
public class DecodabilityBenchmark extends MemoryBenchmark {
  private static final long LOW = 0xffffffffL;

  private final DecodabilityView view = new DecodabilityView();
  private final DecodabilityWriter writer = new DecodabilityWriter();

  public DecodabilityBenchmark() {
    super(Pools.decodability());
  }

  @Override
  long sumWithView() {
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

  @Override
  long sumByHand() {
    Object in = source();
    int capacity = capacity();
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      int at = pool.starts[i];
      int size = size(i);
      Raw.end(at, size, capacity);
      Raw.require(size >= 48);
      int head = Raw.i32(in, at);
      int declared = (head & 0xffff) * 4 + 4;
      Raw.require(declared >= 48 && declared <= size);
      long packets = Raw.i64(in, at + 8);
      sum += Raw.u32(in, at + 4) + (packets >>> 48) + ((packets >>> 32) & 0xffff);
      sum += ((packets >>> 16) & 0xffff) + (packets & 0xffff);
      long sync = Raw.i64(in, at + 16);
      sum += (head & 0x800000) != 0 ? sync >>> 32 : 0;
      sum += (head & 0x400000) != 0 ? sync & LOW : 0;
      long errors = Raw.i64(in, at + 24);
      sum += (head & 0x200000) != 0 ? errors >>> 32 : 0;
      sum += (head & 0x100000) != 0 ? errors & LOW : 0;
      long pcr = Raw.i64(in, at + 32);
      long last = Raw.i64(in, at + 40);
      sum += (head & 0x80000) != 0 ? (pcr >>> 32) + (pcr & LOW) + (last >>> 32) : 0;
      sum += (head & 0x40000) != 0 ? last & LOW : 0;
    }
    return sum;
  }

  @Override
  long writeWithWriter() {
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

  @Override
  long writeByHand() {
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
