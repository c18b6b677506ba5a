package dev.rtpgen.formats.files;

import dev.rtpgen.formats.files.internal.NalStartView;
import dev.rtpgen.rtp.io.Source;
import dev.rtpgen.rtp.io.TimedFrame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads an H.264 or H.265 byte stream. It has no timestamps: pictures are sent at the frame rate,
 * and each is stamped with its place in the order of display.
 */
final class AnnexBReader extends FrameFileSource {
  /** No picture is coded further than this from where it is shown. */
  private static final int REORDER_WINDOW = 32;

  private record Picture(ByteBuffer data, boolean key, long order, double ticks) {}

  private final NalUnits units;
  private final PictureOrder order;
  private final DoubleUnaryOperator frameRate;
  private final Deque<Picture> ahead = new ArrayDeque<>();
  private final Deque<Picture> behind = new ArrayDeque<>();

  /** The units after the last slice. They begin the next picture, if the next slice does. */
  private final List<byte[]> pending = new ArrayList<>();

  private final List<byte[]> current = new ArrayList<>();
  private long heldBytes;
  private boolean key;
  private double ticks;
  private double time;

  private boolean ended;

  /** {@code frameRate} gives the rate to use for the SPS's, which is 0 if it has none. */
  AnnexBReader(Source source, boolean hevc, DoubleUnaryOperator frameRate) {
    super(source);
    this.frameRate = frameRate;
    units = new NalUnits(hevc);
    order = new PictureOrder(units);
  }

  @Override
  @Nullable TimedFrame next() throws IOException {
    if (format == null) {
      passFirstStartCode();
    }
    while (!ended && ahead.size() <= (order.mayReorder() ? REORDER_WINDOW : 0)) {
      take(units.next(in));
    }
    format = format == null ? units.format() : format;
    Picture picture = ahead.poll();
    if (picture == null) {
      return null;
    }
    double shown = time;
    for (Picture later : ahead) {
      shown += later.order < picture.order ? later.ticks : 0;
    }
    for (Picture earlier : behind) {
      shown -= earlier.order > picture.order ? earlier.ticks : 0;
    }
    behind.add(new Picture(ByteBuffer.allocate(0), false, picture.order, picture.ticks));
    if (behind.size() > REORDER_WINDOW) {
      behind.remove();
    }
    TimedFrame frame =
        new TimedFrame(picture.data, Math.round(shown), Math.round(time), picture.key);
    time += picture.ticks;
    return frame;
  }

  private void passFirstStartCode() throws IOException {
    int zeros = 0;
    int value = in.next();
    for (; value == 0; value = in.next()) {
      zeros++;
    }
    if (value > 1 || (value == 1 && zeros < 2)) {
      String codec = units.hevc ? "H.265" : "H.264";
      throw in.fault("a byte stream of " + codec + " begins with 00 00 01, and this one does not");
    }
  }

  private void take(byte @Nullable [] nal) throws IOException {
    if (nal == null) {
      ended = true;
      current.addAll(pending);
      endPicture();
      return;
    }
    NalStartView start = units.start(nal);
    boolean belongs = start.isSlice() || (start.isSuffix() && pending.isEmpty());
    if (start.beginsPicture()) {
      endPicture();
      key = start.isKey();
      order.picture(nal);
      ticks = clockRate() / frameRate.applyAsDouble(order.frameRate()) / (order.isField ? 2 : 1);
    } else if (start.isParameterSet()) {
      order.parameterSet(nal);
    }
    // Each unit also costs memory of its own, however short it is.
    heldBytes += nal.length + 32;
    in.requireFrameSize(heldBytes);
    pending.add(nal);
    if (belongs) {
      current.addAll(pending);
      pending.clear();
    }
  }

  private void endPicture() {
    if (!current.isEmpty()) {
      ahead.add(new Picture(NalUnits.frame(current), key, order.order, ticks));
      current.clear();
      heldBytes = 0;
    }
  }
}
