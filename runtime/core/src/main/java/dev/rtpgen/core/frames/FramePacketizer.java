package dev.rtpgen.core.frames;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.frames.FrameCodec.Packing;
import dev.rtpgen.core.frames.Frames.Trait;
import dev.rtpgen.core.spi.Wire;
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;

/**
 * Cuts frames into RTP payloads, and puts small units together. It allocates nothing once it has
 * seen its largest packet, and belongs to one thread.
 *
 * <pre>{@code
 * packetizer.add(frame, timestamp);
 * while (packetizer.next(payload.clear())) {
 *   send(payload.flip(), packetizer.timestamp(), packetizer.marker());
 * }
 * }</pre>
 */
public final class FramePacketizer {
  /** The most units or pieces that are put in one packet. */
  private static final int MAX_PIECES = 64;

  private final Frames frames;
  private final int room;
  private final int framesPerPacket;
  private final boolean hasLengths;
  private final PieceReader writers;
  private final PieceReader check;

  /** Copies of the frames that wait for a full packet time, each behind its length. */
  private ByteBuffer held = ByteBuffer.allocate(0);

  private int heldCount;

  // What is left to send: the units from `at` to `end`, less `cut` bytes of the first one's data.
  private ByteBuffer source = held;
  private int at;
  private int end;
  private int cut;
  private long sourceTime;
  private boolean key;

  /** What the last packet of pieces took besides their data. */
  private int overhead;

  private final MiddlePacket middle = new MiddlePacket();

  /** Where the data of the unit that is being cut starts, and its bytes. */
  private int dataStart;

  private int dataBytes;

  private long added;
  private long nextFrameTime;
  private long nextPacketTime = -1;
  private long sequence;
  private long timestamp;
  private boolean marker;

  /**
   * {@code Payload.framePacketizer} calls this with the ptime of a description.
   *
   * @param maxPayloadBytes the MTU, less the IP, UDP and RTP headers
   * @param packetTicks how much time to gather in a packet, if frames have a fixed duration
   */
  public FramePacketizer(Frames frames, int maxPayloadBytes, long packetTicks) {
    if (maxPayloadBytes < 1) {
      throw new IllegalArgumentException("a payload cannot be " + maxPayloadBytes + " bytes");
    }
    this.frames = frames;
    this.room = maxPayloadBytes;
    boolean gathers = frames.ticks() > 0 && frames.has(Trait.SENDS_SEVERAL);
    this.framesPerPacket = gathers ? (int) Math.min(MAX_PIECES, packetTicks / frames.ticks()) : 1;
    this.hasLengths = frames.hasUnits() || framesPerPacket > 1;
    this.writers = frames.newReader();
    this.check = frames.newReader();
  }

  /** Like {@link #add(ByteBuffer, long, boolean)}, where packets have no key frame flag. */
  public void add(ByteBuffer frame, long timestamp) {
    add(frame, timestamp, false);
  }

  /**
   * Takes the frame from the buffer's position to its limit, which stay. The bytes must not change
   * until {@link #next} has returned false.
   *
   * @param key the value of the packets' key frame flag, if the format has one
   * @throws EncodeException if the bytes do not have the form that {@link Frames} describes
   */
  public void add(ByteBuffer frame, long timestamp, boolean key) {
    requireDrained();
    checkForm(frame);
    this.key = key;
    added++;
    if (framesPerPacket > 1) {
      hold(frame, timestamp);
    } else {
      release(frame, frame.position(), frame.limit(), timestamp);
    }
  }

  /** Lets {@link #next} send the frames that are waiting for a full packet time. */
  public void flush() {
    requireDrained();
    if (heldCount > 0) {
      dropSent();
      releaseHeld();
    }
  }

  /**
   * Writes the next payload at the target's position, which then moves past it.
   *
   * @param target has room for the largest payload
   * @return false if there is nothing to send until another frame is added
   * @throws EncodeException if the format cannot carry a unit. The rest of its frame is dropped.
   */
  public boolean next(ByteBuffer target) {
    if (at == end) {
      return false;
    } else if (target.remaining() < room) {
      throw new BufferOverflowException();
    }
    int size = middle.size;
    if (size > 0 && dataBytes - cut > size) {
      cut += middle.write(source, dataStart + cut, target);
    } else {
      size = writeFields(target);
    }
    target.position(target.position() + size);
    sequence++;
    return true;
  }

  private int writeFields(ByteBuffer target) {
    middle.forget();
    timestamp = sourceTime & 0xffffffffL;
    try {
      int size = cut == 0 ? writeUnits(target) : -1;
      size = size < 0 ? writePieces(target) : size;
      nextPacketTime = sourceTime & 0xffffffffL;
      return size;
    } catch (EncodeException refused) {
      at = end;
      cut = 0;
      throw refused;
    }
  }

