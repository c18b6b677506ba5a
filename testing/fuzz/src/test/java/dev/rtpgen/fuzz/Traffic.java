package dev.rtpgen.fuzz;

import dev.rtpgen.capture.CaptureException;
import dev.rtpgen.capture.CaptureReader;
import dev.rtpgen.capture.CapturedPacket;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A fuzzer's input as datagrams that reach one receiver. The first byte chooses the stream's
 * format. Each datagram follows a byte for what to do, one for the pause, and two for its size.
 * Some are repeated with later sequence numbers, so that a short input can make a stream.
 */
record Traffic(String sdp, List<Arrival> arrivals) {
  static final long SSRC = 7;
  private static final int RTP_HEADER = 12;
  private static final int REPEATED = 0xc0;
  private static final int MOST_REPEATED = 128;
  private static final int KEPT = 376 + RTP_HEADER;
  private static final List<String> MEDIA =
      List.of(
          "video 5004 RTP/AVP 96\na=rtpmap:96 H264/90000\na=fmtp:96 packetization-mode=1",
          "video 5004 RTP/AVP 96\na=rtpmap:96 MP2T/90000",
          "audio 5004 RTP/AVP 96\na=rtpmap:96 PCMU/8000",
          "audio 5004 RTP/AVP 96\na=rtpmap:96 TETRA/8000",
          "audio 5004 RTP/AVP 96\na=rtpmap:96 aptx/48000/2\na=fmtp:96 variant=standard; bitresolution=16",
          "audio 5004 RTP/AVP 96 97 98\na=rtpmap:96 L16/8000\na=rtpmap:97 red/8000\n"
              + "a=fmtp:97 96/96\na=rtpmap:98 ulpfec/8000");

  /** One datagram, which is RTP of the watched source unless {@code kind} says otherwise. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
  record Arrival(int kind, long pauseNanos, byte[] bytes) {
    boolean isRtcp() {
      return kind % 8 == 1;
    }
  }

  static Traffic of(byte[] input) {
    ByteBuffer rest = ByteBuffer.wrap(input);
    int format = rest.hasRemaining() ? Byte.toUnsignedInt(rest.get()) : 0;
    List<Arrival> arrivals = new ArrayList<>();
    while (rest.remaining() > 4) {
      int kind = Byte.toUnsignedInt(rest.get());
      long pause = Byte.toUnsignedLong(rest.get());
      byte[] bytes = new byte[Math.min(rest.getChar() % 512, rest.remaining())];
      rest.get(bytes);
      if (kind % 8 > 2 && bytes.length >= RTP_HEADER) {
        ByteBuffer.wrap(bytes).putInt(8, (int) SSRC);
        bytes[1] = (byte) ((bytes[1] & 0x80) | (kind % 8 > 4 ? 96 : 94 + kind % 8));
      }
      arrivals.add(new Arrival(kind, pause * pause * pause * 500, bytes));
      if (kind >= REPEATED && kind % 8 > 2 && bytes.length >= RTP_HEADER) {
        repeat(arrivals, (kind - REPEATED) / 8 * 4 + 1);
      }
    }
    String head = "v=0\no=- 1 1 IN IP4 127.0.0.1\ns=-\nc=IN IP4 127.0.0.1\nt=0 0\nm=";
    return new Traffic(head + MEDIA.get(format % MEDIA.size()) + "\n", arrivals);
  }

  private static void repeat(List<Arrival> arrivals, int times) {
    for (int i = 0; i < times && arrivals.size() < MOST_REPEATED; i++) {
      Arrival last = arrivals.get(arrivals.size() - 1);
      ByteBuffer next = ByteBuffer.wrap(last.bytes().clone());
      next.putShort(2, (short) (next.getShort(2) + 1)).putInt(4, next.getInt(4) + 160);
      arrivals.add(new Arrival(last.kind(), last.pauseNanos(), next.array()));
    }
  }

  /** Runs of datagrams from the captures, as each of the formats. */
  static List<byte[]> seeds() throws IOException {
    List<byte[]> captures = new ArrayList<>(Seeds.inRepository("samples", ".pcap", 1 << 16));
    captures.addAll(Seeds.inCorpus("captures", "", 1 << 16));
    List<byte[]> seeds = new ArrayList<>();
    for (byte[] capture : captures) {
      byte[] datagrams = datagrams(capture);
      for (int format = 0; format < MEDIA.size() && datagrams.length > 0; format++) {
        seeds.add(Seeds.join(new byte[] {(byte) format}, datagrams));
      }
    }
    return seeds;
  }

  private static byte[] datagrams(byte[] capture) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (CaptureReader reader = CaptureReader.open(new ByteArrayInputStream(capture))) {
      while (out.size() < 1500 && reader.next()) {
        CapturedPacket packet = reader.packet();
        int start = packet.payloadOffset();
        int size = Math.min(packet.payloadSize(), out.size() == 0 ? KEPT : 188 + RTP_HEADER);
        byte[] bytes = Arrays.copyOfRange(packet.buffer(), start, start + size);
        if (packet.isUdp() && size >= RTP_HEADER && (bytes[0] & 0xc0) == 0x80) {
          int kind = (bytes[1] & 0xf8) == 0xc8 ? 1 : 7;
          out.write(new byte[] {(byte) kind, 34, (byte) (size >> 8), (byte) size});
          out.write(bytes);
        }
      }
    } catch (CaptureException notACapture) {
      return new byte[0];
    }
    return out.toByteArray();
  }
}
