package dev.rtpgen.monitor.internal.h264;

import dev.rtpgen.formats.h264.ExtendedNalUnitView;
import dev.rtpgen.formats.h264.FuAView;
import dev.rtpgen.formats.h264.FuBView;
import dev.rtpgen.formats.h264.H264PayloadView;
import dev.rtpgen.formats.h264.Mtap16View;
import dev.rtpgen.formats.h264.Mtap24View;
import dev.rtpgen.formats.h264.MultiTimeUnitView;
import dev.rtpgen.formats.h264.NalUnitView;
import dev.rtpgen.formats.h264.SingleNalUnitView;
import dev.rtpgen.formats.h264.SliceStartView;
import dev.rtpgen.formats.h264.StapAView;
import dev.rtpgen.formats.h264.StapBView;
import dev.rtpgen.formats.h264.SvcHeaderView;
import dev.rtpgen.formats.videoxr.FrameType;
import org.jspecify.annotations.Nullable;

/** Fills a packet's {@link NalSummary} from its payload. */
public final class NalReader {
  // ITU-T H.264, table 7-1.
  private static final int SLICE = 1;
  private static final int PARTITION_A = 2;
  private static final int IDR_SLICE = 5;
  private static final int PREFIX = 14;
  private static final int SUBSET_PARAMETERS = 15;
  private static final int ENHANCEMENT_SLICE = 20;

  private final H264PayloadView payload = new H264PayloadView();
  private final SvcHeaderView svc = new SvcHeaderView();
  private final SliceStartView slice = new SliceStartView();
  private NalSummary summary = new NalSummary();
  private byte[] bytes = {};
  private boolean sawSlice;

  public void read(byte[] bytes, int offset, int size, NalSummary summary) {
    this.summary = summary;
    this.bytes = bytes;
    sawSlice = false;
    summary.isRead = true;
    if (!payload.tryWrap(bytes, offset, size)) {
      return;
    }
    Object member = payload.member();
    if (member instanceof FuAView part) {
      fragment(part.unitType(), part.start(), part.end(), part.dataOffset(), part.dataSize());
    } else if (member instanceof FuBView part) {
      fragment(part.unitType(), part.start(), part.end(), part.dataOffset(), part.dataSize());
    } else if (member instanceof SingleNalUnitView) {
      unit(payload.nalType(), payload.contentsOffset(), payload.contentsSize());
    } else {
      aggregate(member);
    }
  }

  /** Of a packet with several instants, only the units of its own timestamp are read. */
  private void aggregate(@Nullable Object member) {
    if (member instanceof StapAView packet) {
      for (int i = 0; i < packet.unitsCount(); i++) {
        unit(packet.units(i).unit());
      }
    } else if (member instanceof StapBView packet) {
      for (int i = 0; i < packet.unitsCount(); i++) {
        unit(packet.units(i).unit());
      }
    } else if (member instanceof Mtap16View packet) {
      for (int i = 0; i < packet.unitsCount(); i++) {
        unit(packet.units(i));
      }
    } else if (member instanceof Mtap24View packet) {
      for (int i = 0; i < packet.unitsCount(); i++) {
        unit(packet.units(i));
      }
    } else if (member instanceof ExtendedNalUnitView packet) {
      for (int i = 0; i < packet.unitsCount(); i++) {
        if (packet.units(i).timestampOffset() == 0) {
          unit(packet.units(i).unit());
        }
      }
    }
  }

  private void fragment(int type, boolean start, boolean end, int offset, int size) {
    summary.leavesUnitOpen = !end;
    if (start) {
      unit(type, offset, size);
      return;
    }
    summary.continuesUnit = true;
    summary.mayBeginFrame = false;
    summary.isScalable = type == ENHANCEMENT_SLICE;
    summary.layer = isBaseSlice(type) ? NalSummary.BASE_LAYER : NalSummary.NO_LAYER;
    // Any part of an IDR slice shows the frame's type. Other slices show it only at their start.
    summary.baseType = type == IDR_SLICE ? FrameType.I.code() : 0;
  }

  private void unit(MultiTimeUnitView timed) {
    if (timed.timestampOffset() == 0) {
      unit(timed.unit());
    }
  }

  private void unit(NalUnitView unit) {
    unit(unit.nalType(), unit.dataOffset() - unit.svcSize(), unit.dataSize() + unit.svcSize());
  }

  /** The offset and size are of what follows the unit's first byte. */
  private void unit(int type, int offset, int size) {
    summary.isScalable |= type == PREFIX || type == SUBSET_PARAMETERS || type == ENHANCEMENT_SLICE;
    if (type == PREFIX) {
      layer(NalSummary.BASE_LAYER);
    } else if (isBaseSlice(type)) {
      layer(NalSummary.BASE_LAYER);
      boolean hasHeader = type <= PARTITION_A || type == IDR_SLICE;
      int sliceType = hasHeader ? slice(offset, size) : 0;
      summary.baseType = Math.max(summary.baseType, sliceType);
      summary.mayBeginFrame &= sawSlice || (sliceType != 0 && slice.firstMacroblock() == 0);
      sawSlice = true;
    } else if (type == ENHANCEMENT_SLICE && svc.tryWrap(bytes, offset, size)) {
      int layer = NalSummary.BASE_LAYER + svc.dependencyId() + svc.qualityId();
      layer(layer < NalSummary.LAYERS ? layer : NalSummary.NO_LAYER);
      int sliceType = slice(offset + svc.wireSize(), size - svc.wireSize());
      summary.enhancementType = Math.max(summary.enhancementType, sliceType);
      summary.mayBeginFrame &= sawSlice || (sliceType != 0 && slice.firstMacroblock() == 0);
      sawSlice = true;
    }
  }

  /** A packet with several layers belongs to its first, which is the lowest. */
  private void layer(int layer) {
    if (summary.layer == NalSummary.NO_LAYER) {
      summary.layer = layer;
    }
  }

  private int slice(int offset, int size) {
    if (!slice.tryWrap(bytes, offset, size) || !slice.validate().isEmpty()) {
      return 0;
    }
    if (slice.isIntra()) {
      return FrameType.I.code();
    }
    return (slice.isBidirectional() ? FrameType.B : FrameType.P).code();
  }

  private static boolean isBaseSlice(int type) {
    return type >= SLICE && type <= IDR_SLICE;
  }
}
