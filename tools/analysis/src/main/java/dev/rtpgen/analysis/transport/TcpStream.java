package dev.rtpgen.analysis.transport;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.signalling.TextMessage;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts one direction of a TCP connection in order, and cuts it into packets and messages. */
final class TcpStream {
  // How long, and for how much later data, a missing segment is waited for.
  private static final long PATIENCE_NANOS = 5_000_000_000L;
  private static final int MAX_EARLY_BYTES = 1 << 20;

  /** A sequence number this far off belongs to a new connection between the same ports. */
  private static final int MAX_WINDOW = 1 << 24;

  // How many places are searched for a frame. After that, only the starts of segments are tried.
  private static final int FIRST_SEARCH = 1 << 15;
  private static final int LATER_SEARCH = 1 << 20;

  private static final int OVERHEAD = 256;
  private static final List<TcpFraming.Kind> ALL_KINDS = List.of(TcpFraming.Kind.values());

  private final TcpFraming framing;
  private final TcpStreams.Receiver receiver;
  private final TreeMap<Long, Datagram> early = new TreeMap<>();
  private int earlyBytes;
  private long next;

  private byte[] buffer = {};
  private int start;
  private int end;

  /** What is left of a frame that a snap length cut, and is to be passed over. */
  private int toSkip;

  private TcpFraming.@Nullable Kind kind;
  private boolean inStep;
  private boolean carriesPackets;
  private int searchLeft = FIRST_SEARCH;
  private int gaps;

  TcpStream(long sequence, TcpFraming framing, TcpStreams.Receiver receiver) {
    next = sequence;
    this.framing = framing;
    this.receiver = receiver;
  }

  /** Takes a segment, which may be repeated, early or cut. */
  void add(Datagram segment, long sequence) throws IOException {
    int ahead = (int) (sequence - next);
    long position = next + ahead;
    boolean startsMessage =
        TextMessage.startsAt(segment.buffer(), segment.offset(), segment.size());
    if (Math.abs((long) ahead) > MAX_WINDOW) {
      finish();
      moveTo(position);
    } else if (ahead > 0 && !carriesPackets && (startsMessage || start == end)) {
      // Nothing waits for the missing bytes, and a description must not come after its media.
      moveTo(position);
    }
    if (position > next) {
      if (early.putIfAbsent(position, segment.copy()) == null) {
        earlyBytes += segment.size() + OVERHEAD;
      }
    } else {
      append(segment, position, segment);
    }
    while (!early.isEmpty()) {
      long waited = segment.timeNanos() - early.firstEntry().getValue().timeNanos();
      if (early.firstKey() > next && waited < PATIENCE_NANOS && earlyBytes < MAX_EARLY_BYTES) {
        return;
      }
      // What a retransmission unblocks is delivered at its time. Otherwise the capture missed it.
      appendEarly(ahead <= 0 ? segment : null);
    }
  }

  /** Stops waiting for missing segments. */
  void finish() throws IOException {
    while (!early.isEmpty()) {
      appendEarly(null);
    }
  }

  private void appendEarly(@Nullable Datagram unblockedBy) throws IOException {
    long position = early.firstKey();
    Datagram segment = Objects.requireNonNull(early.remove(position));
    earlyBytes -= segment.size() + OVERHEAD;
    if (position > next) {
      gaps += carriesPackets ? 1 : 0;
      moveTo(position);
    }
    append(segment, position, unblockedBy == null ? segment : unblockedBy);
  }

  private void moveTo(long position) {
    next = position;
    start = end;
    toSkip = 0;
    inStep = false;
  }

  /** Frames that this completes get the frame number and time of {@code arrival}. */
  private void append(Datagram segment, long position, Datagram arrival) throws IOException {
    long sentEnd = position + segment.originalSize();
    if (sentEnd <= next) {
      return;
    }
    int passed = (int) Math.min(toSkip, sentEnd - next);
    int from = (int) (next - position) + passed;
    int size = Math.max(0, segment.size() - from);
    int cut = segment.originalSize() - from - size;
    toSkip -= passed;
    next = sentEnd;
    makeRoom(size);
    int segmentStart = end;
    System.arraycopy(
        segment.buffer(), segment.offset() + Math.min(from, segment.size()), buffer, end, size);
    end += size;
    while (start < end && (inStep || findFrame(segmentStart, end + cut))) {
      int frame = framing.measure(Objects.requireNonNull(kind), buffer, start, end);
      if (frame == TcpFraming.NO) {
        inStep = false;
        start++;
      } else if (frame != TcpFraming.UNDECIDED && frame <= end - start) {
        deliver(arrival, frame, frame);
      } else {
        if (cut > 0 && frame >= end - start + cut) {
          toSkip = frame - (end - start) - cut;
          deliver(arrival, end - start, frame);
          return;
        }
        break;
      }
    }
    if (cut > 0) {
      gaps += carriesPackets ? 1 : 0;
      moveTo(next);
    }
  }

  private void makeRoom(int size) {
    int held = end - start;
    if (end + size > buffer.length) {
      byte[] target = held + size > buffer.length ? new byte[2 * held + size] : buffer;
      System.arraycopy(buffer, start, target, 0, held);
      buffer = target;
      start = 0;
      end = held;
    }
  }

  private void deliver(Datagram arrival, int captured, int size) throws IOException {
    // ChannelData keeps its header, as it does in UDP.
    int header = kind == TcpFraming.Kind.TURN ? 0 : framing.headerSize;
    Datagram packet = arrival.duplicate();
    packet.hold(buffer, start + header, captured - header, size - header);
    packet.channel(framing.channel);
    carriesPackets |= framing.headerSize > 0;
    start += captured;
    receiver.accept(packet);
  }

  /** Moves to the first place at which a frame is sure to begin, or else to the first in doubt. */
  private boolean findFrame(int segmentStart, int segmentEnd) {
    int doubtful = end;
    for (int at = searchLeft > 0 ? start : Math.max(start, segmentStart); at < end; at++) {

      // One chance match must not rule out the other framings.
      for (TcpFraming.Kind tried : ALL_KINDS) {
        int result =
            framing.confirm(
                tried, buffer, at, end, tried == kind || at == segmentStart ? segmentEnd : -1);
        if (result > 0) {
          searchLeft = kind == tried ? LATER_SEARCH : FIRST_SEARCH;
          kind = tried;
          start = at;
          inStep = true;
          return true;
        }
        doubtful = result == TcpFraming.UNDECIDED ? Math.min(doubtful, at) : doubtful;
      }
      if (searchLeft == 0 || --searchLeft == 0) {
        doubtful = end;
        break;
      }
    }
    start = doubtful;
    return false;
  }

  /** Whether RTP or signalling has been found in it. */
  boolean isRecognized() {
    return kind != null;
  }

  /** The places at which packets were lost because the capture lacks some bytes. */
  int gaps() {
    return gaps;
  }

  /** Roughly the bytes of heap that it holds. */
  long footprint() {
    return (long) OVERHEAD + buffer.length + earlyBytes;
  }
}
