package dev.rtpgen.formats.files;

import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.Sink;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Writes whole frames to a file, and keeps sound in time by filling its gaps. */
final class FrameFileSink implements FrameSink {
  /** A longer step between timestamps is taken for a new timeline, and is not filled. */
  static final int LONGEST_GAP_SECONDS = 600;

  private static final int BATCH_BYTES = 256 << 10;

  /** What has been written, which several sinks of one recording can add up. */
  static final class Tally {
    long frames;
    long damagedFrames;
    double filledSeconds;
  }

  private final Payload<?> payload;
  private final FrameWriter writer;
  private final Sink out;
  private final Consumer<String> warnings;
  private final boolean hasKeyFrames;
  private final Set<String> warned = new HashSet<>();
  private final boolean fillsGaps;

  /** Whether bytes may wait for a large write, because nobody is watching the file grow. */
  boolean batches;

  /** Whether the sound is played in real time, where a restart is a routine correction. */
  boolean plays;

  Tally tally = new Tally();
  private boolean begun;
  private boolean restarted;
  private volatile boolean failed;
  private long lastTimestamp;
  private long time;
  private long soundEnd;

  FrameFileSink(
      Payload<?> payload,
      FrameWriter writer,
      Sink out,
      boolean fillsGaps,
      Consumer<String> warnings) {
    this.payload = payload;
    this.writer = writer;
    this.out = out;
    this.fillsGaps = fillsGaps;
    this.warnings = warnings;
    if (out instanceof RollingSink files) {
      files.rollsItself = false;
    }
    hasKeyFrames = payload.frames().filter(Frames::hasKeyFrames).isPresent();
  }

  @Override
  public void write(MediaFrame frame) throws IOException {
    if (!frame.mayBeWhole()) {
      tally.damagedFrames++;
      warn("frames with missing pieces are left out");
      writer.salvage(frame.data());
      return;
    } else if (!frame.isWhole()) {
      warn("frames that follow a loss are written, though their first units may be missing");
    }
    write(frame.data(), frame.timestamp(), frame.isKey());
  }

  void write(ByteBuffer frame, long timestamp, boolean key) throws IOException {
    if (begun && (key || !hasKeyFrames) && out instanceof RollingSink files && files.isDue()) {
      finish();
      files.roll();
    }
    if (begun) {
      advanceTo(timestamp);
    } else if (key || !writer.beginsWithKeyFrame) {
      writer.begin(frame);
      begun = true;
      time = 0;
      soundEnd = 0;
    } else {
      warn("frames before the first key frame are left out");
      return;
    }
    restarted = false;
    lastTimestamp = timestamp;
    writer.write(frame, time, key);
    soundEnd += writer.ticks(frame);
    tally.frames++;
    flush(batches);
  }

  private void advanceTo(long timestamp) throws IOException {
    long step = (int) (timestamp - lastTimestamp);
    if (restarted || Math.abs(step) > (long) LONGEST_GAP_SECONDS * payload.clockRate()) {
      if (!plays) {
        warn("the stream's timestamps start anew, and the recording goes on without a gap");
      }
      step = soundEnd > 0 ? soundEnd - time : payload.clockRate() / 25;
    }
    time += step;
    while (fillsGaps && soundEnd > 0 && time > soundEnd) {
      ByteBuffer filler = writer.filler(time - soundEnd);
      if (filler == null) {
        warn("this kind of sound has no filler, so the recording is shorter by its gaps");
      }
      if (filler == null || writer.ticks(filler) > time - soundEnd) {
        break;
      }
      writer.write(filler, soundEnd, true);
      soundEnd += writer.ticks(filler);
      tally.filledSeconds += (double) writer.ticks(filler) / payload.clockRate();
      flush(true);
    }
  }

  private void flush(boolean mayWait) throws IOException {
    if (!mayWait || writer.out.position() >= BATCH_BYTES) {
      failed = true;
      out.write(writer.drain());
      failed = false;
    }
  }

  private void finish() throws IOException {
    if (begun && !failed) {
      begun = false;
      writer.end();
      flush(false);
    }
  }

  private void warn(String message) {
    if (warned.add(message)) {
      warnings.accept(name() + ": " + message);
    }
  }

  @Override
  public void restart() {
    restarted = true;
  }

  @Override
  public void start() throws IOException {
    out.start();
  }

  @Override
  public boolean mayBlock() {
    return out.mayBlock();
  }

  @Override
  public String name() {
    return out.name();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      finish();
    }
  }
}