  /** The RTP timestamp for the payload that {@link #next} wrote. */
  public long timestamp() {
    return timestamp;
  }

  /** The marker bit for that payload: the end of a frame, or for speech the end of a pause. */
  public boolean marker() {
    return marker;
  }

  /**
   * Sets the extended sequence number of the next packet, for formats that carry its high bits. It
   * starts at 0, and counts on by itself.
   */
  public void sequence(long next) {
    sequence = next;
  }

  private void requireDrained() {
    if (at < end) {
      throw new IllegalStateException("first call next() until it returns false");
    }
  }

  private void checkForm(ByteBuffer frame) {
    int size = frame.remaining();
    int least = Math.max(1, frames.headerBytes);
    if (size < least) {
      throw refusal("a frame of " + size + " bytes is too short");
    } else if (frames.frameBytes() > 0 && size != frames.frameBytes()) {
      throw refusal("a frame has " + frames.frameBytes() + " bytes, not " + size);
    } else if (size % frames.step != 0 && !frames.hasUnits() && !frames.has(Trait.SENDS_PIECES)) {
      throw refusal("a frame is a multiple of " + frames.step + " bytes, not " + size);
    }
    for (int unit = frame.position(); frames.hasUnits() && unit < frame.limit(); ) {
      int left = frame.limit() - unit - Frames.LENGTH_BYTES;
      int length = left < 0 ? 0 : Wire.i32(frame, unit);
      if (length < least || length > left) {
        throw refusal(
            "there is no unit at byte "
                + (unit - frame.position())
                + " of the frame: each unit must follow its length, of 4 big-endian bytes");
      }
      unit += Frames.LENGTH_BYTES + length;
    }
  }

  private void hold(ByteBuffer frame, long time) {
    dropSent();
    int needed = Frames.LENGTH_BYTES + frame.remaining();
    if (held.remaining() < needed) {
      held = ByteBuffer.allocate(2 * (held.position() + needed)).put(held.flip());
    }
    // The frames of a packet follow each other without a pause.
    if (heldCount > 0 && (int) time != (int) nextFrameTime) {
      releaseHeld();
    }
    held.putInt(frame.remaining()).put(held.position(), frame, frame.position(), frame.remaining());
    held.position(held.position() + frame.remaining());
    nextFrameTime = time + frames.ticks();
    if (++heldCount == framesPerPacket) {
      releaseHeld();
    }
  }

  private void dropSent() {
    held.flip().position(end).compact();
    at = 0;
    end = 0;
  }

  private void releaseHeld() {
    release(held, 0, held.position(), nextFrameTime - (long) heldCount * frames.ticks());
    heldCount = 0;
  }

  private void release(ByteBuffer units, int from, int to, long time) {
    source = units;
    at = from;
    end = to;
    sourceTime = time;
  }

  private int unitStart(int place) {
    return hasLengths ? place + Frames.LENGTH_BYTES : place;
  }

  private int unitLength(int place) {
    if (hasLengths) {
      return Wire.i32(source, place);
    }
    boolean divisible = frames.step > 1 && !frames.has(Trait.SENDS_PIECES);
    return divisible
        ? Math.min(end - place, Math.max(1, room / frames.step) * frames.step)
        : end - place;
  }

  /** Writes as many whole units as fit. Returns the size, or -1 if the first must be cut. */
  private int writeUnits(ByteBuffer target) {
    int most = frames.has(Trait.SENDS_SEVERAL) ? MAX_PIECES : 1;
    int count = 0;
    for (int place = at, data = 0; place < end && count < most; count++) {
      int length = unitLength(place);
      data += length - frames.headerBytes;
      if (data > room || data < 0) {
        break;
      }
      place = unitStart(place) + length;
    }
    for (; count > 1; count--) {
      try {
        int size = tryUnits(Packing.SEVERAL, count, target);
        if (size >= 0) {
          return size;
        }
      } catch (EncodeException tooMany) {
        // A count or a length has outgrown its field. A unit's own fault shows once it is alone.
      }
    }
    if (count == 1 && frames.has(Trait.SENDS_WHOLE)) {
      return tryUnits(Packing.WHOLE, 1, target);
    }
    boolean alone =
        count == 1 && frames.has(Trait.SENDS_SEVERAL) && !frames.has(Trait.SENDS_PIECES);
    return alone ? tryUnits(Packing.SEVERAL, 1, target) : -1;
  }

