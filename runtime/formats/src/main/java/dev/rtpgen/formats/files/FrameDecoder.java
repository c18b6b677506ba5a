package dev.rtpgen.formats.files;

import dev.rtpgen.core.frames.MediaFrame;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.rtp.io.FrameSink;
import dev.rtpgen.rtp.io.PcmSink;
import dev.rtpgen.rtp.io.Playback;
import java.io.IOException;
import java.util.Optional;

/** Decodes frames into one sound sink, with a new decoder at each switch of format. */
final class FrameDecoder implements FrameSink {
  private final MediaWriters writers;
  private final PcmSink sound;

  /** Only a frame starts it, since ffmpeg fails on a stream that has none. */
  private volatile FrameSink decoder;

  FrameDecoder(MediaWriters writers, Payload<?> first, PcmSink sound) throws IOException {
    this.writers = writers;
    this.sound = sound;
    decoder = writers.decoder(first, sound);
  }

  @Override
  public void start() throws IOException {
    sound.start();
  }

  @Override
  public void write(MediaFrame frame) throws IOException {
    decoder.write(frame);
  }

  @Override
  public void restart() {
    decoder.restart();
  }

  @Override
  public boolean canSwitchTo(Payload<?> format) {
    return MediaWriters.canDecode(format);
  }

  @Override
  public void switchTo(Payload<?> format) throws IOException {
    decoder.close();
    decoder = writers.decoder(format, sound);
  }

  @Override
  public Optional<Playback> playback() {
    return sound.playback();
  }

  @Override
  public String name() {
    return sound.name();
  }

  @Override
  public void close() throws IOException {
    try (sound) {
      decoder.close();
    }
  }
}
