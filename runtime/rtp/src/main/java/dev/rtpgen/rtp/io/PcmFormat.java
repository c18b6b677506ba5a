package dev.rtpgen.rtp.io;

/** Uncompressed sound: signed little-endian samples, with the channels interleaved. */
public record PcmFormat(int rate, int channels, int bits) {
  /** Checks that the rate and channels are positive, and that the bits are 16, 24 or 32. */
  public PcmFormat {
    if (rate < 1 || channels < 1 || (bits != 16 && bits != 24 && bits != 32)) {
      throw new IllegalArgumentException(
          "no PCM format has " + rate + " Hz, " + channels + " channels and " + bits + " bits");
    }
  }

  /** The bytes of one sample of every channel. */
  public int frameBytes() {
    return channels * bits / Byte.SIZE;
  }

  int bytesIn(int millis) {
    return (int) Math.max(1, (long) rate * millis / 1000) * frameBytes();
  }

  @Override
  public String toString() {
    return "%s Hz, %s channel%s, %s bits".formatted(rate, channels, channels == 1 ? "" : "s", bits);
  }
}
