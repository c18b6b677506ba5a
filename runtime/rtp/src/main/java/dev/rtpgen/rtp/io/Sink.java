package dev.rtpgen.rtp.io;

import dev.rtpgen.core.sdp.Payload;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Takes a received stream, once and in order. {@link Sinks} has the usual ones. */
@FunctionalInterface
public interface Sink extends Closeable {
  /** Takes all that remains in the buffer: whole units. The buffer is reused after the call. */
  void write(ByteBuffer units) throws IOException;

  /** Hears of a gap, between the writes on either side of it and before its filler. */
  default void gap(Gap gap) throws IOException {}

  /** Whether each gap is followed by writes of exactly its length, which keep the timing. */
  default boolean wantsFiller() {
    return true;
  }

  /** Whether it can go on in another format of the stream's section. Any thread may ask. */
  default boolean canSwitchTo(Payload<?> format) {
    return false;
  }

  /** The writes and gaps after this call are in another format, which {@link #canSwitchTo} took. */
  default void switchTo(Payload<?> format) throws IOException {}

  /**
   * Ends the present format, and gives a sink for the frames of another, which adds to the same
   * sound. That one is started and closed before this one is switched again. Empty if this sink
   * cannot take the format, and then nothing has changed.
   */
  default Optional<FrameSink> switchToFrames(Payload<?> format) throws IOException {
    return Optional.empty();
  }

  /** The clock of a sink that plays in real time. A recording has none, and gets every byte. */
  default Optional<Playback> playback() {
    return Optional.empty();
  }

  /** Called once before the first write, when the session has its ports. */
  default void start() throws IOException {}

  /** Whether a write can wait. If so, the sink gets a thread and a bounded queue of its own. */
  default boolean mayBlock() {
    return true;
  }

  /** What messages call this sink. */
  default String name() {
    return "the sink";
  }

  /** Completes and frees the sink. It may be called during a stuck write, which it must end. */
  @Override
  default void close() throws IOException {}
}
