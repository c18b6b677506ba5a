package dev.rtpgen.formats.files;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.formats.files.internal.H264SliceOrderView;
import dev.rtpgen.formats.files.internal.H264SpsView;
import dev.rtpgen.formats.files.internal.H265PpsView;
import dev.rtpgen.formats.files.internal.H265SliceOrderView;
import dev.rtpgen.formats.files.internal.H265SpsView;
import dev.rtpgen.formats.files.internal.NalStartView;
import dev.rtpgen.formats.files.internal.VuiView;
import java.util.List;

/**
 * Follows the parameter sets and slices of H.264 or H.265, for the frame rate and for the order in
 * which pictures are shown. Only the latest SPS and PPS count.
 */
final class PictureOrder {
  private final NalUnits units;
  private final H264SpsView avc = new H264SpsView();
  private final H265SpsView hevc = new H265SpsView();
  private int extraBits;
  private boolean hasOutputFlag;
  private boolean hasSps;
  private long anchor;
  private long highest;

  /** The last picture's place. Only its rank among others has a meaning. */
  long order;

  boolean isField;

  PictureOrder(NalUnits units) {
    this.units = units;
  }

  void parameterSet(byte[] nal) {
    byte[] plain = NalUnits.unescaped(nal, 4096);
    if (units.start(nal).isSps()) {
      hasSps =
          units.hevc
              ? hevc.tryWrap(plain, 0, plain.length) && isValid(hevc.validate())
              : avc.tryWrap(plain, 0, plain.length) && isValid(avc.validate());
    } else if (units.hevc && units.start(nal).isPps()) {
      H265PpsView pps = new H265PpsView();
      if (pps.tryWrap(plain, 0, plain.length)) {
        extraBits = pps.extraBits();
        hasOutputFlag = pps.hasOutputFlag();
      }
    }
  }

  private static boolean isValid(List<Violation> found) {
    return found.stream().noneMatch(violation -> violation.severity() == Severity.ERROR);
  }

  boolean mayReorder() {
    return hasSps && (units.hevc ? hevc.mayReorder() : avc.mayReorder());
  }

  /** Frames in a second, or 0 if the SPS does not say. */
  double frameRate() {
    if (!hasSps
        || !(units.hevc ? hevc.toolsPresent() && hevc.tools().vuiPresent() : avc.vuiPresent())) {
      return 0;
    }
    VuiView vui = units.hevc ? hevc.tools().vui() : avc.vui();
    double rate = (double) vui.scale() / vui.units() / (units.hevc ? 1 : 2);
    return rate >= 0.01 && rate <= 1000 ? rate : 0;
  }

  /** Takes the first slice of the next picture. */
  void picture(byte[] slice) {
    NalStartView start = units.start(slice);
    int bits = !hasSps ? 0 : 4 + (int) (units.hevc ? hevc.orderSize() : avc.orderSize());
    long lowBits = hasSps ? lowBits(start, NalUnits.unescaped(slice, 64), bits) : 0;
    if (!mayReorder() || start.restartsOrder()) {
      // Everything from here on is shown after all that came before.
      order = (((highest >> 20) + 2) << 20) + lowBits;
    } else {
      long wrap = 1L << bits;
      order = anchor + Math.floorMod(lowBits - anchor + wrap / 2 - 1, wrap) - wrap / 2 + 1;
    }
    anchor = start.isAnchor() ? order : anchor;
    highest = Math.max(highest, order);
  }

  private long lowBits(NalStartView start, byte[] slice, int bits) {
    if (!units.hevc) {
      H264SliceOrderView view =
          new H264SliceOrderView(
              avc.separatePlanes(),
              4 + (int) avc.frameNumSize(),
              avc.framesOnly(),
              start.isKey(),
              avc.orderType() == 0 ? bits : 0);
      boolean read = view.tryWrap(slice, 0, slice.length);
      isField = read && view.isField();
      return read ? view.order() : 0;
    }
    int skipped = (hasOutputFlag ? 1 : 0) + (hevc.separatePlanes() ? 2 : 0);
    H265SliceOrderView view = new H265SliceOrderView(start.isKey(), extraBits, skipped, bits);
    return !start.isIdr() && view.tryWrap(slice, 0, slice.length) ? view.order() : 0;
  }
}
