package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.rtp.internal.loop.Loop;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Keeps failures until a caller can be told, so that one does not stop the clean-up after it. */
public final class Failures {

  private static final int MAX_SUPPRESSED = 8;

  private @Nullable IOException first;
  private @Nullable IOException untold;

  public synchronized void add(Throwable cause) {
    IOException failure =
        cause instanceof IOException io ? io : new IOException(cause.toString(), cause);
    if (first == null) {
      first = failure;
    }
    if (untold == null) {
      untold = failure;
    } else if (untold.getSuppressed().length < MAX_SUPPRESSED && !untold.equals(failure)) {
      untold.addSuppressed(failure);
    }
  }

  public void attempt(Loop.Action<IOException> step) {
    try {
      step.run();
    } catch (IOException | RuntimeException e) {
      add(e);
    }
  }

  /** Throws what has not been thrown yet. */
  public synchronized void throwNew() throws IOException {
    IOException failure = untold;
    untold = null;
    if (failure != null) {
      throw failure;
    }
  }

  /** Throws if there has ever been a failure. */
  public synchronized void throwAny() throws IOException {
    throwNew();
    if (first != null) {
      throw first;
    }
  }
}
