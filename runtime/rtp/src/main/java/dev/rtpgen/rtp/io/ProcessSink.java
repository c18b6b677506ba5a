package dev.rtpgen.rtp.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A program's input, with a thread that passes its output on to another sink. */
final class ProcessSink implements Sink {
  private static final int CHUNK_BYTES = 8192;

  private final ChildProcess child;
  private final Sink output;

  private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
  private @Nullable Thread drain;
  private boolean closed;

  /** Set during a write, and left set by one that failed. */
  private volatile boolean writing;

  private volatile @Nullable IOException outputFailure;

  ProcessSink(ChildProcess child, Sink output) {
    this.child = child;
    this.output = output;
  }

  @Override
  public void start() throws IOException {
    if (drain == null) {
      output.start();
      drain = child.run("output", this::drain);
    }
  }

  private void drain() {
    int frame = output instanceof PcmSink pcm ? pcm.format().frameBytes() : 1;
    byte[] bytes = new byte[CHUNK_BYTES + frame];
    ByteBuffer frames = ByteBuffer.wrap(bytes);
    int held = 0;
    try {
      int count;
      while ((count = child.output.read(bytes, held, CHUNK_BYTES)) >= 0) {
        held += count;
        int whole = held - held % frame;
        output.write(frames.clear().limit(whole));
        held -= whole;
        System.arraycopy(bytes, whole, bytes, 0, held);
      }
    } catch (IOException | RuntimeException e) {
      outputFailure =
          e instanceof IOException io ? io : new IOException(output.name() + " failed: " + e, e);
      child.kill();
    }
  }

  @Override
  public void write(ByteBuffer units) throws IOException {
    start();
    writing = true;
    try {
      while (units.hasRemaining()) {
        child.input.write(chunk.array(), 0, Sources.transfer(units, chunk.clear()));
      }
      child.input.flush();
    } catch (IOException e) {

      checkOutput();
      child.awaitSuccess();
      throw new IOException(child.name + " ended before the stream did", e);
    }
    writing = false;
  }

  private void checkOutput() throws IOException {
    IOException failure = outputFailure;
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public Optional<Playback> playback() {
    return output.playback();
  }

  @Override
  public String name() {
    return child.name;
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (output) {
      if (drain != null && !writing) {
        finish(drain);
      }
    } finally {
      child.stop();
    }
  }

  /** Lets the program write out all that it holds. */
  private void finish(Thread drainer) throws IOException {
    child.input.close();
    boolean drained = ChildProcess.await(drainer);
    checkOutput();
    if (!drained) {
      throw new IOException(child.name + " did not finish after the end of its stream");
    }
    child.awaitSuccess();
  }
}
