package dev.rtpgen.rtp.io;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;

/** The usual sources. Each fails at once, naming the cause, if what it reads is not there. */
public final class Sources {
  private Sources() {}

  /** A file, FIFO or device node of coded payload. */
  public static Source file(Path path) throws IOException {
    return new ChannelSource(LazyChannel.reading(path));
  }

  /** The standard input, which closing the source closes. */
  public static Source standardInput() {
    return new ChannelSource(
        LazyChannel.of("standard input", new FileInputStream(FileDescriptor.in).getChannel()));
  }

  /** Bytes in memory, which are not copied. */
  public static Source of(byte[] bytes) {
    return new MemorySource(ByteBuffer.wrap(bytes));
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
    SerialLibrary.require();
    return SerialLine.source(port, settings);
  }

  /** The sound in a WAV or RF64 file, for {@link #encoded}. */
  public static PcmSource wav(Path path) throws IOException {
    return WavSource.open(path);
  }

  /**
   * A sound card's input, for {@link #encoded}.
   *
   * @param device a name from {@link Devices#sound}, or a part of one; empty for the default
   */
  public static PcmSource microphone(String device, PcmFormat format) throws IOException {
    return Microphone.open(device, format);
  }

  /** What a program writes to its standard output. No shell sees the arguments. */
  public static Source process(List<String> command) throws IOException {
    return new ProcessSource(ChildProcess.start(command), null);
  }

  /**
   * What a program makes of {@code input}, from its standard input to its standard output. No shell
   * sees the arguments. The result has the input's timing, and closes it, as a failure here does.
   */
  public static Source encoded(Source input, List<String> command) throws IOException {
    return new ProcessSource(ChildProcess.startOrClose(command, input), input);
  }
}
