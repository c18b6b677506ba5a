package dev.rtpgen.benchmarks;

import dev.rtpgen.formats.tetra.Framing;
import dev.rtpgen.formats.tetra.Relevance;
import dev.rtpgen.formats.tetra.Stealing;
import dev.rtpgen.formats.tetra.TetraBlockView;
import dev.rtpgen.formats.tetra.TetraBlockWriter;

/** TETRA blocks. Decoding reads all 137 speech bits, in place. */
public class TetraBenchmark extends EditableBenchmark {
  private static final long SPARE_BITS = 0x7fL << 56;

  private final TetraBlockView view = new TetraBlockView();
  private final TetraBlockWriter writer = new TetraBlockWriter();

  // An application holds enums already, so neither contestant pays to look them up.
  private final Framing[] framings = new Framing[Pool.PACKETS];
  private final Stealing[] stealings = new Stealing[Pool.PACKETS];
  private final Relevance[] relevances = new Relevance[Pool.PACKETS];

  public TetraBenchmark() {
    super(Pools.tetra());
    for (int i = 0; i < Pool.PACKETS; i++) {
      framings[i] = Framing.of((int) pool.values[i][1]);
      stealings[i] = Stealing.of((int) pool.values[i][2]);
      relevances[i] = Relevance.of((int) pool.values[i][8]);
    }
  }

  /** The three values that the pool counts for 137 left-aligned bits. */
  public static long sumOfSpeech(byte[] speech) {
    return Raw.i64(speech, 0) + Raw.i64(speech, 8) + (Raw.u16(speech, 16) >>> 7);
  }

  @Override
  long sumWithView() {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      TetraBlockView block = wrap(view, i);
      sum +=
          bit(block.first())
              + block.framingCode()
              + block.stealingCode()
              + bit(block.firstBad())
              + bit(block.secondBad())
              + bit(block.cryptoFailed())
              + block.frameNumber()
              + bit(block.hasRelevance())
              + block.relevanceCode();
      sum += block.speechBits(0, 64) + block.speechBits(64, 64) + block.speechBits(128, 9);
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
      Raw.require(size >= 20);
      int head = Raw.i32(in, at) >>> 16;
      sum +=
          (head >>> 15)
              + ((head >>> 14) & 1)
              + ((head >>> 11) & 7)
              + ((head >>> 10) & 1)
              + ((head >>> 9) & 1)
              + ((head >>> 8) & 1)
              + ((head >>> 3) & 31)
              + ((head >>> 2) & 1)
              + ((head & 4) != 0 ? head & 3 : 0);
      sum += Raw.i64(in, at + 2) + Raw.i64(in, at + 10) + ((Raw.i32(in, at + 16) >>> 7) & 0x1ff);
    }
    return sum;
  }

  @Override
  long writeWithWriter() {
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      writer.first(v[0] != 0).framing(framings[i]).stealing(stealings[i]).firstBad(v[3] != 0);
      writer.secondBad(v[4] != 0).cryptoFailed(v[5] != 0).frameNumber((int) v[6]);
      writer.relevance(relevances[i]).speech(pool.array, pool.starts[i] + 2, 18);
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
      Raw.end(at + 2, 18, pool.array.length);
      long last = Raw.word(pool.array, at + 12);
      Raw.require(v[6] >>> 5 == 0 && (last & SPARE_BITS) == 0 && room(i) >= 20);
      int head =
          (bit(v[0] != 0) << 15)
              | (framings[i].code() << 14)
              | (stealings[i].code() << 11)
              | (bit(v[3] != 0) << 10)
              | (bit(v[4] != 0) << 9)
              | (bit(v[5] != 0) << 8)
              | ((int) v[6] << 3)
              | 4
              | relevances[i].code();
      Raw.put16(out, at, head);
      Raw.putWord(out, at + 12, last);
      Raw.putWord(out, at + 2, Raw.word(pool.array, at + 2));
      Raw.putWord(out, at + 10, Raw.word(pool.array, at + 10));
      written += 20;
    }
    return written;
  }

  @Override
  long editWithView() {
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      TetraBlockView block = wrapBlank(view, i);
      block.setFirst(v[0] != 0).setFraming(framings[i]).setStealing(stealings[i]);
      block.setFirstBad(v[3] != 0).setSecondBad(v[4] != 0).setCryptoFailed(v[5] != 0);
      block.setFrameNumber((int) v[6]).setRelevance(relevances[i]);
      written += block.setSpeech(pool.array, pool.starts[i] + 2).wireSize();
    }
    return written;
  }
}
