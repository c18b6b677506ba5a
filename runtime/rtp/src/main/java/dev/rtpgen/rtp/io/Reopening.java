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
    return new UnitSourceSlot(opener, unitBytes, warnings);
  }

  /** A source of frames, whose times go on across each absence. */
  public static FrameSource frameSource(
      Opener<FrameSource> opener, int clockRate, Consumer<String> warnings) throws IOException {
    return new FrameSourceSlot(opener, clockRate, warnings);
  }

  /** A sink of units. */
  public static Sink sink(Opener<Sink> opener, Consumer<String> warnings) throws IOException {
    return new UnitSinkSlot(opener, warnings);
  }

  /** A sink of frames. */
  public static FrameSink frameSink(Opener<FrameSink> opener, Consumer<String> warnings)
      throws IOException {
    return new FrameSinkSlot(opener, warnings);
  }

  private static final class UnitSourceSlot extends Slot<Source> implements Source {
    private final int unitBytes;
    private long bytes;

    UnitSourceSlot(Opener<Source> opener, int unitBytes, Consumer<String> warnings)
        throws IOException {
      super(opener, Source::start, Source::name, warnings);
      this.unitBytes = unitBytes;
    }

    @Override
    public int read(ByteBuffer into) {
      int start = into.position();
      while (away && into.hasRemaining() && (bytes + into.position() - start) % unitBytes != 0) {
        into.put((byte) 0);
      }
      if (into.position() == start) {
        await(source -> requireMore(source.read(into) >= 0));
      }
      bytes += into.position() - start;
      return closed ? -1 : into.position() - start;
    }

    @Override
    public boolean isLive() {
      return current.isLive();
    }
  }

  private static final class FrameSourceSlot extends Slot<FrameSource> implements FrameSource {
    private final int clockRate;
    private @Nullable TimedFrame frame;
    private long lastTime;
    private long lastNanos;
    private long offset;

    FrameSourceSlot(Opener<FrameSource> opener, int clockRate, Consumer<String> warnings)
        throws IOException {
      super(opener, FrameSource::start, FrameSource::name, warnings);
      this.clockRate = clockRate;
    }

    @Override
    public @Nullable TimedFrame read() {
      boolean resumes = false;
      for (frame = null; frame == null && !closed; resumes |= away) {
        await(source -> requireMore((frame = source.read()) != null));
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
      return current.isLive();
    }
  }

  /** The session keeps a sink's {@link Playback}, so this one follows from device to device. */
  private static final class UnitSinkSlot extends Slot<Sink> implements Sink, Playback {
    private volatile FrameSink decoder = frame -> {};

    UnitSinkSlot(Opener<Sink> opener, Consumer<String> warnings) throws IOException {
      super(opener, Sink::start, Sink::name, warnings);
    }

    @Override
    public void write(ByteBuffer units) {
      use(sink -> sink.write(units));
    }

    @Override
    public void gap(Gap gap) {
      use(sink -> sink.gap(gap));
    }

    @Override
    public boolean wantsFiller() {
      return current.wantsFiller();
    }

    @Override
    public boolean canSwitchTo(Payload<?> format) {
      return current.canSwitchTo(format);
    }

    @Override
    public void switchTo(Payload<?> format) {
      useFromNowOn(sink -> sink.switchTo(format));
    }

    /** Each sink that is opened in turn gives its own decoder for the frames. */
    @Override
    public Optional<FrameSink> switchToFrames(Payload<?> format) throws IOException {
      if (!away) {
        Optional<FrameSink> first = current.switchToFrames(format);
        if (first.isEmpty()) {
          return first;
        }
        decode(first.get());
      }
      setUp = sink -> decode(sink.switchToFrames(format).orElseThrow(ClosedChannelException::new));
      return Optional.of(
          new FrameSink() {
            @Override
            public void write(MediaFrame frame) {
              use(sink -> decoder.write(frame));
            }

            @Override
            public void restart() {
              decoder.restart();
            }

            @Override
            public void close() {
              try {
                decoder.close();
              } catch (IOException e) {
                fail(e);
              }
            }
          });
    }

    private void decode(FrameSink next) throws IOException {
      closeQuietly(decoder);
      decoder = next;
      next.start();
    }

    @Override
    public Optional<Playback> playback() {
      return current.playback().map(first -> this);
    }

    @Override
    public long backlogNanos() {
      return away ? UNKNOWN : current.playback().map(Playback::backlogNanos).orElse(UNKNOWN);
    }

    @Override
    public boolean stretch(double ratio) {
      return current.playback().map(playback -> playback.stretch(ratio)).orElse(false);
    }
  }

  private static final class FrameSinkSlot extends Slot<FrameSink> implements FrameSink {
    FrameSinkSlot(Opener<FrameSink> opener, Consumer<String> warnings) throws IOException {
      super(opener, FrameSink::start, FrameSink::name, warnings);
    }

    @Override
    public void write(MediaFrame frame) {
      use(sink -> sink.write(frame));
    }

    @Override
    public void restart() {
      current.restart();
    }

    @Override
    public Optional<Playback> playback() {
      return current.playback();
    }

    @Override
    public boolean canSwitchTo(Payload<?> format) {
      return current.canSwitchTo(format);
    }

    @Override
    public void switchTo(Payload<?> format) {
      useFromNowOn(sink -> sink.switchTo(format));
    }
  }

  /** Holds one source or sink after another. One thread uses it, and any may close it. */
  abstract static class Slot<T extends Closeable> {
    private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final String name;
    private final Opener<T> opener;
    private final Step<T> starter;
    private final Consumer<String> warnings;
    Step<T> setUp = end -> {};
    volatile T current;
    volatile boolean closed;
    volatile boolean away;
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

    public String name() {
      return name;
    }

    /** Takes a step that each source or sink after this one needs too. */
    void useFromNowOn(Step<T> step) {
      setUp = step;
      use(step);
    }

    public void start() throws IOException {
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
          double seconds = (triedAt - failedAt) / 1e9;
          warnings.accept(
              String.format(Locale.ROOT, "%s works again, after %.1f s", name, seconds));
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
      start();
      setUp.run(opened);
    }

    void fail(IOException cause) {
      away = true;
      triedAt = System.nanoTime();
      if (failure == null && !closed) {
        failure = cause;
        failedAt = triedAt;
        warnings.accept(cause.getMessage() + "; opening it again each second");
      }
      closeQuietly(current);
    }

    static void closeQuietly(Closeable failed) {
      try {
        failed.close();
      } catch (IOException sameFailure) {
        // It has been reported.
      }
    }

    /** Fails if the source or sink never came back. */
    public synchronized void close() throws IOException {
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
