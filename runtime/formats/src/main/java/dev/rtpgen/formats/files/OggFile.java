package dev.rtpgen.formats.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.formats.files.internal.OggPageHeader;
import dev.rtpgen.formats.files.internal.OggPageHeaderView;
import dev.rtpgen.formats.files.internal.OggPageHeaderWriter;
import dev.rtpgen.formats.files.internal.OpusHead;
import dev.rtpgen.formats.files.internal.OpusHeadWriter;
import dev.rtpgen.formats.files.internal.OpusTags;
import dev.rtpgen.formats.opus.OpusPayloadView;
import dev.rtpgen.formats.opus.OpusPayloadWriter;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Opus in Ogg (RFC 7845). */
final class OggFile {
  private static final int SEGMENT_BYTES = 255;
  private static final int OPUS_CLOCK = 48000;
  private static final int[] CRC_TABLE = IntStream.range(0, 256).map(OggFile::crcOfByte).toArray();

  private OggFile() {}

  /** Ogg's CRC is not reflected, so the JDK's CRC32 cannot make it. */
  private static int crcOfByte(int value) {
    int crc = value << 24;
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
    }
    return crc;
  }

  private static int crc(int crc, byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      crc = (crc << 8) ^ CRC_TABLE[((crc >>> 24) ^ bytes[i]) & 0xff];
    }
    return crc;
  }

  private static int ticks(OpusPayloadView view, ByteBuffer packet) {
    return view.tryWrap(packet, packet.position(), packet.remaining()) ? (int) view.ticks() : 0;
  }

  static final class Reader extends FrameFileSource {
    private final OpusPayloadView view = new OpusPayloadView();
    private final Deque<byte[]> packets = new ArrayDeque<>();
    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private long serial = -1;

    private long time;

    Reader(Source source) {
      super(source);
    }

    @Override
    @Nullable TimedFrame next() throws IOException {
      while (!packets.isEmpty() || in.hasMore()) {
        byte[] packet = packets.poll();
        if (packet == null) {
          readPage();
        } else if (begins(packet, "OpusHead")) {
          OpusHead head = OpusHead.decode(packet);
          String fmtp = head.channels() == 2 ? "sprop-stereo=1" : "";
          boolean plain = head.mapping() == 0 && head.channels() > 0;
          format = plain ? described("audio", "opus", OPUS_CLOCK, 2, fmtp) : null;
        } else if (format == null) {
          throw new OtherMedia(name() + " holds no Opus in mono or stereo");
        } else if (packet.length > 0 && !begins(packet, "OpusTags")) {
          TimedFrame frame = timed(ByteBuffer.wrap(packet), time, true);
          time += ticks(view, frame.data());
          return frame;
        }
      }
      return null;
    }

    private static boolean begins(byte[] packet, String signature) {
      int length = Math.min(packet.length, signature.length());
      return new String(packet, 0, length, ISO_8859_1).equals(signature);
    }

    private void readPage() throws IOException {
      OggPageHeader page =
          OggPageHeader.decode(
              in.header("Ogg page", OggPageHeaderView.WIRE_SIZE, OggPageHeader::validate));
      byte[] sizes = in.take(page.segmentCount());
      byte[] header = page.toBuilder().checksum(0).build().encode();
      int crc = crc(crc(0, header, 0, header.length), sizes, 0, sizes.length);
      // One stream is followed to its end, and then the next in the file.
      serial = serial < 0 ? page.serial() : serial;
      for (byte size : sizes) {
        byte[] segment = in.take(Byte.toUnsignedInt(size));
        crc = crc(crc, segment, 0, segment.length);
        if (page.serial() == serial) {
          partial.writeBytes(segment);
          if (segment.length < SEGMENT_BYTES) {
            packets.add(partial.toByteArray());
            partial.reset();
          }
        }
      }
      in.requireFrameSize(partial.size());
      if (crc != (int) page.checksum()) {
        throw in.fault("the page that ends here has a wrong checksum");
      }
      serial = page.last() && page.serial() == serial ? -1 : serial;
    }
  }

  /** Each packet gets a page, so that the file is valid after every write. */
  static final class Writer extends FrameWriter {
    private static final int SHORTEST_CONFIG = 28;

    private final OpusPayloadView view = new OpusPayloadView();
    private final OpusPayloadWriter empty = new OpusPayloadWriter();
    private final OggPageHeaderWriter page = new OggPageHeaderWriter().serial(1);
    private long sequence;
    private long granule;

    @Override
    void begin(ByteBuffer first) {
      sequence = 0;
      granule = 0;
      // A sender may change between mono and stereo at any packet.
      OpusHeadWriter head = new OpusHeadWriter().signature("OpusHead").version(1).channels(2);
      page(ByteBuffer.wrap(head.inputRate(OPUS_CLOCK).toByteArray()));
      page(ByteBuffer.wrap(new OpusTags("OpusTags", "rtpgen").encode()));
    }

    @Override
    void write(ByteBuffer packet, long time, boolean key) {
      int ticks = ticks(packet);
      if (ticks > 0 && packet.remaining() < SEGMENT_BYTES * SEGMENT_BYTES) {
        empty.config(view.config()).stereo(view.stereo());
        granule += ticks;
        page(packet);
      }
    }

    @Override
    int ticks(ByteBuffer packet) {
      return OggFile.ticks(view, packet);
    }

    /** A frame of no bytes asks the decoder to conceal a loss (RFC 7845, section 4.1). */
    @Override
    ByteBuffer filler(long ticks) {
      ByteBuffer likeTheLast = ByteBuffer.wrap(empty.toByteArray());
      return ticks(likeTheLast) <= ticks
          ? likeTheLast
          : ByteBuffer.wrap(empty.config(SHORTEST_CONFIG).toByteArray());
    }

    @Override
    void end() {
      page(null);
    }

    /** Without a packet, it is the last page. */
    private void page(@Nullable ByteBuffer packet) {
      int size = packet == null ? 0 : packet.remaining();
      int segments = packet == null ? 0 : size / SEGMENT_BYTES + 1;
      page.first(sequence == 0).last(packet == null).granule(granule).sequence(sequence++);
      int start = room(OggPageHeaderView.WIRE_SIZE + segments + size).position();
      page.segmentCount(segments).checksum(0).write(out);
      for (int i = 0; i < segments; i++) {
        out.put((byte) Math.min(SEGMENT_BYTES, size - i * SEGMENT_BYTES));
      }
      if (packet != null) {
        put(packet);
      }
      page.checksum(Integer.toUnsignedLong(crc(0, out.array(), start, out.position())));
      page.write(out, start);
    }
  }
}
