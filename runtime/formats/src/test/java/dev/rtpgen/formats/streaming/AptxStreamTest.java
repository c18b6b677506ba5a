package dev.rtpgen.formats.streaming;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.formats.aptx.AptxChannel;
import dev.rtpgen.formats.aptx.AptxInterleaver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AptxStreamTest {
  private static Link link(int rate, int channels, int bits, String... attributes) {
    String fmtp =
        "a=fmtp:96 variant=" + (bits == 16 ? "standard" : "enhanced") + "; bitresolution=" + bits;
    return new Link("aptx/" + rate + "/" + channels, fmtp, String.join("\n", attributes));
  }

  private static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  @Test
  void everyRateChannelCountResolutionAndPtimeArrivesWholeOrIsRefused() throws IOException {
    for (int rate : new int[] {8000, 11025, 16000, 22050, 24000, 32000, 44100, 48000, 96000}) {
      for (int channels : new int[] {1, 2, 3, 4, 5, 6, 8}) {
        for (int bits : new int[] {16, 24}) {
          for (int ptime : new int[] {1, 4, 6, 20}) {
            check(rate, channels, bits, ptime);
          }
        }
      }
    }
  }

  private static void check(int rate, int channels, int bits, int ptime) throws IOException {
    String name = rate + "/" + channels + "/" + bits + "/" + ptime;
    int blocks = rate * ptime / 4000;
    int blockBytes = channels * bits / 8;
    byte[] bytes = random((3 * blocks + 1) * blockBytes);
    Link link = link(rate, channels, bits, "a=ptime:" + ptime);
    if (blocks * blockBytes > 1460) {
      int fits = ptime;
      while (rate * fits / 4000 * blockBytes > 1460) {
        fits--;
      }
      assertWithMessage(name)
          .that(assertThrows(SdpException.class, () -> link.carry(bytes)))
          .hasMessageThat()
          .endsWith("ptime " + fits + " would fit");
      return;
    }
    assertWithMessage(name).that(link.carry(bytes)).isEqualTo(bytes);
    assertWithMessage(name)
        .that(link.packets.get(2))
        .isEqualTo(
            new Link.Packet(blocks * blockBytes, 8L * blocks, 8_000_000_000L * blocks / rate));
  }

  @Test
  void maxptimeLimitsThePackets() throws IOException {
    Link link = link(48000, 6, 24, "a=ptime:20", "a=maxptime:4");
    link.carry(random(864 * 3));
    assertThat(link.packets.get(1)).isEqualTo(new Link.Packet(864, 192, 4_000_000));
  }

  @Test
  void packetsOfAFractionOfAMillisecondDoNotDrift() throws IOException {
    Link link = link(44100, 1, 16);
    link.carry(new byte[88 * 11026]);
    // 11025 packets of 176 ticks are exactly 44 s.
    assertThat(link.packets.get(11025).nanos()).isEqualTo(44_000_000_000L);
  }

  @Test
  void aGapInBytesWithoutTheCodecsPatternIsZeros() throws IOException {
    Link link = link(48000, 2, 16);
    link.lost = sequence -> sequence == 3;
    byte[] bytes = random(192 * 6);
    byte[] received = link.carry(bytes.clone());
    Arrays.fill(bytes, 192 * 3, 192 * 4, (byte) 0);
    assertThat(received).isEqualTo(bytes);
  }

  @Test
  void channelsAreInterleavedSampleBySample() {
    int[][] samples = {{0x010203, 0xf1f2f3}, {0x040506, 0xf4f5f6}, {0x070809, 0xf7f8f9}};
    AptxInterleaver interleaver = new AptxInterleaver(3, 24);
    ByteBuffer payload = ByteBuffer.allocate(18);
    interleaver.interleave(samples, 2, payload);
    assertThat(HexFormat.of().formatHex(payload.array()))
        .isEqualTo("010203040506070809f1f2f3f4f5f6f7f8f9");
    int[][] back = new int[3][2];
    assertThat(interleaver.split(payload.flip(), back)).isEqualTo(2);
    assertThat(back).isEqualTo(samples);
    assertThrows(
        EncodeException.class, () -> new AptxInterleaver(3, 16).interleave(samples, 1, payload));
  }

  @Test
  void theOrderIsThatOfRfc3551() {
    assertThat(AptxChannel.order(3).toString()).isEqualTo("[LEFT, RIGHT, CENTER]");
    assertThat(AptxChannel.order(4).toString()).isEqualTo("[LEFT, CENTER, RIGHT, SURROUND]");
    assertThat(AptxChannel.order(5).toString())
        .isEqualTo("[FRONT_LEFT, FRONT_RIGHT, FRONT_CENTER, SURROUND_LEFT, SURROUND_RIGHT]");
    assertThat(AptxChannel.order(6).toString())
        .isEqualTo("[LEFT, LEFT_CENTER, CENTER, RIGHT, RIGHT_CENTER, SURROUND]");
    assertThat(AptxChannel.order(7)).isEmpty();
  }
}