  private int tryUnits(Packing packing, int count, ByteBuffer target) {
    int after = at;
    for (int i = 0; i < count; i++) {
      after = unitStart(after) + unitLength(after);
    }
    FrameCodec codec = startPacket(true, after);
    for (int i = 0, place = at; i < count; i++) {
      int length = unitLength(place);
      Piece unit = codec.addUnit(source, unitStart(place), length);
      FrameCodec.place(unit, true, true, 0, unit.length, (long) i * frames.ticks());
      unit.key = key;
      place = unitStart(place) + length;
    }
    int size = codec.write(packing, count, target, room);
    if (size > room) {
      return -1;
    } else if (!readsBack(codec, target, size)) {
      if (count > 1) {
        return -1;
      }
      String first = Integer.toHexString(Wire.u8(source, unitStart(at)));
      throw refusal(unitText() + " that starts with 0x" + first + " is not valid in this format");
    }
    finishUnits(count, after);
    return size;
  }

  /** Units are copied unread, so one could break a rule, or look like another kind of packet. */
  private boolean readsBack(FrameCodec written, ByteBuffer target, int size) {
    boolean same = check.read(target, target.position(), size, marker) == written.count;
    for (int i = 0; same && i < written.count; i++) {
      same = check.piece(i).length == written.piece(i).length;
    }
    return same;
  }

  private int writePieces(ByteBuffer target) {
    if (!frames.has(Trait.SENDS_PIECES)) {
      throw doesNotFit("with these SDP parameters the format cannot cut it into pieces");
    }
    int start = unitStart(at) + frames.headerBytes;
    int total = unitLength(at) - frames.headerBytes;
    long header = Wire.unsigned(source, unitStart(at), frames.headerBytes);
    int most = frames.has(Trait.PIECE_LISTS) ? MAX_PIECES : 1;
    // Only the layout knows the size of its headers: guess, and take off what is too much.
    int budget = (cut == 0 && total <= room) || most > 1 ? room : room - overhead;
    while (true) {
      int stop = cut;
      int count = 0;
      do {
        stop += pieceLength(stop, total, cut + budget - stop);
      } while (++count < most && pieceLength(stop, total, cut + budget - stop) > 0);
      if (stop == cut && total > 0) {
        throw doesNotFit("neither does its smallest piece");
      }
      FrameCodec codec = startPacket(stop == total, start + total);
      for (int from = cut; codec.count < count; ) {
        int length = pieceLength(from, total, cut + budget - from);
        Piece piece = codec.add(source, start + from, length, header);
        FrameCodec.place(piece, from == 0, from + length == total, from, total, 0);
        piece.key = key;
        from += length;
      }
      int size = codec.write(Packing.PIECE, count, target, room);
      if (size <= room) {
        overhead = size - (stop - cut);
        if (cut > 0
            && stop < total
            && frames.has(Trait.PLAIN_PIECES)
            && frames.has(Trait.MARKER_ENDS)) {
          middle.remember(target, target.position(), size, stop - cut);
          dataStart = start;
          dataBytes = total;
        }
        cut = stop;
        if (stop == total) {
          finishUnits(1, start + total);
        }
        return size;
      } else if (total == 0) {
        throw doesNotFit("neither does its smallest piece");
      }
      // Without its last piece, a packet may save more than that piece's data.
      budget =
          stop
              - cut
              - (count > 1 ? Math.min(size - room, codec.piece(count - 1).length) : size - room);
    }
  }

  private int pieceLength(int from, int total, int budget) {
    int rest = total - from;
    if (frames.rowBytes > 0) {
      rest = Math.min(rest, frames.rowBytes - from % frames.rowBytes);
    }
    return rest <= budget
        ? rest
        : Math.max(0, frames.step == 1 ? budget : budget - budget % frames.step);
  }

  private FrameCodec startPacket(boolean endsUnit, int unitEnd) {
    marker =
        frames.has(Trait.MARKER_ENDS)
            ? endsUnit && (unitEnd == end || !frames.hasUnits())
            : frames.ticks() > 0 && nextPacketTime >= 0 && timestamp != nextPacketTime;
    FrameCodec codec = writers.emptyCodec(marker);
    codec.sequence = sequence;
    codec.number = added - 1;
    return codec;
  }

  private void finishUnits(int count, int after) {
    at = after;
    cut = 0;
    sourceTime += (long) count * frames.ticks();
  }

  private String unitText() {
    return (frames.hasUnits() ? "a unit of " : "a frame of ") + unitLength(at) + " bytes";
  }

  private EncodeException doesNotFit(String and) {
    return refusal(unitText() + " does not fit in a payload of " + room + " bytes, and " + and);
  }

  private static EncodeException refusal(String reason) {
    return new EncodeException("", reason);
  }
}
