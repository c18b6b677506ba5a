package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.rtp.HeaderExtension;
import dev.rtpgen.rtp.RtpPacket;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Setup;

/** RTP packets decoded to records that outlive their bytes. */
public class RecordBenchmark extends PoolBenchmark {
  private final byte[][] packets = pool.separately();
  private final RtpPacket[] generated = new RtpPacket[Pool.PACKETS];
  private final Packet[] byHand = new Packet[Pool.PACKETS];

  /** The generated record's components. */
  record Packet(
      boolean marker,
      int payloadType,
      int sequenceNumber,
      long timestamp,
      long ssrc,
      List<Long> csrcs,
      @Nullable HeaderExtension extension,
      Bytes payload,
      @Nullable Bytes padding) {}

  public RecordBenchmark() {
    super(Pools.rtp());
  }

  @Setup
  public void checkResults() {
    pool.checkSum(
        "record",
        Arrays.stream(decodeGenerated())
            .mapToLong(
                p ->
                    (p.marker() ? 1 : 0)
                        + p.payloadType()
                        + p.sequenceNumber()
                        + p.timestamp()
                        + p.ssrc()
                        + p.payload().size())
            .sum());
    decodeByHand();
    for (int i = 0; i < Pool.PACKETS; i++) {
      Packet p = byHand[i];
      Raw.require(
          generated[i].equals(
              new RtpPacket(
                  p.marker,
                  p.payloadType,
                  p.sequenceNumber,
                  p.timestamp,
                  p.ssrc,
                  p.csrcs,
                  p.extension,
                  p.payload,
                  p.padding)));
    }
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public RtpPacket[] decodeGenerated() {
    for (int i = 0; i < Pool.PACKETS; i++) {
      generated[i] = RtpPacket.decode(packets[i]);
    }
    return generated;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public Object decodeByHand() {
    for (int i = 0; i < Pool.PACKETS; i++) {
      byHand[i] = decode(packets[i]);
    }
    return byHand;
  }

  private static Packet decode(byte[] in) {
    Raw.require(in.length >= 12);
    int word = Raw.i32(in, 0);
    int start = RtpBenchmark.payloadStart(in, word, 0, in.length);
    int end = RtpBenchmark.payloadEnd(in, word, 0, in.length);
    Raw.require(start <= end);
    int count = (word >>> 24) & 15;
    int extension = 12 + 4 * count;
    return new Packet(
        (word & 0x800000) != 0,
        (word >>> 16) & 0x7f,
        word & 0xffff,
        Raw.u32(in, 4),
        Raw.u32(in, 8),
        count == 0
            ? List.of()
            : IntStream.range(0, count).mapToObj(i -> Raw.u32(in, 12 + 4 * i)).toList(),
        extension == start
            ? null
            : new HeaderExtension.Unknown(
                Raw.u16(in, extension), Bytes.of(in, extension + 4, start - extension - 4)),
        Bytes.of(in, start, end - start),
        end == in.length ? null : Bytes.of(in, end, in.length - end));
  }
}
