package dev.rtpgen.rtp.io;

import dev.rtpgen.rtp.io.internal.LargeSizesView;
import dev.rtpgen.rtp.io.internal.WavHeaderWriter;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Writes a WAV file, which becomes RF64 at 4 GiB. Java Sound's writer must know the length first or
 * own the thread, and leaves an invalid file if it is stopped; this one corrects the header after
 * every write.
 */
final class WavSink extends ChannelEnd implements PcmSink {
  private static final long UNKNOWN_LENGTH = 0xffff_ffffL;

  private final ChannelSink file;
  private final PcmFormat format;
  private final WavHeaderWriter writer = new WavHeaderWriter();
  private final ByteBuffer header;
  private boolean started;
  private long dataBytes;

  WavSink(LazyChannel channel, PcmFormat format) {
    super(channel);
    this.file = new ChannelSink(channel);
    this.format = format;
    writer.formatChunk().id("fmt ").length(16);
    writer.format().tag(1).channels(format.channels()).rate(format.rate());
    writer.format().bytesPerSecond((long) format.rate() * format.frameBytes());
    writer.format().frameBytes(format.frameBytes()).sampleBits(format.bits());
    describe(false, 0, 0);
    header = ByteBuffer.allocate(writer.wireSize());
  }

  @Override
  public void start() throws IOException {
    if (channel.isPlainFile() && !channel.holdsOlderData()) {
      begin();
    }
  }

  private void begin() throws IOException {
    if (!started) {
      started = true;
      file.write(header());
    }
  }

  @Override
  public void write(ByteBuffer samples) throws IOException {
    if (!samples.hasRemaining()) {
      return;
    }
    begin();
    int size = samples.remaining();
    file.write(samples);
    grown(size);
  }

  /** Counts that many more bytes of samples in the header. */
  void grown(long bytes) throws IOException {
    dataBytes += bytes;
    if (channel.isPlainFile()) {
      try {
        channel.get().write(header(), 0);
      } catch (IOException e) {
        throw channel.failure("write", e);
      }
    }
  }

  private ByteBuffer header() {
    long riffBytes = header.capacity() - 8 + dataBytes;
    boolean large = riffBytes >= UNKNOWN_LENGTH;
    if (large) {
      writer.sizes().riffLength(riffBytes).dataLength(dataBytes);
      writer.sizes().sampleCount(dataBytes / format.frameBytes());
    }
    // A pipe cannot be corrected later.
    boolean fits = channel.isPlainFile() && !large;
    describe(large, fits ? riffBytes : UNKNOWN_LENGTH, fits ? dataBytes : UNKNOWN_LENGTH);
    writer.write(header.clear());
    return header.flip();
  }

  private void describe(boolean large, long riffLength, long dataLength) {
    writer.start().id(large ? "RF64" : "RIFF").length(riffLength).form("WAVE");
    writer.sizesChunk().id(large ? "ds64" : "JUNK").length(LargeSizesView.WIRE_SIZE);
    writer.dataChunk().id("data").length(dataLength);
  }

  @Override
  public PcmFormat format() {
    return format;
  }
}
