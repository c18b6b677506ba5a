package dev.rtpgen.core.frames;

import static dev.rtpgen.core.frames.PayloadCutter.refusal;

import dev.rtpgen.core.EncodeException;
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
  private final Frames frames;
  private final int framesPerPacket;
  private final PayloadCutter cutter;

  /** Copies of the frames that wait for a full packet time, each behind its length. */
  private ByteBuffer held = ByteBuffer.allocate(0);

  private int heldCount;

  /** The bytes at the start of {@link #held} that the cutter has been given. */
  private int released;

  private long nextFrameTime;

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
    boolean gathers = frames.ticks() > 0 && frames.has(Trait.SENDS_SEVERAL);
    this.framesPerPacket =
        gathers ? (int) Math.min(PayloadCutter.MAX_PIECES, packetTicks / frames.ticks()) : 1;
    this.cutter =
        new PayloadCutter(frames, maxPayloadBytes, frames.hasUnits() || framesPerPacket > 1);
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
    cutter.key = key;
    cutter.number++;
    if (framesPerPacket > 1) {
      hold(frame, timestamp);
    } else {
      cutter.start(frame, frame.position(), frame.limit(), timestamp);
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
    if (cutter.isDone()) {
      return false;
    } else if (target.remaining() < cutter.room) {
      throw new BufferOverflowException();
    }
    target.position(target.position() + cutter.write(target));
    return true;
  }

  /** The RTP timestamp for the payload that {@link #next} wrote. */
  public long timestamp() {
    return cutter.timestamp;
  }

  /** The marker bit for that payload: the end of a frame, or for speech the end of a pause. */
  public boolean marker() {
    return cutter.marker;
  }

  /**
   * Sets the extended sequence number of the next packet, for formats that carry its high bits. It
   * starts at 0, and counts on by itself.
   */
  public void sequence(long next) {
    cutter.sequence = next;
  }

  private void requireDrained() {
    if (!cutter.isDone()) {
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
    held.flip().position(released).compact();
    released = 0;
  }

  private void releaseHeld() {
    released = held.position();
    cutter.start(held, 0, released, nextFrameTime - (long) heldCount * frames.ticks());
    heldCount = 0;
  }
}
