package dev.rtpgen.formats.files;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Lays frames out, in a buffer that {@link FrameFileSink} empties. By itself it adds nothing. */
class FrameWriter {
  ByteBuffer out = ByteBuffer.allocate(4096);

  /** The ticks that each frame of sound lasts; 0 if the file does not keep time by its frames. */
  int frameTicks;

  boolean beginsWithKeyFrame;

  /** A frame that stands for missing sound. */
  @Nullable ByteBuffer filler;

  /** Writes a file's header. A recording that rolls over has several. */
  void begin(ByteBuffer firstFrame) {}

  /** Writes a frame, and leaves its buffer as it is. The time counts from the file's start. */
  void write(ByteBuffer frame, long time, boolean key) {
    put(frame);
  }

  int ticks(ByteBuffer frame) {
    return frameTicks;
  }

  /** The filler, of at most that many ticks if there is a choice. */
  @Nullable ByteBuffer filler(long ticks) {
    return filler;
  }

  /** Keeps what later frames need of a damaged one, which is not written. */
  void salvage(ByteBuffer frame) {}

  void end() {}

  /** What has been laid out, which is valid until the next write. */
  final ByteBuffer drain() {
    ByteBuffer bytes = out.slice(0, out.position());
    out.clear();
    return bytes;
  }

  /** The buffer, with room for that many more bytes. */
  final ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(2 * out.position() + bytes).put(out.flip());
    }
    return out;
  }

  final void put(byte[] bytes) {
    room(bytes.length).put(bytes);
  }

  final void put(ByteBuffer frame) {
    put(frame, frame.position(), frame.remaining());
  }

  final void put(ByteBuffer from, int offset, int length) {
    room(length).put(out.position(), from, offset, length).position(out.position() + length);
  }
}
