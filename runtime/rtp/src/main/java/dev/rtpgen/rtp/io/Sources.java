package dev.rtpgen.rtp.io;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** The usual sources. Each fails at once, naming the cause, if what it reads is not there. */
public final class Sources {
  private Sources() {}

  /** A file, FIFO or device node of coded payload. */
  public static Source file(Path path) throws IOException {
    return new ChannelSource(path);
  }

  /** The standard input, which closing the source closes. */
  public static Source standardInput() {
    return new ChannelSource("standard input", new FileInputStream(FileDescriptor.in).getChannel());
  }

  /** Bytes in memory, which are not copied. */
  public static Source of(byte[] bytes) {
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    return new Source() {
      @Override
      public int read(ByteBuffer into) {
        return rest.hasRemaining() ? transfer(rest, into) : -1;
      }

      @Override
      public boolean canFallSilent() {
        return false;
      }

      @Override
      public boolean mayBlock() {
        return false;
      }
    };
  }

  /** The same bytes, sent as they come: for a pipe or device that keeps its own time. */
  public static Source live(Source source) {
    return new ForwardingSource(source) {
      @Override
      public boolean isLive() {
        return true;
      }
    };
  }

  /** A serial port, which is live. It needs jSerialComm. */
  public static Source serial(String port, SerialSettings settings) throws IOException {
    Devices.requireSerialLibrary();
    return SerialLine.source(port, settings);
  }

  /** The sound in a WAV or RF64 file, for {@link #encoded}. */
  public static PcmSource wav(Path path) throws IOException {
    return new WavFile.Reader(path);
  }

  /**
   * A sound card's input, for {@link #encoded}.
   *
   * @param device a name from {@link Devices#sound}, or a part of one; empty for the default
   */
  public static PcmSource microphone(String device, PcmFormat format) throws IOException {
    return new Microphone(device, format);
  }

  /** What a program writes to its standard output. No shell sees the arguments. */
  public static Source process(List<String> command) throws IOException {
    return new ProcessSource(ChildProcess.start(command, () -> {}), null);
  }

  /**
   * What a program makes of {@code input}, from its standard input to its standard output. No shell
   * sees the arguments. The result has the input's timing, and closes it, as a failure here does.
   */
  public static Source encoded(Source input, List<String> command) throws IOException {
    return new ProcessSource(ChildProcess.start(command, input), input);
  }

  /** Moves as many bytes as fit, and says how many. */
  static int transfer(ByteBuffer from, ByteBuffer to) {
    int count = Math.min(from.remaining(), to.remaining());
    to.put(to.position(), from, from.position(), count).position(to.position() + count);
    from.position(from.position() + count);
    return count;
  }

  private static final class ChannelSource extends ChannelEnd implements Source {
    ChannelSource(Path path) throws IOException {
      super(path, false);
    }

    ChannelSource(String name, FileChannel open) {
      super(name, open);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      try {
        int count = channel().read(into);
        if (count < 0 && unplugged()) {
          throw new IOException("it has gone");
        } else if (count < 0) {
          release();
        }
        return count;
      } catch (IOException e) {
        throw failure("read", e);
      }
    }

    @Override
    public boolean canFallSilent() {
      return !isPlainFile();
    }
  }
}
