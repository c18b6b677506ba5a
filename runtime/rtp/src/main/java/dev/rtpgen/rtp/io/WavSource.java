package dev.rtpgen.rtp.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Reads a WAV file through Java Sound, which converts 8-bit, G.711 and float samples. */
final class WavSource extends ChannelEnd implements PcmSource {
  private static final int CHUNK_MILLIS = 20;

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
      InputStream bytes = new BufferedInputStream(Channels.newInputStream(channel.get()));
      return new WavSource(channel, AudioSystem.getAudioInputStream(bytes));
    } catch (UnsupportedAudioFileException | EOFException | IllegalArgumentException e) {
      channel.close();
      throw new IOException("cannot read " + path + ": it is not a WAV file of PCM samples", e);
    } catch (IOException e) {
      channel.close();
      throw channel.failure("read", e);
    }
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
