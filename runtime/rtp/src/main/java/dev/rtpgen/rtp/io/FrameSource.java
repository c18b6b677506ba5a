package dev.rtpgen.rtp.io;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Frames to send, for a format that declares them. A session reads it on a thread of its own. */
@FunctionalInterface
public interface FrameSource extends Closeable {
  /** Waits for the next frame, whose bytes stay valid until the next call. Null at the end. */
  @Nullable TimedFrame read() throws IOException;

  /** Called once before the first read, when the session has its ports. */
  default void start() throws IOException {}

  /** Whether it keeps its own time. If not, the session sends each frame at its send time. */
  default boolean isLive() {
    return false;
  }

  /** What messages call this source. */
  default String name() {
    return "the source";
  }

  /** Frees the source. It may be called during a read, which it must end. */
  @Override
  default void close() throws IOException {}
}
