package dev.rtpgen.rtp.io;

import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.Payload;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;

/** Takes the frames of a received stream, once and in order. */
@FunctionalInterface
public interface FrameSink extends Closeable {
  /**
   * Takes a frame, which may lack pieces: see {@link MediaFrame#isWhole}. It is reused after the
   * call.
   */
  void write(MediaFrame frame) throws IOException;

  /** The timestamps of the next frames are not related to those so far: the sender has changed. */
  default void restart() {}

  /** Whether it can go on with the frames of another format of the stream's section. */
  default boolean canSwitchTo(Payload<?> format) {
    return false;
  }

  /** The frames after this call are of another format, which {@link #canSwitchTo} took. */
  default void switchTo(Payload<?> format) throws IOException {}

  /**
   * Present if the sink plays sound in real time and fills gaps by the timestamps. The session then
   * drops or repeats frames to keep the delay steady, and calls {@link #restart} at each such
   * place.
   */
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
