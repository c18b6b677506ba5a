package dev.rtpgen.benchmarks;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Packets of one kind, back to back as in a capture or a receive ring. The fields' values are drawn
 * first and packed bit by bit, so that they say what any decoder must find.
 */
public final class Pool {
  /** Too many for a branch predictor to learn, and few enough to stay in the cache. */
  public static final int PACKETS = 1024;

  /** The packets. */
  public final byte[] array;

  /** The same bytes, off the heap. */
  public final ByteBuffer direct;

  /** Where each packet starts, and at last where they end. */
  public final int[] starts = new int[PACKETS + 1];

  /** The values of each packet's fields, in wire order. */
  public final long[][] values = new long[PACKETS][];

  /** Draws and packs one packet's fields. */
  public static final class Packer {
    private final Random random = new Random(3550);
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 20);
    private final List<Long> values = new ArrayList<>();
    private int pending;
    private int pendingBits;

    /** A field with any value. */
    long any(int bits) {
      return field(bits, random.nextLong() >>> -bits);
    }

    /** A field with a value in a range. */
    long between(int bits, int low, int high) {
      return field(bits, draw(low, high));
    }

    int draw(int low, int high) {
      return low + random.nextInt(high - low + 1);
    }

    /** A field with this value. */
    long field(int bits, long value) {
      values.add(value);
      framing(bits, value);
      return value;
    }

    /** Bits that no contestant reports. */
    void framing(int bits, long value) {
      for (int bit = bits - 1; bit >= 0; bit--) {
        pending = (pending << 1) | (int) ((value >>> bit) & 1);
        if (++pendingBits % 8 == 0) {
          bytes.put((byte) pending);
        }
      }
    }

    /** Letters that no contestant reads; their number counts as a value. */
    void letters(int count) {
      values.add((long) count);
      for (int i = 0; i < count; i++) {
        framing(8, draw('a', 'z'));
      }
    }
  }

  Pool(Consumer<Packer> packet) {
    Packer packer = new Packer();
    for (int i = 0; i < PACKETS; i++) {
      packet.accept(packer);
      values[i] = packer.values.stream().mapToLong(Long::longValue).toArray();
      packer.values.clear();
      starts[i + 1] = packer.bytes.position();
    }
    array = Arrays.copyOf(packer.bytes.array(), starts[PACKETS]);
    direct = ByteBuffer.allocateDirect(array.length).put(0, array);
  }

  /** Each packet in an array of its own, for peers that take nothing else. */
  public byte[][] separately() {
    byte[][] packets = new byte[PACKETS][];
    Arrays.setAll(packets, i -> Arrays.copyOfRange(array, starts[i], starts[i + 1]));
    return packets;
  }

  /** Fails unless a contestant's sum over the pool is that of every field. */
  public void checkSum(String contestant, long sum) {
    long expected = Arrays.stream(values).flatMapToLong(Arrays::stream).sum();
    if (sum != expected) {
      throw new IllegalStateException(contestant + " summed " + sum + ", not " + expected);
    }
  }
}
