package dev.rtpgen.rtp.io;

import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.Payload;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Sources and sinks that outlive a device or a program. When one fails, or a source ends, it is
 * opened again each second until it works. The first opening is not retried, so a wrong name still
 * fails at once. Media for a sink that is away is dropped.
 */
public final class Reopening {
  /** Opens a source or a sink. */
  @FunctionalInterface
  public interface Opener<T> {
    /** A new one. */
    T open() throws IOException;
  }

  private interface Step<T> {
    void run(T end) throws IOException;
  }

  private Reopening() {}

  /** A source of units. A unit that a failure cuts short is completed with zeros. */
  public static Source source(Opener<Source> opener, int unitBytes, Consumer<String> warnings)
      throws IOException {
    Slot<Source> slot = new Slot<>(opener, Source::start, Source::name, warnings);
    boolean live = slot.current.isLive();
    return new Source() {
      private long bytes;

      @Override
      public int read(ByteBuffer into) throws IOException {
        int start = into.position();
        while (slot.isAway()
            && into.hasRemaining()
            && (bytes + into.position() - start) % unitBytes != 0) {
          into.put((byte) 0);
        }
        if (into.position() == start) {
          slot.await(source -> slot.requireMore(source.read(into) >= 0));
        }
        bytes += into.position() - start;
        return slot.closed ? -1 : into.position() - start;
      }

      @Override
      public boolean isLive() {
        return live;
      }

      @Override
      public String name() {
        return slot.name;
      }

      @Override
      public void close() throws IOException {
        slot.close();
      }
    };
  }

  /** A source of frames, whose times go on across each absence. */
  public static FrameSource frameSource(
      Opener<FrameSource> opener, int clockRate, Consumer<String> warnings) throws IOException {
    Slot<FrameSource> slot = new Slot<>(opener, FrameSource::start, FrameSource::name, warnings);
    boolean live = slot.current.isLive();
    return new FrameSource() {
      private @Nullable TimedFrame frame;
      private long lastTime;
      private long lastNanos;
      private long offset;

      @Override
      public @Nullable TimedFrame read() {
        boolean resumes = false;
        for (frame = null; frame == null && !slot.closed; resumes |= slot.isAway()) {
          slot.await(
              source -> {
                frame = source.read();
                slot.requireMore(frame != null);
              });
        }
        if (frame == null) {
          return null;
        }
        if (resumes && lastNanos != 0) {
          offset = lastTime + Math.round((System.nanoTime() - lastNanos) / 1e9 * clockRate);
        }
        lastTime = offset + frame.sendTime();
        lastNanos = System.nanoTime();
        return new TimedFrame(frame.data(), offset + frame.timestamp(), lastTime, frame.key());
      }

      @Override
      public boolean isLive() {
        return live;
      }

      @Override
      public String name() {
        return slot.name;
      }

      @Override
      public void close() throws IOException {
        slot.close();
      }
    };
  }

  /** A sink of units. */
  public static Sink sink(Opener<Sink> opener, Consumer<String> warnings) throws IOException {
    AtomicReference<@Nullable Payload<?>> format = new AtomicReference<>();
    Step<Sink> start =
        sink -> {
          sink.start();
          Payload<?> switched = format.get();
          if (switched != null) {
            sink.switchTo(switched);
          }
        };
    Slot<Sink> slot = new Slot<>(opener, start, Sink::name, warnings);
    return new ForwardingSink() {
      @Override
      protected Sink next() {
        return slot.current;
      }

      @Override
      public void start() throws IOException {
        slot.start();
      }

      @Override
      public void write(ByteBuffer units) {
        slot.use(sink -> sink.write(units));
      }

      @Override
      public void gap(Gap gap) {
        slot.use(sink -> sink.gap(gap));
      }

      @Override
      public void switchTo(Payload<?> other) {
        slot.use(sink -> sink.switchTo(other));
        format.set(other);
      }

      /** The sink for those frames would not be opened again. */
      @Override
      public Optional<FrameSink> switchToFrames(Payload<?> other) {
        return Optional.empty();
      }

      /** The session keeps this, so it must follow from one device to the next. */
      @Override
      public Optional<Playback> playback() {
        return super.playback().map(first -> new FollowedPlayback(slot));
      }

      @Override
      public boolean mayBlock() {
        return true;
      }

      @Override
      public void close() throws IOException {
        slot.close();
      }
    };
  }

