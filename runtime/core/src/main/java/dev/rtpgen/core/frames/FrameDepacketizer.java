package dev.rtpgen.core.frames;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins the RTP payloads of one source into frames, and gives each frame to a consumer. It
 * allocates nothing once it has seen its largest frame, and belongs to one thread.
 *
 * <p>A frame with a missing piece is delivered too, and {@link MediaFrame#isWhole} says so. A frame
 * that is too large, or whose pieces overlap or contradict each other, is dropped and counted.
 */
public final class FrameDepacketizer {
  /** The largest frame, unless {@link #maxFrameBytes} sets another limit: 16 MiB. */
  public static final int DEFAULT_MAX_FRAME_BYTES = 16 << 20;

  private static final int MAX_REORDER_WINDOW = 256;

  /** Two packets in a row from further back than this mean that the numbering has restarted. */
  private static final int MAX_MISORDER = 2 * MAX_REORDER_WINDOW;

  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  /** A packet that waits for an earlier one. */
  private static final class Early {
    ByteBuffer payload = NOTHING;
    int length;
    long timestamp;
    boolean marker;
  }

  private final FrameAssembler assembler;
  private final @Nullable Early[] early = new Early[MAX_MISORDER];
  private final Deque<Early> spare = new ArrayDeque<>();
  private int window;
  private int waiting;
  private boolean started;

  /** Whether a packet has been passed on. Until then, the stream may prove to start earlier. */
  private boolean flowing;

  private int expected;
  private int restartAt = -1;
  private long latePackets;

  /** {@code Payload.frameDepacketizer} calls this. */
  public FrameDepacketizer(Frames frames, Consumer<MediaFrame> consumer) {
    this.assembler = new FrameAssembler(frames, consumer);
  }

  /**
   * Puts packets back in order: a packet counts as lost only when one arrives that is more than
   * this many numbers ahead of it. Frames wait that long after a loss, and at the stream's start.
   * The most is 256. The default is 0, for packets that have been through a jitter buffer.
   */
  public FrameDepacketizer reorderWindow(int packets) {
    if (packets < 0 || packets > MAX_REORDER_WINDOW) {
      throw new IllegalArgumentException(
          "the window is 0 to " + MAX_REORDER_WINDOW + " packets, not " + packets);
    }
    window = packets;
    return this;
  }

  /** Drops frames of more than this many bytes. */
  public FrameDepacketizer maxFrameBytes(int bytes) {
    if (bytes < 1 || bytes > 1 << 30) {
      throw new IllegalArgumentException("the limit is 1 byte to 1 GiB, not " + bytes + " bytes");
    }
    assembler.limit = bytes;
    return this;
  }

  /** Delivers nothing until a whole key frame comes, at the start and again after each loss. */
  public FrameDepacketizer waitForKeyFrame(boolean wait) {
    assembler.waitsForKey = wait;
    return this;
  }

  /**
   * Takes the payload of an RTP packet, without its padding, and delivers the frames that it
   * completes. It never throws for a bad payload, and keeps no reference to the bytes.
   */
  public void accept(
      int sequence, long timestamp, boolean marker, ByteBuffer buffer, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, buffer.limit());
    if (!(flowing && (short) (sequence - expected) == 0) && !makeRoom(sequence)) {
      latePackets++;
    } else if (flowing && (short) (sequence - expected) == 0) {
      pass(timestamp, marker, buffer, offset, length);
    } else {
      keep(sequence, timestamp, marker, buffer, offset, length);
    }
    while (waiting > 0 && (flowing || window == 0) && early[slot(expected)] != null) {
      advance();
    }
  }

  /** Notes a packet of another payload type, such as FEC, so that its number is not a loss. */
  public void skip(int sequence) {
    accept(sequence, 0, false, NOTHING, 0, 0);
  }

  /** Stops waiting for missing packets, and delivers what there is. Call it at a stream's end. */
  public void flush() {
    while (waiting > 0) {
      advance();
    }
    assembler.flush();
  }

  /** Moves the window up to a packet. Returns false if the packet is late, or a duplicate. */
  private boolean makeRoom(int sequence) {
    if (!started) {
      started = true;
      expected = sequence - window;
    }
    int ahead = (short) (sequence - expected);
    if (ahead < -MAX_MISORDER && (sequence & 0xffff) == restartAt) {
      flush();
      assembler.interrupt();
      expected = sequence;
    } else if (ahead < 0) {
      restartAt = (sequence + 1) & 0xffff;
      return false;
    }
    restartAt = -1;
    for (; ahead > window && waiting > 0; ahead--) {
      advance();
    }
    if (ahead > window) {
      assembler.lose(ahead - window);
      expected += ahead - window;
    }
    return early[slot(sequence)] == null;
  }

  private static int slot(int sequence) {
    return sequence & (MAX_MISORDER - 1);
  }

  private void keep(
      int sequence, long timestamp, boolean marker, ByteBuffer buffer, int offset, int length) {
    Early packet = spare.isEmpty() ? new Early() : spare.pop();
    if (packet.payload.capacity() < length) {
      packet.payload = ByteBuffer.allocate(Math.max(length, 1500));
    }
    packet.payload.put(0, buffer, offset, length);
    packet.length = length;
    packet.timestamp = timestamp;
    packet.marker = marker;
    early[slot(sequence)] = packet;
    waiting++;
  }

  /** Passes on the expected packet, or gives it up. */
  private void advance() {
    Early packet = early[slot(expected)];
    if (packet == null) {
      assembler.lose(flowing ? 1 : 0);
      expected++;
    } else {
      early[slot(expected)] = null;
      spare.push(packet);
      waiting--;
      pass(packet.timestamp, packet.marker, packet.payload, 0, packet.length);
    }
  }

  private void pass(long timestamp, boolean marker, ByteBuffer buffer, int offset, int length) {
    flowing = true;
    expected++;
    if (length > 0) {
      assembler.packet(timestamp & 0xffffffffL, marker, buffer, offset, length);
    }
  }

  /** Whether something was lost since the last whole key frame, so that a PLI is worth sending. */
  public boolean needsKeyFrame() {
    return assembler.needsKey;
  }

  /** The whole frames that were delivered. */
  public long wholeFrames() {
    return assembler.wholeFrames;
  }

  /** The frames that were not whole. One of which nothing is usable is not delivered. */
  public long damagedFrames() {
    return assembler.damagedFrames;
  }

  /** The frames that were too large, or whose pieces overlapped or contradicted each other. */
  public long droppedFrames() {
    return assembler.droppedFrames;
  }

  /** The whole frames that were left out while waiting for a key frame. */
  public long skippedFrames() {
    return assembler.skippedFrames;
  }

  /** The packets that did not come in time. */
  public long lostPackets() {
    return assembler.lostPackets;
  }

  /** The packets that came twice, or after they had been counted as lost. */
  public long latePackets() {
    return latePackets;
  }

  /** The payloads that had an error, or were of a kind that the declaration does not name. */
  public long unreadablePackets() {
    return assembler.unreadablePackets;
  }
}
