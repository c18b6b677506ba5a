package dev.rtpgen.monitor.internal.h264;

/** What one H.264 packet says about its frame. */
public final class NalSummary {
  /** Layers have the numbers of {@code LayerType}. */
  public static final int NO_LAYER = 0;

  public static final int BASE_LAYER = 1;
  public static final int LAYERS = 4;

  private static final NalSummary UNREAD = new NalSummary();

  /** The highest {@code FrameType} number among its base layer slices, so B wins over P over I. */
  int baseType;

  int enhancementType;
  int layer;
  boolean isRead;
  public boolean isScalable;

  /** Nothing of the picture need have come before it. */
  boolean mayBeginFrame = true;

  boolean continuesUnit;
  boolean leavesUnitOpen;

  public void clear() {
    copy(UNREAD);
  }

  public void copy(NalSummary other) {
    baseType = other.baseType;
    enhancementType = other.enhancementType;
    layer = other.layer;
    isRead = other.isRead;
    isScalable = other.isScalable;
    mayBeginFrame = other.mayBeginFrame;
    continuesUnit = other.continuesUnit;
    leavesUnitOpen = other.leavesUnitOpen;
  }
}
