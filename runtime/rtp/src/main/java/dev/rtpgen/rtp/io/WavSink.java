package dev.rtpgen.rtp.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes a WAV file. Java Sound's writer must know the length first or own the thread, and leaves
 * an invalid file if it is stopped; this one corrects the header after every write.
 */
final class WavSink extends ChannelEnd implements PcmSink {
  private static final int HEADER_BYTES = 44;
  private static final long MAX_DATA_BYTES = 0xffff_ffffL - HEADER_BYTES;
  private static final byte[] RIFF = "RIFF".getBytes(US_ASCII);
  private static final byte[] WAVE_FMT = "WAVEfmt ".getBytes(US_ASCII);
  private static final byte[] DATA = "data".getBytes(US_ASCII);
  private static final int FMT_BYTES = 16;
  private static final short INTEGER_PCM = 1;

  private final ChannelSink file;
  private final PcmFormat format;
  private final ByteBuffer header =
      ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private boolean started;
  private long dataBytes;

  WavSink(LazyChannel channel, PcmFormat format) {
    super(channel);
    this.file = new ChannelSink(channel);
    this.format = format;
  }

  @Override
  public void start() throws IOException {
    if (channel.isPlainFile()) {
      begin();
    }
  }

  private void begin() throws IOException {
    if (!started) {
      started = true;
      // A pipe cannot be corrected later, so its header claims the most that there can be.
      file.write(header(channel.isPlainFile() ? 0 : MAX_DATA_BYTES));
    }
  }

  @Override
  public void write(ByteBuffer samples) throws IOException {
    begin();
    long total = dataBytes + samples.remaining();
    if (channel.isPlainFile() && total > MAX_DATA_BYTES) {
      throw new IOException("cannot write " + name() + ": a WAV file holds no more than 4 GiB");
    }
    file.write(samples);
    dataBytes = total;
    if (channel.isPlainFile()) {
      try {
        channel.get().write(header(dataBytes), 0);
      } catch (IOException e) {
        throw channel.failure("write", e);
      }
    }
  }

  private ByteBuffer header(long size) {
    header.clear().put(RIFF).putInt((int) (size + HEADER_BYTES - 8));
    header
        .put(WAVE_FMT)
        .putInt(FMT_BYTES)
        .putShort(INTEGER_PCM)
        .putShort((short) format.channels());
    header.putInt(format.rate()).putInt(format.rate() * format.frameBytes());
    header.putShort((short) format.frameBytes()).putShort((short) format.bits());
    return header.put(DATA).putInt((int) size).flip();
  }

  @Override
  public PcmFormat format() {
    return format;
  }
}
