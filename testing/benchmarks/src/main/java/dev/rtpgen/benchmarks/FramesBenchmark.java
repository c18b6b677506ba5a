package dev.rtpgen.benchmarks;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import dev.rtpgen.core.frames.FrameDepacketizer;
import dev.rtpgen.core.frames.FramePacketizer;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.core.frames.PieceReader;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.h264.H264Format;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Two seconds of H.264 at about 5 Mbit/s, between frames and payloads of at most 1400 bytes. The
 * peer only copies the same pieces to the same places, and is told where they are.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(FramesBenchmark.PACKETS)
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is a whole array of its own.
public class FramesBenchmark {
  static final int PACKETS = 1 + 100 + 59 * 15;
  private static final int ROOM = 1400;

  private final Payload<?> payload =
      H264Format.INSTANCE.read(
          MediaFormat.of("video", 96, "H264", 90000, 0, "packetization-mode=1"));
  private final List<ByteBuffer> frames = new ArrayList<>();
  private final ByteBuffer packets = ByteBuffer.allocate((PACKETS + 1) * ROOM);
  private final int[] starts = new int[PACKETS + 1];
  private final long[] timestamps = new long[PACKETS];
  private final boolean[] markers = new boolean[PACKETS];
  private final List<Copy> copies = new ArrayList<>();
  private final byte[] joined = new byte[200_000];
  private final FramePacketizer packetizer = payload.framePacketizer(ROOM);
  private final FrameDepacketizer depacketizer =
      payload.frameDepacketizer(frame -> delivered(frame.size()));
  private long deliveredBytes;
  private int sequence;

  private record Copy(ByteBuffer frame, int inFrame, int inPackets, int length) {}

  @Setup
  public void setUp() {
    Random random = new Random(6184);
    for (int i = 0; i < 60; i++) {
      ByteBuffer frame = ByteBuffer.allocate(joined.length);
      if (i == 0) {
        unit(frame, 0x67, 24, random);
        unit(frame, 0x68, 5, random);
      }
      int pieces = i == 0 ? 100 : 15;
      unit(frame, i == 0 ? 0x65 : 0x41, pieces * (ROOM - 2) - random.nextInt(ROOM - 2), random);
      frames.add(ByteBuffer.allocate(frame.position()).put(frame.flip()).flip());
    }
    packetizeGenerated();
    findCopies();
    depacketizeGenerated();
    Raw.require(depacketizer.wholeFrames() == frames.size());
    Raw.require(deliveredBytes == frames.stream().mapToInt(ByteBuffer::limit).sum());
    ByteBuffer before = ByteBuffer.wrap(packets.array().clone());
    packetizeCopy();
    Raw.require(packets.clear().equals(before));
  }

  private static void unit(ByteBuffer frame, int header, int size, Random random) {
    byte[] data = new byte[size];
    random.nextBytes(data);
    data[0] |= (byte) 0x80;
    frame.putInt(1 + size).put((byte) header).put(data);
  }

  private void findCopies() {
    PieceReader reader = payload.frames().orElseThrow().newReader();
    for (int i = 0, frame = 0, at = 0; i < PACKETS; i++) {
      int count = reader.read(packets, starts[i], starts[i + 1] - starts[i], markers[i]);
      for (int index = 0; index < count; index++) {
        Piece piece = reader.piece(index);
        at += piece.isFirst() ? Frames.LENGTH_BYTES + 1 : 0;
        copies.add(new Copy(frames.get(frame), at, piece.offset(), piece.length()));
        at += piece.length();
      }
      frame += markers[i] ? 1 : 0;
      at = markers[i] ? 0 : at;
    }
  }

  private void delivered(int bytes) {
    deliveredBytes += bytes;
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public void packetizeGenerated() {
    packets.clear();
    for (int i = 0, packet = 0; i < frames.size(); i++) {
      packetizer.add(frames.get(i), 3000L * i);
      while (packetizer.next(packets)) {
        timestamps[packet] = packetizer.timestamp();
        markers[packet] = packetizer.marker();
        starts[++packet] = packets.position();
      }
    }
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public void packetizeCopy() {
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      System.arraycopy(
          copy.frame.array(), copy.inFrame, packets.array(), copy.inPackets, copy.length);
    }
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public void depacketizeGenerated() {
    for (int i = 0; i < PACKETS; i++) {
      depacketizer.accept(
          sequence++, timestamps[i], markers[i], packets, starts[i], starts[i + 1] - starts[i]);
    }
  }

  @Benchmark
  @CompilerControl(DONT_INLINE)
  public void depacketizeCopy() {
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      System.arraycopy(packets.array(), copy.inPackets, joined, copy.inFrame, copy.length);
    }
  }
}
