package dev.rtpgen.rtp.io;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.rtp.io.internal.ChunkStart;
import dev.rtpgen.rtp.io.internal.ChunkStartView;
import dev.rtpgen.rtp.io.internal.LargeSizes;
import dev.rtpgen.rtp.io.internal.LargeSizesView;
import dev.rtpgen.rtp.io.internal.RiffStart;
import dev.rtpgen.rtp.io.internal.RiffStartView;
import dev.rtpgen.rtp.io.internal.SampleFormatView;
import dev.rtpgen.rtp.io.internal.WavHeaderWriter;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** WAV and RF64 files. */
final class WavFile {
  /** What a length field holds in RF64, or if its writer could not go back to it. */
  private static final long UNKNOWN_LENGTH = 0xffff_ffffL;

  private WavFile() {}

  /** Java Sound converts 8-bit, G.711 and float samples. */
  static final class Reader extends ChannelEnd implements PcmSource {
    private static final int CHUNK_MILLIS = 20;

    /** Of all channels together. It bounds the memory that a header can ask for. */
    private static final long MAX_SAMPLE_RATE = 100_000_000;

    private final AudioInputStream samples;
    private final PcmFormat format;
    private final ByteBuffer chunk;

    Reader(Path path) throws IOException {
      super(path, false);
      try {
        if (!isPlainFile()) {
          throw new IOException("it is not a plain file");
        }
        AudioInputStream stored = samples(channel());
        AudioFormat found = stored.getFormat();
        int bits = found.getSampleSizeInBits() > 16 ? 24 : 16;
        format = new PcmFormat(Math.round(found.getSampleRate()), found.getChannels(), bits);
        samples = AudioSystem.getAudioInputStream(SoundCards.audioFormat(format), stored);
      } catch (UnsupportedAudioFileException
          | EOFException
          | DecodeException
          | IllegalArgumentException e) {
        close();
        throw new IOException("cannot read " + path + ": it is not a WAV file of PCM samples", e);
      } catch (IOException e) {
        close();
        throw failure("read", e);
      }
      chunk = ByteBuffer.allocate(format.bytesIn(CHUNK_MILLIS)).limit(0);
    }

    private static AudioInputStream samples(FileChannel file)
        throws IOException, UnsupportedAudioFileException {
      InputStream bytes = new BufferedInputStream(Channels.newInputStream(file));
      bytes.mark(RiffStartView.WIRE_SIZE);
      RiffStart start = RiffStart.decode(bytes.readNBytes(RiffStartView.WIRE_SIZE));
      if (!start.form().equals("WAVE") || start.id().equals("RIFX")) {
        bytes.reset();
        return AudioSystem.getAudioInputStream(bytes);
      }
      AudioFormat format = null;
      long largeLength = -1;
      ChunkStart chunk = nextChunk(bytes);
      for (; !chunk.id().equals("data"); chunk = nextChunk(bytes)) {
        byte[] body = bytes.readNBytes((int) Math.min(chunk.length(), 64));
        bytes.skipNBytes(chunk.length() + chunk.length() % 2 - body.length);
        if (chunk.id().equals("fmt ")) {
          format = audioFormat(new SampleFormatView().wrap(body));
        } else if (chunk.id().equals("ds64")) {
          largeLength =
              LargeSizes.decode(Arrays.copyOf(body, LargeSizesView.WIRE_SIZE)).dataLength();
        }
      }
      if (format == null) {
        throw new UnsupportedAudioFileException();
      }
      // A writer that could not go back leaves a length of 0 or of all ones.
      long length = chunk.length() == UNKNOWN_LENGTH ? largeLength : chunk.length();
      return new AudioInputStream(
          bytes, format, length > 0 ? length / format.getFrameSize() : AudioSystem.NOT_SPECIFIED);
    }

    private static ChunkStart nextChunk(InputStream bytes) throws IOException {
      return ChunkStart.decode(bytes.readNBytes(ChunkStartView.WIRE_SIZE));
    }

    private static AudioFormat audioFormat(SampleFormatView stored)
        throws UnsupportedAudioFileException {
      int width = (stored.sampleBits() + 7) / Byte.SIZE;
      Encoding encoding =
          switch ((int) stored.coding()) {
            case 1 -> width == 1 ? Encoding.PCM_UNSIGNED : Encoding.PCM_SIGNED;
            case 3 -> Encoding.PCM_FLOAT;
            case 6 -> Encoding.ALAW;
            case 7 -> Encoding.ULAW;
            default -> throw new UnsupportedAudioFileException();
          };
      int channels = stored.channels();
      if (width < 1 || width > 8 || channels < 1 || stored.rate() * channels > MAX_SAMPLE_RATE) {
        throw new UnsupportedAudioFileException();
      }
      float rate = (float) stored.rate();
      return new AudioFormat(
          encoding, rate, width * Byte.SIZE, channels, width * channels, rate, false);
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      if (!chunk.hasRemaining()) {
        int count;
        try {
          count = samples.read(chunk.array());
        } catch (IOException e) {
          throw failure("read", e);
        }
        if (count < 0) {
          release();
          return -1;
        }
        chunk.clear().limit(count);
      }
      return Sources.transfer(chunk, into);
    }

    @Override
    public PcmFormat format() {
      return format;
    }

    @Override
    public boolean canFallSilent() {
      return false;
    }
  }

  /**
   * The file becomes RF64 at 4 GiB. Java Sound's writer must know the length first or own the
   * thread, and leaves an invalid file if it is stopped; this one corrects the header after every
   * write.
   */
  static final class Writer extends ChannelSink implements PcmSink {

    private final PcmFormat format;
    private final WavHeaderWriter writer = new WavHeaderWriter();
    private final ByteBuffer header;
    private boolean started;
    private long dataBytes;

    Writer(Path path, PcmFormat format) throws IOException {
      super(path);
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
      if (isPlainFile() && !holdsOlderData()) {
        begin();
      }
    }

    private void begin() throws IOException {
      if (!started) {
        started = true;
        super.write(header());
      }
    }

    @Override
    public void write(ByteBuffer samples) throws IOException {
      if (!samples.hasRemaining()) {
        return;
      }
      begin();
      int size = samples.remaining();
      super.write(samples);
      grown(size);
    }

    /** Counts that many more bytes of samples in the header. */
    void grown(long bytes) throws IOException {
      dataBytes += bytes;
      if (isPlainFile()) {
        try {
          channel().write(header(), 0);
        } catch (IOException e) {
          throw failure("write", e);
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
      boolean fits = isPlainFile() && !large;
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
}
