package dev.rtpgen.analysis.media;

import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.MediaRecorder;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts one stream's packets in the order of their sequence numbers, and writes their media. */
final class StreamRecording implements Closeable {
  /** How much later data may wait for a missing packet. */
  private static final int MAX_HELD_BYTES = 1 << 20;

  /** At the start there is no hole to show that an earlier packet is still on its way. */
  private static final int HELD_AT_START = 32;

  private static final int OVERHEAD = 128;

  private record Held(ByteBuffer bytes, @Nullable FormatReport format, long nanos) {}

  /** These carry copies of media, or parity for it, which a file is not repaired from. */
  private static final Set<String> PROTECTION = Set.of("red", "rtx", "ulpfec");

  private final MediaRecorder recorder;
  private final Map<String, Long> unopened = new TreeMap<>();
  private final TreeMap<Long, Held> held = new TreeMap<>();
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private @Nullable FormatReport format;

  /** A packet far from the sequence, which may prove to be the first of a new one. */
  private @Nullable Held stray;

  private boolean begun;
  private long next;
  private int heldBytes;
  private long unusable;
  private int clockRate;
  private long lastMediaNanos;
  private long rateChanges;
  private long nanosAtRateChanges;

  /** The file is made for the first format. */
  StreamRecording(List<Payload<?>> formats, Path file, Consumer<String> warnings)
      throws IOException {
    recorder = MediaRecorder.open(formats, file, warnings);
  }

  void accept(StreamPacket packet) throws IOException {
    long sequence = packet.extendedSequence();
    if (packet.arrival() == Arrival.RESTART) {
      restart(sequence);
    }
    if (packet.arrival() == Arrival.DUPLICATE) {
      return;
    } else if (packet.isReadable() && packet.arrival() == Arrival.JUMP) {
      unusable++;
      stray = copy(packet);
    } else if (!packet.isReadable() || (begun && sequence < next)) {
      unusable++;
    } else if (begun && sequence == next) {
      Datagram datagram = packet.datagram();
      buffer = buffer.array() == datagram.buffer() ? buffer : ByteBuffer.wrap(datagram.buffer());
      buffer.limit(datagram.offset() + datagram.size()).position(datagram.offset());
      write(sequence, buffer, packet.format(), datagram.timeNanos());
    } else {
      hold(sequence, copy(packet));
    }
    while (!held.isEmpty()
        && (heldBytes > MAX_HELD_BYTES
            || (begun ? held.firstKey() == next : held.size() > HELD_AT_START))) {
      release();
    }
  }

  private void restart(long second) throws IOException {
    flush();
    begun = false;
    if (stray != null) {
      unusable--;
      hold(second - 1, stray);
      stray = null;
    }
  }

  private static Held copy(StreamPacket packet) {
    Datagram datagram = packet.datagram();
    return new Held(ByteBuffer.wrap(datagram.bytes()), packet.format(), datagram.timeNanos());
  }

  private void hold(long sequence, Held packet) {
    held.put(sequence, packet);
    heldBytes += packet.bytes.capacity() + OVERHEAD;
  }

  private void release() throws IOException {
    long sequence = held.firstKey();
    Held packet = Objects.requireNonNull(held.remove(sequence));
    heldBytes -= packet.bytes.capacity() + OVERHEAD;
    write(sequence, packet.bytes, packet.format, packet.nanos);
  }

  private void flush() throws IOException {
    while (!held.isEmpty()) {
      release();
    }
  }

  @SuppressWarnings("ReferenceEquality") // It runs for every packet, and a report is never copied.
  private void write(long sequence, ByteBuffer packet, @Nullable FormatReport own, long nanos)
      throws IOException {
    Payload<?> payload = own == null ? null : own.payload();
    if (payload != null) {
      if (own != format) {
        recorder.add(payload);
        format = own;
      }
      noteOmissions(payload, nanos);
    }
    begun = true;
    next = sequence + 1;
    recorder.write(packet);
  }

  /** The recorder passes over protection, and cannot compare the timestamps of two clock rates. */
  private void noteOmissions(Payload<?> payload, long nanos) {
    if (payload.format().isAuxiliary()) {
      if (PROTECTION.contains(payload.format().encoding())) {
        unopened.merge(payload.format().encoding(), 1L, Long::sum);
      }
      return;
    }
    if (clockRate != 0 && payload.clockRate() != clockRate) {
      rateChanges++;
      nanosAtRateChanges += Math.max(0, nanos - lastMediaNanos);
    }
    clockRate = payload.clockRate();
    lastMediaNanos = nanos;
  }

  boolean isEmpty() {
    return recorder.frames() == 0;
  }

  /** What is missing from the file or was made up, once it is closed. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (!recorder.filled().isZero()) {
      remarks.add(Numbers.duration(recorder.filled().toNanos() / 1e6) + " of gaps filled");
    }
    if (recorder.damagedFrames() > 0) {
      remarks.add(count(recorder.damagedFrames(), "damaged frame") + " left out");
    }
    if (unusable + recorder.skippedPackets() > 0) {
      remarks.add(count(unusable + recorder.skippedPackets(), "unusable packet") + " left out");
    }
    unopened.forEach(
        (name, packets) -> remarks.add(count(packets, name + " packet") + " left out"));
    if (rateChanges > 0) {
      remarks.add(
          Numbers.format(
              "%s between packets not filled at %s",
              Numbers.duration(nanosAtRateChanges / 1e6), count(rateChanges, "clock rate change")));
    }
    return remarks;
  }

  @Override
  public void close() throws IOException {
    try (recorder) {
      flush();
    }
  }
}
