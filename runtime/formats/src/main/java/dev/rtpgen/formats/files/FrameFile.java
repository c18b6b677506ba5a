package dev.rtpgen.formats.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.formats.files.internal.FrameFileEntry;
import dev.rtpgen.formats.files.internal.FrameFileEntryView;
import dev.rtpgen.formats.files.internal.FrameFileEntryWriter;
import dev.rtpgen.formats.files.internal.FrameFileHeader;
import dev.rtpgen.formats.files.internal.FrameFileHeaderView;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The project's own file, for the frames of any format: each has its length and its time. */
final class FrameFile {
  private static final Pattern DESCRIPTION =
      Pattern.compile("(\\w+) ([\\w.+-]+)/([1-9]\\d{0,8})(?:/(\\d{1,5}))?(?: ([^\r\n\0]*))?");

  private FrameFile() {}

  static final class Reader extends FrameFileSource {

    Reader(Source source) {
      super(source);
    }

    @Override
    @Nullable TimedFrame next() throws IOException {
      if (format == null) {
        byte[] header =
            in.header("frame file", FrameFileHeaderView.WIRE_SIZE, FrameFileHeader::validate);
        byte[] text = in.take(FrameFileHeader.decode(header).descriptionLength());
        Matcher parts = DESCRIPTION.matcher(new String(text, UTF_8));
        if (!parts.matches()) {
          throw in.fault("the description is not KIND NAME/RATE[/CHANNELS] [PARAMETERS]");
        }
        int channels = Integer.parseInt(Objects.requireNonNullElse(parts.group(4), "0"));
        String fmtp = Objects.requireNonNullElse(parts.group(5), "");
        int rate = Integer.parseInt(parts.group(3));
        format = described(parts.group(1), parts.group(2), rate, channels, fmtp);
      }
      if (!in.hasMore()) {
        return null;
      }
      FrameFileEntry entry = FrameFileEntry.decode(in.take(FrameFileEntryView.WIRE_SIZE));
      return timed(in.frame(entry.length()), entry.timestamp(), entry.key());
    }

    @Override
    boolean fits(MediaFormat found, Payload<?> payload) {
      return found.encoding().equalsIgnoreCase(payload.encoding())
          && found.clockRate() == payload.clockRate();
    }
  }

  static final class Writer extends FrameWriter {
    private final FrameFileEntryWriter entry = new FrameFileEntryWriter();
    private final byte[] description;

    Writer(Payload<?> payload) {
      description = (payload.description().kind() + " " + payload).getBytes(UTF_8);
    }

    @Override
    void begin(ByteBuffer first) {
      put(new FrameFileHeader(description.length).encode());
      put(description);
    }

    @Override
    void write(ByteBuffer frame, long time, boolean key) {
      entry.length(frame.remaining()).key(key).timestamp(time);
      entry.write(room(FrameFileEntryView.WIRE_SIZE));
      put(frame);
    }
  }
}
