package dev.rtpgen.formats.files;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Lays frames out as one kind of file, in a buffer that {@link FrameFileSink} empties. */
abstract class FrameWriter {
  ByteBuffer out = ByteBuffer.allocate(4096);

  /** Whether a file can begin with such a frame. */
  boolean canBegin(boolean key) {
    return true;
  }

  /** Writes a file's header. A recording that rolls over has several. */
  void begin(ByteBuffer firstFrame) {}

  /** Writes a frame, and leaves its buffer as it is. The time counts from the file's start. */
  abstract void write(ByteBuffer frame, long time, boolean key);

  /** The ticks that a frame of sound lasts; 0 if the file does not keep time by its frames. */
  int ticks(ByteBuffer frame) {
    return 0;
  }

  /** A frame that stands for missing sound, of at most that many ticks if possible; or null. */
  @Nullable ByteBuffer filler(long ticks) {
    return null;
  }

  void end() {}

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
