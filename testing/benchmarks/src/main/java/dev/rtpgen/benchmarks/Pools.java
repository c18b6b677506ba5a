package dev.rtpgen.benchmarks;

import java.util.stream.IntStream;

/** The packets that are measured, from the figures of their specifications. */
public final class Pools {
  /** The bytes after each RTP header. */
  static final int RTP_PAYLOAD = 20;

  static final int APTX_CHANNELS = 6;
  static final int APTX_BLOCKS = 48;

  private Pools() {}

  /** RTP with no CSRCs, extension or padding. The last value is the payload's size. */
  public static Pool rtp() {
    return new Pool(
        p -> {
          p.framing(8, 0x80);
          p.any(1);
          p.between(7, 96, 127);
          p.any(16);
          p.any(32);
          p.any(32);
          p.letters(RTP_PAYLOAD);
        });
  }

  /** TETRA blocks. The speech is three values: 64, 64 and 9 bits. */
  public static Pool tetra() {
    return new Pool(
        p -> {
          for (int bits : new int[] {1, 1, 3, 1, 1, 1, 5}) {
            p.any(bits);
          }
          p.field(1, 1);
          for (int bits : new int[] {2, 64, 64, 9}) {
            p.any(bits);
          }
          p.framing(7, 0);
        });
  }

  /** VoIP metrics blocks with every value available. */
  public static Pool voip() {
    return new Pool(Pools::voip);
  }

  private static void voip(Pool.Packer p) {
    p.framing(32, 0x07000008);
    for (int bits : new int[] {32, 8, 8, 8, 8, 16, 16, 16, 16}) {
      p.any(bits);
    }
    p.between(8, -60, -1);
    p.between(8, -90, -30);
    p.between(8, 0, 60);
    p.between(8, 1, 255);
    p.between(8, 0, 100);
    p.between(8, 0, 100);
    p.between(8, 10, 50);
    p.between(8, 10, 50);
    p.any(2);
    p.field(2, 3);
    p.any(4);
    p.framing(8, 0);
    p.any(16);
    p.any(16);
    p.any(16);
  }

  /** Decodability blocks with every count reported. */
  static Pool decodability() {
    return new Pool(
        p -> {
          p.framing(32, 0xf3fc000bL);
          for (int bits : new int[] {32, 16, 16, 16, 16, 32, 32, 32, 32, 32, 32, 32, 32}) {
            p.any(bits);
          }
        });
  }

  /** A sender report with one reception report, a CNAME, and an XR packet of VoIP metrics. */
  static Pool compound() {
    return new Pool(
        p -> {
          p.framing(32, 0x81c8000cL);
          for (int bits : new int[] {32, 32, 32, 32, 32, 32, 32, 8}) {
            p.any(bits);
          }
          p.between(24, -5, 1000);
          for (int i = 0; i < 4; i++) {
            p.any(32);
          }
          int name = p.draw(18, 21);
          p.framing(32, 0x81ca0007L);
          p.any(32);
          p.framing(16, 0x100 + name);
          p.letters(name);
          p.framing(8 * (22 - name), 0);
          p.framing(32, 0x80cf000aL);
          p.any(32);
          voip(p);
        });
  }

  /** 864-byte payloads of Enhanced apt-X: 48 blocks of six 24-bit samples. */
  static Pool aptx() {
    return new Pool(p -> IntStream.range(0, APTX_BLOCKS * APTX_CHANNELS).forEach(i -> p.any(24)));
  }
}
