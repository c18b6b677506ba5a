package dev.rtpgen.formats.files;

import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.internal.IvfFrameHeader;
import dev.rtpgen.formats.files.internal.IvfFrameHeaderView;
import dev.rtpgen.formats.files.internal.IvfFrameHeaderWriter;
import dev.rtpgen.formats.files.internal.IvfHeader;
import dev.rtpgen.formats.files.internal.IvfHeaderView;
import dev.rtpgen.formats.files.internal.IvfHeaderWriter;
import dev.rtpgen.formats.files.internal.Vp8FrameStartView;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** IVF: VP8's usual file. It also takes H.264 and H.265 to ffmpeg, because it has timestamps. */
final class IvfFile {
  private IvfFile() {}

  static final class Reader extends FrameFileSource {
    private final Vp8FrameStartView start = new Vp8FrameStartView();
    private @Nullable IvfHeader header;
    private @Nullable Long origin;

    Reader(Source source) {
      super(source);
    }

    @Override
    @Nullable TimedFrame next() throws IOException {
      if (header == null) {
        header =
            IvfHeader.decode(in.header("IVF header", IvfHeaderView.WIRE_SIZE, IvfHeader::validate));
        // Other codecs' frames are not laid out as their packetizers take them.
        String codec =
            header.codec().equals("VP80") ? "VP8" : "IVF-" + header.codec().replaceAll("\\W", "");
        format = described("video", codec, VIDEO_CLOCK, 0, "");
      }
      if (!in.hasMore()) {
        return null;
      }
      IvfFrameHeader entry = IvfFrameHeader.decode(in.take(IvfFrameHeaderView.WIRE_SIZE));
      origin = origin == null ? entry.timestamp() : origin;
      double seconds = (double) (entry.timestamp() - origin) * header.scale() / header.rate();
      ByteBuffer frame = in.frame(entry.length());
      boolean key = start.tryWrap(frame, 0, frame.limit()) && start.isKey();
      return timed(frame, Math.round(seconds * clockRate()), key);
    }
  }

  static final class Writer extends FrameWriter {
    private final IvfHeaderWriter header = new IvfHeaderWriter().codec("VP80").scale(1);
    private final IvfFrameHeaderWriter entry = new IvfFrameHeaderWriter();
    private final @Nullable FrameWriter byteStream;

    Writer(Payload<?> payload) {
      FileType type = FileType.holding(payload);
      beginsWithKeyFrame = true;
      header.rate(payload.clockRate());
      byteStream = type == FileType.IVF ? null : new AnnexBWriter(payload);
      if (byteStream != null) {
        header.codec(type == FileType.H265 ? "HEVC" : "H264");
      }
    }

    @Override
    void begin(ByteBuffer first) {
      Vp8FrameStartView start = new Vp8FrameStartView();
      if (byteStream != null) {
        byteStream.begin(first);
      } else if (start.tryWrap(first, first.position(), first.remaining())) {
        header.width((int) start.width()).height((int) start.height());
      }
      put(header.toByteArray());
    }

    @Override
    void salvage(ByteBuffer frame) {
      if (byteStream != null) {
        byteStream.salvage(frame);
      }
    }

    @Override
    void write(ByteBuffer frame, long time, boolean key) {
      ByteBuffer data = frame;
      if (byteStream != null) {
        byteStream.write(frame, time, key);
        data = byteStream.drain();
      }
      entry.length(data.remaining()).timestamp(time).write(room(IvfFrameHeaderView.WIRE_SIZE));
      put(data);
    }
  }
}
