package dev.rtpgen.rtp.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A stream of bytes to send. {@link Sources} has the usual ones. */
@FunctionalInterface
public interface Source extends Closeable {
  /**
   * Reads some bytes, which need not be whole units.
   *
   * @return how many; 0 if there are none yet; -1 at the end
   */
  int read(ByteBuffer into) throws IOException;

  /** Called once before the first read, when the session has its ports. */
  default void start() throws IOException {}

  /** Whether it keeps its own time. If not, the session sends its bytes at the format's rate. */
  default boolean isLive() {
    return false;
  }

  /** Whether a pause in its bytes is silence. If not, the bytes after it are only late. */
  default boolean canFallSilent() {
    return true;
  }

  /** Whether a read can wait. If so, the source gets a thread of its own. */
  default boolean mayBlock() {
    return true;
  }

  /** What messages call this source. */
  default String name() {
    return "the source";
  }

  /** Frees the source. It may be called during a read, which it must end. */
  @Override
  default void close() throws IOException {}
}
