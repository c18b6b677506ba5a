package dev.rtpgen.rtp.io;

import dev.rtpgen.core.sdp.Payload;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The usual sinks. Each fails at once, naming the cause, if it cannot be written. */
public final class Sinks {
  private Sinks() {}

  /**
   * A file, FIFO or device node. A new file is made when the sink starts, and an existing one is
   * replaced at the first write. A file that another open source or sink is using is refused.
   */
  public static Sink file(Path path) throws IOException {
    return new ChannelSink(path);
  }

  /** The standard output, which closing the sink closes. */
  public static Sink standardOutput() {
    return new ChannelSink(
        "standard output", new FileOutputStream(FileDescriptor.out).getChannel());
  }

  /** Takes everything and keeps nothing, for a session that is only there to count. */
  public static Sink discard() {
    return new Sink() {
      @Override
      public void write(ByteBuffer units) {}

      @Override
      public boolean canSwitchTo(Payload<?> format) {
        return true;
      }

      @Override
      public Optional<FrameSink> switchToFrames(Payload<?> format) {
        return Optional.of(frame -> {});
      }

      @Override
      public boolean wantsFiller() {
        return false;
      }

      @Override
      public boolean mayBlock() {
        return false;
      }
    };
  }

  /** The same sink, given only what arrived. Its gaps have their ticks, but no bytes. */
  public static Sink withoutFiller(Sink sink) {
    return new ForwardingSink(sink) {

      @Override
      public boolean wantsFiller() {
        return false;
      }

      /** The sink itself expects filler, so it must be told that none is coming. */
      @Override
      public void gap(Gap gap) throws IOException {
        sink.gap(new Gap(gap.cause(), gap.ticks(), 0));
      }
    };
  }

  /**
   * The same sink, declared to play in real time: a pipe to a player, or a codec on a serial port.
   * The session then drops or adds whole units to keep the delay steady.
   */
  public static Sink live(Sink sink) {
    return new ForwardingSink(sink) {

      @Override
      public Optional<Playback> playback() {
        return sink.playback().or(() -> Optional.of(new Playback() {}));
      }
    };
  }

  /** The same sound, for one decoder after another: their starting and closing do not reach it. */
  public static PcmSink keptOpen(PcmSink sink) {
    Sink kept =
        new ForwardingSink(sink) {
          @Override
          public void start() {}

          @Override
          public void close() {}
        };
    return sound(kept, sink.format());
  }

  /** The same sink, declared to take sound of that format, so that a decoder can write to it. */
  public static PcmSink sound(Sink sink, PcmFormat format) {
    class Sound extends ForwardingSink implements PcmSink {
      Sound() {
        super(sink);
      }

      @Override
      public PcmFormat format() {
        return format;
      }
    }
    return new Sound();
  }

  /** A serial port, which a source may be using too. It needs jSerialComm. */
  public static Sink serial(String port, SerialSettings settings) throws IOException {
    Devices.requireSerialLibrary();
    return SerialLine.sink(port, settings);
  }

  /** A WAV file, for {@link #decoded}. It is valid after every write, and becomes RF64 at 4 GiB. */
  public static PcmSink wav(Path path, PcmFormat format) throws IOException {
    return new WavFile.Writer(path, format);
  }

  /**
   * A sound card's output, for {@link #decoded}. It is for sound that comes in real time: when half
   * a second is waiting, it skips ahead.
   *
   * @param device a name from {@link Devices#sound}, or a part of one; empty for the default
   */
  public static PcmSink speaker(String device, PcmFormat format) throws IOException {
    return new Speaker(device, format);
  }

  /** A program's standard input. No shell sees the arguments, and its output is dropped. */
  public static Sink process(List<String> command) throws IOException {
    return decoded(command, discard());
  }

  /**
   * A program that reads the stream on its standard input and whose standard output goes to {@code
   * output}. No shell sees the arguments. The result closes the output, as a failure here does.
   */
  public static Sink decoded(List<String> command, Sink output) throws IOException {
    return new ProcessSink(ChildProcess.start(command, output), output);
  }
}