  /** A sink of frames. */
  public static FrameSink frameSink(Opener<FrameSink> opener, Consumer<String> warnings)
      throws IOException {
    Slot<FrameSink> slot = new Slot<>(opener, FrameSink::start, FrameSink::name, warnings);
    return new FrameSink() {
      @Override
      public void start() throws IOException {
        slot.start();
      }

      @Override
      public void write(MediaFrame frame) {
        slot.use(sink -> sink.write(frame));
      }

      @Override
      public void restart() {
        slot.current.restart();
      }

      @Override
      public String name() {
        return slot.name;
      }

      @Override
      public void close() throws IOException {
        slot.close();
      }
    };
  }

  private record FollowedPlayback(Slot<Sink> slot) implements Playback {
    @Override
    public long backlogNanos() {
      return slot.isAway()
          ? UNKNOWN
          : slot.current.playback().map(Playback::backlogNanos).orElse(UNKNOWN);
    }

    @Override
    public boolean stretch(double ratio) {
      return slot.current.playback().map(playback -> playback.stretch(ratio)).orElse(false);
    }
  }

  /** Holds one source or sink after another. One thread uses it, and any may close it. */
  private static final class Slot<T extends Closeable> {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    final String name;
    private final Opener<T> opener;
    private final Step<T> starter;
    private final Consumer<String> warnings;
    volatile T current;
    volatile boolean closed;
    private volatile boolean away;
    private volatile @Nullable IOException failure;
    private boolean started;
    private long failedAt;
    private long triedAt;

    Slot(Opener<T> opener, Step<T> starter, Function<T, String> naming, Consumer<String> warnings)
        throws IOException {
      this.opener = opener;
      this.starter = starter;
      this.warnings = warnings;
      current = opener.open();
      name = naming.apply(current);
    }

    boolean isAway() {
      return away;
    }

    void start() throws IOException {
      if (!started) {
        started = true;
        starter.run(current);
      }
    }

    void requireMore(boolean more) throws IOException {
      if (!more) {
        throw new IOException(name + " has ended");
      }
    }

    /** Like {@link #use}, for a reader, which must not spin while there is nothing to read. */
    void await(Step<T> step) {
      use(step);
      if (away) {
        LockSupport.parkNanos(RETRY_NANOS / 50);
      }
    }

    void use(Step<T> step) {
      if (closed || (away && System.nanoTime() - triedAt < RETRY_NANOS)) {
        return;
      }
      try {
        if (away) {
          reopen();
        }
        start();
        step.run(current);
        // A program can take a few writes before it fails again.
        if (failure != null && System.nanoTime() - triedAt > RETRY_NANOS / 2) {
          failure = null;
          warnings.accept(
              String.format(
                  Locale.ROOT, "%s works again, after %.1f s", name, (triedAt - failedAt) / 1e9));
        }
      } catch (IOException e) {
        fail(e);
      }
    }

    private void reopen() throws IOException {
      triedAt = System.nanoTime();
      T opened = opener.open();
      synchronized (this) {
        current = opened;
        started = false;
        away = false;
        if (closed) {
          throw new ClosedChannelException();
        }
      }
    }

    private void fail(IOException cause) {
      away = true;
      triedAt = System.nanoTime();
      if (failure == null && !closed) {
        failure = cause;
        failedAt = triedAt;
        warnings.accept(cause.getMessage() + "; opening it again each second");
      }
      try {
        current.close();
      } catch (IOException sameFailure) {
        // It has been reported.
      }
    }

    /** Fails if the source or sink never came back. */
    synchronized void close() throws IOException {
      closed = true;
      IOException last = failure;
      if (!away) {
        current.close();
      } else if (last != null) {
        throw new IOException(name + " did not come back: " + last.getMessage(), last);
      }
    }
  }
}
