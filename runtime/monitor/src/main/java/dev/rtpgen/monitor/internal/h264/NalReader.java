package dev.rtpgen.monitor.internal.h264;

import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.core.frames.PieceReader;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.formats.h264.H264Format;
import dev.rtpgen.formats.h264.NalHeaderView;
import dev.rtpgen.formats.h264.SliceStartView;
import dev.rtpgen.formats.h264.SvcHeaderView;
import dev.rtpgen.formats.videoxr.FrameType;
import java.nio.ByteBuffer;

/** Learns a packet's frame type and layer from the NAL units that the depacketizer finds in it. */
public final class NalReader {
  // ITU-T H.264, table 7-1.
  private static final int SLICE = 1;
  private static final int PARTITION_A = 2;
  private static final int IDR_SLICE = 5;
  private static final int PREFIX = 14;
  private static final int SUBSET_PARAMETERS = 15;
  private static final int ENHANCEMENT_SLICE = 20;

  /** This mode's reader knows the packets of the other modes, and of scalable video, too. */
  private static final Frames FRAMES =
      H264Format.INSTANCE
          .read(MediaFormat.of("video", 96, "H264", 90_000, 1, "packetization-mode=1"))
          .frames()
          .orElseThrow();

  private final PieceReader pieces = FRAMES.newReader();
  private final byte[] headerByte = new byte[1];
  private final NalHeaderView header = new NalHeaderView();
  private final SvcHeaderView svc = new SvcHeaderView();
  private final SliceStartView slice = new SliceStartView();
  private ByteBuffer buffer = ByteBuffer.allocate(0);
  private boolean sawSlice;

  /** Of a packet with several instants, only the units of its own timestamp are read. */
  @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
  public void read(byte[] bytes, int offset, int size, NalSummary summary) {
    buffer = buffer.array() == bytes ? buffer : ByteBuffer.wrap(bytes);
    sawSlice = false;
    summary.isRead = true;
    int count = pieces.read(buffer, offset, size, false);
    for (int i = 0; i < count; i++) {
      Piece piece = pieces.piece(i);
      headerByte[0] = (byte) piece.header();
      int type = header.wrap(headerByte, 0, 1).nalType();
      summary.leavesUnitOpen = !piece.isLast();
      if (!piece.isFirst()) {
        continuation(type, summary);
      } else if (piece.time() == 0) {
        start(type, piece, summary);
      }
    }
  }

  private static void continuation(int type, NalSummary summary) {
    summary.continuesUnit = true;
    summary.mayBeginFrame = false;
    summary.isScalable = type == ENHANCEMENT_SLICE;
    summary.layer = isBaseSlice(type) ? NalSummary.BASE_LAYER : NalSummary.NO_LAYER;
    // Any part of an IDR slice shows the frame's type. Other slices show it only at their start.
    summary.baseType = type == IDR_SLICE ? FrameType.I.code() : 0;
  }

  private void start(int type, Piece unit, NalSummary summary) {
    summary.isScalable |= type == PREFIX || type == SUBSET_PARAMETERS || type == ENHANCEMENT_SLICE;
    int layer = NalSummary.BASE_LAYER;
    if (isBaseSlice(type)) {
      boolean hasHeader = type <= PARTITION_A || type == IDR_SLICE;
      int frameType = slice(unit, hasHeader ? 0 : unit.length(), summary);
      summary.baseType = Math.max(summary.baseType, frameType);
    } else if (type == ENHANCEMENT_SLICE && svc.tryWrap(buffer, unit.offset(), unit.length())) {
      layer += svc.dependencyId() + svc.qualityId();
      int frameType = slice(unit, svc.wireSize(), summary);
      summary.enhancementType = Math.max(summary.enhancementType, frameType);
    } else if (type != PREFIX) {
      return;
    }
    // A packet with several layers belongs to its first, which is the lowest.
    if (summary.layer == NalSummary.NO_LAYER && layer < NalSummary.LAYERS) {
      summary.layer = layer;
    }
  }

  /** The frame type by the slice header that far into the unit; 0 if there is none. */
  private int slice(Piece unit, int skip, NalSummary summary) {
    boolean readable =
        slice.tryWrap(buffer, unit.offset() + skip, unit.length() - skip)
            && slice.validate().isEmpty();
    summary.mayBeginFrame &= sawSlice || (readable && slice.firstMacroblock() == 0);
    sawSlice = true;
    if (!readable) {
      return 0;
    }
    return (slice.isIntra() ? FrameType.I : slice.isBidirectional() ? FrameType.B : FrameType.P)
        .code();
  }

  private static boolean isBaseSlice(int type) {
    return type >= SLICE && type <= IDR_SLICE;
  }
}
