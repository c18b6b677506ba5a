package dev.rtpgen.benchmarks;

import dev.rtpgen.rtp.RtpPacketView;
import dev.rtpgen.rtp.RtpPacketWriter;
import java.nio.ByteBuffer;

/** RTP packets, with CSRCs, an extension and padding allowed for. */
public class RtpBenchmark extends EditableBenchmark {
  private final RtpPacketView view = new RtpPacketView();
  private final RtpPacketWriter writer = new RtpPacketWriter();

  public RtpBenchmark() {
    super(Pools.rtp());
  }

  @Override
  long sumWithView() {
    long sum = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      RtpPacketView rtp = wrap(view, i);
      sum += bit(rtp.marker()) + rtp.payloadType() + rtp.sequenceNumber() + rtp.payloadSize();
      sum += rtp.timestamp() + rtp.ssrc();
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
      int end = Raw.end(at, size(i), capacity);
      Raw.require(end - at >= 12);
      int word = Raw.i32(in, at);
      int payload = payloadEnd(in, word, at, end) - payloadStart(in, word, at, end);
      Raw.require(payload >= 0);
      sum += ((word >>> 23) & 1) + ((word >>> 16) & 0x7f) + (word & 0xffff) + payload;
      long timeAndSource = Raw.i64(in, at + 4);
      sum += (timeAndSource >>> 32) + (timeAndSource & 0xffffffffL);
    }
    return sum;
  }

  static int payloadStart(Object in, int word, int at, int end) {
    int start = at + 12 + ((word >>> 22) & 0x3c);
    if ((word & 0x10000000) != 0) {
      Raw.require(end - start >= 4);
      start += 4 + 4 * Raw.u16(in, start + 2);
    }
    return start;
  }

  static int payloadEnd(Object in, int word, int at, int end) {
    if ((word & 0x20000000) == 0) {
      return end;
    }
    int padding = Raw.u8(in, end - 1);
    Raw.require(padding > 0 && end - padding > at);
    return end - padding;
  }

  @Override
  long writeWithWriter() {
    long written = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      writer.marker(v[0] != 0).payloadType((int) v[1]).sequenceNumber((int) v[2]);
      writer.timestamp(v[3]).ssrc(v[4]).payload(pool.array, pool.starts[i] + 12, (int) v[5]);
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
      int payload = (int) v[5];
      Raw.end(at + 12, payload, pool.array.length);
      Raw.require(
          ((v[1] >>> 7) | (v[2] >>> 16) | ((v[3] | v[4]) >>> 32)) == 0 && 12 + payload <= room(i));
      Raw.put64(
          out, at, (2L << 62) | (v[0] != 0 ? 1L << 55 : 0) | (v[1] << 48) | (v[2] << 32) | v[3]);
      Raw.put32(out, at + 8, (int) v[4]);
      Raw.copy(pool.array, at + 12, out, at + 12, payload);
      written += 12 + payload;
    }
    return written;
  }

  /** A relay's packets: whole, but with another payload type, number, timestamp and source. */
  @Override
  void beforeEditing(byte[] target) {
    System.arraycopy(pool.array, 0, target, 0, target.length);
    for (int i = 0; i < Pool.PACKETS; i++) {
      for (int at = 1; at < 12; at++) {
        target[pool.starts[i] + at] ^= 0x7f;
      }
    }
  }

  @Override
  long editWithView() {
    Object out = target();
    long edited = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      int at = pool.starts[i];
      RtpPacketView rtp =
          out instanceof byte[] array
              ? view.wrap(array, at, size(i))
              : view.wrap((ByteBuffer) out, at, size(i));
      rtp.setPayloadType((int) v[1]).setSequenceNumber((int) v[2]).setTimestamp(v[3]).setSsrc(v[4]);
      edited += size(i);
    }
    return edited;
  }

  @Override
  long editRaw() {
    Object out = target();
    int capacity = capacity();
    long edited = 0;
    for (int i = 0; i < Pool.PACKETS; i++) {
      long[] v = pool.values[i];
      int at = pool.starts[i];
      int end = Raw.end(at, size(i), capacity);
      Raw.require(end - at >= 12);
      int word = Raw.i32(out, at);
      Raw.require(payloadEnd(out, word, at, end) >= payloadStart(out, word, at, end));
      Raw.require(((v[1] >>> 7) | (v[2] >>> 16) | ((v[3] | v[4]) >>> 32)) == 0);
      Raw.put32(out, at, (word & 0xff800000) | ((int) v[1] << 16) | (int) v[2]);
      Raw.put64(out, at + 4, (v[3] << 32) | v[4]);
      edited += size(i);
    }
    return edited;
  }
}
