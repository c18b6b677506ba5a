package dev.rtpgen.formats.files;

import dev.rtpgen.formats.mpegts.PesHeaderView;
import dev.rtpgen.formats.mpegts.PesOptionsView;
import dev.rtpgen.formats.mpegts.TsPacketView;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads H.264 or H.265 from a transport stream that ffmpeg has made of one video track. Unlike a
 * byte stream, that keeps the container's timestamps.
 */
final class PesReader extends FrameFileSource {
  /** Where ffmpeg puts its first stream. */
  private static final int PID = 0x100;

  private static final long CLOCK_PERIOD = 1L << 33;

  private final NalUnits units;
  private final TsPacketView packet = new TsPacketView();
  private final ByteArrayOutputStream pes = new ByteArrayOutputStream();
  private long lastDts = -1;
  private long sendTime;

  PesReader(Source source, boolean hevc) {
    super(source);
    units = new NalUnits(hevc);
  }

  @Override
  @Nullable TimedFrame next() throws IOException {
    TimedFrame frame = null;
    while (frame == null && in.hasMore()) {
      if (packet.wrap(TsReader.packet(in)).header().pid() == PID) {
        frame = packet.header().payloadStart() ? picture() : null;
        pes.writeBytes(packet.payload().toByteArray());
        in.requireFrameSize(pes.size());
      }
    }
    return frame != null ? frame : picture();
  }

  private @Nullable TimedFrame picture() throws IOException {
    if (pes.size() == 0) {
      return null;
    }
    byte[] bytes = pes.toByteArray();
    pes.reset();
    PesHeaderView header = new PesHeaderView().wrap(bytes);
    if (!header.optionsPresent() || !header.options().ptsPresent()) {
      throw in.fault("a picture has no timestamp");
    }
    PesOptionsView options = header.options();
    long pts = options.pts().ticks();
    long dts = options.dtsPresent() ? options.dts().ticks() : pts;
    sendTime += lastDts < 0 ? 0 : Math.floorMod(dts - lastDts, CLOCK_PERIOD);
    lastDts = dts;
    int start = Math.min(bytes.length, options.ptsOffset() + options.headerLength());
    ByteInput stream = new ByteInput(Sources.of(Arrays.copyOfRange(bytes, start, bytes.length)));
    List<byte[]> picture = new ArrayList<>();
    boolean key = false;
    for (byte[] nal = units.next(stream); nal != null; nal = units.next(stream)) {
      picture.add(nal);
      key |= units.start(nal).isKey();
    }
    format = format == null ? units.format() : format;
    long shown = sendTime + Math.floorMod(pts - dts, CLOCK_PERIOD);
    return new TimedFrame(NalUnits.frame(picture), shown, sendTime, key);
  }
}
