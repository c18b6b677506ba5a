package dev.rtpgen.formats.files;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.FrameSource;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What the readers of all files share: looking ahead, and checking that the media is as wanted. */
abstract class FrameFileSource implements FrameSource {
  static final int VIDEO_CLOCK = 90000;

  /** The file is sound, but its media is not the stream's. */
  static final class OtherMedia extends StreamCorruptedException {
    private static final long serialVersionUID = 1;

    OtherMedia(String message) {
      super(message);
    }
  }

  final ByteInput in;

  /** The stream's format, or null while it is still to be taken from the file. */
  private @Nullable Payload<?> wanted;

  /** What the file holds, once a frame has been read; null if it does not say. */
  @Nullable MediaFormat format;

  private @Nullable TimedFrame peeked;
  private boolean checked;
  private long sendTime;

  FrameFileSource(Source source) {
    in = new ByteInput(source);
  }

  abstract @Nullable TimedFrame next() throws IOException;

  boolean fits(MediaFormat found, Payload<?> payload) {
    return found.encoding().equalsIgnoreCase(payload.encoding().replace("-SVC", ""));
  }

  static MediaFormat described(String kind, String encoding, int rate, int channels, String fmtp) {
    return MediaFormat.of(kind, MediaFormat.FIRST_DYNAMIC_TYPE, encoding, rate, channels, fmtp);
  }

  final FrameFileSource expecting(Payload<?> payload) {
    wanted = payload;
    return this;
  }

  final int clockRate() {
    return wanted == null ? VIDEO_CLOCK : wanted.clockRate();
  }

  /** A frame of a file that gives only presentation times, which may go back. */
  final TimedFrame timed(ByteBuffer data, long timestamp, boolean key) throws IOException {
    if (timestamp > sendTime + 3600L * clockRate()) {
      throw in.fault("a frame comes more than an hour after the one before");
    }
    sendTime = Math.max(sendTime, timestamp);
    return new TimedFrame(data, timestamp, sendTime, key);
  }

  /** Reads the first frame now, so that a wrong file is refused before a session starts. */
  final FrameFileSource peek() throws IOException {
    try {
      peeked = read();
      return this;
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public final @Nullable TimedFrame read() throws IOException {
    TimedFrame frame = peeked;
    peeked = null;
    try {
      frame = frame != null ? frame : next();
    } catch (DecodeException e) {
      throw in.fault(String.valueOf(e.getMessage()));
    }
    MediaFormat found = checked ? null : format;
    checked = true;
    if (found != null && wanted != null && !fits(found, wanted)) {
      throw new OtherMedia(name() + " holds " + found.rtpmap() + ", but the stream is " + wanted);
    }
    return frame;
  }

  @Override
  public final void start() throws IOException {
    in.source.start();
  }

  @Override
  public final boolean isLive() {
    return in.source.isLive();
  }

  @Override
  public final String name() {
    return in.source.name();
  }

  @Override
  public final void close() throws IOException {
    in.source.close();
  }
}
