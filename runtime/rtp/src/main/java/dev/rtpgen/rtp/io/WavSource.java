package dev.rtpgen.rtp.io;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.rtp.io.internal.ChunkStart;
import dev.rtpgen.rtp.io.internal.ChunkStartView;
import dev.rtpgen.rtp.io.internal.LargeSizes;
import dev.rtpgen.rtp.io.internal.LargeSizesView;
import dev.rtpgen.rtp.io.internal.RiffStart;
import dev.rtpgen.rtp.io.internal.RiffStartView;
import dev.rtpgen.rtp.io.internal.SampleFormatView;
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

/** Reads a WAV or RF64 file. Java Sound converts 8-bit, G.711 and float samples. */
final class WavSource extends ChannelEnd implements PcmSource {
  private static final int CHUNK_MILLIS = 20;

  /** Of all channels together. It bounds the memory that a header can ask for. */
  private static final long MAX_SAMPLE_RATE = 100_000_000;

  private final AudioInputStream samples;
  private final PcmFormat format;
  private final ByteBuffer chunk;

  private WavSource(LazyChannel channel, AudioInputStream stored) {
    super(channel);
    AudioFormat found = stored.getFormat();
    int bits = found.getSampleSizeInBits() > 16 ? 24 : 16;
    format = new PcmFormat(Math.round(found.getSampleRate()), found.getChannels(), bits);
    samples = AudioSystem.getAudioInputStream(SoundCards.audioFormat(format), stored);
    chunk = ByteBuffer.allocate(format.bytesIn(CHUNK_MILLIS)).limit(0);
  }

  static WavSource open(Path path) throws IOException {
    LazyChannel channel = LazyChannel.reading(path);
    try {
      if (!channel.isPlainFile()) {
        throw new IOException("it is not a plain file");
      }
      return new WavSource(channel, samples(channel.get()));
    } catch (UnsupportedAudioFileException
        | EOFException
        | DecodeException
        | IllegalArgumentException e) {
      channel.close();
      throw new IOException("cannot read " + path + ": it is not a WAV file of PCM samples", e);
    } catch (IOException e) {
      channel.close();
      throw channel.failure("read", e);
    }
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
        largeLength = LargeSizes.decode(Arrays.copyOf(body, LargeSizesView.WIRE_SIZE)).dataLength();
      }
    }
    if (format == null) {
      throw new UnsupportedAudioFileException();
    }
    // A writer that could not go back leaves a length of 0 or of all ones.
    long length = chunk.length() == 0xffff_ffffL ? largeLength : chunk.length();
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
        throw channel.failure("read", e);
      }
      if (count < 0) {
        channel.release();
        return -1;
      }
      chunk.clear().limit(count);
    }
    return Buffers.transfer(chunk, into);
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
