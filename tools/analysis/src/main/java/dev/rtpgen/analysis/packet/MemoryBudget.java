package dev.rtpgen.analysis.packet;

/** The memory that all streams share for one purpose, so that no capture can exhaust the heap. */
public final class MemoryBudget {
  private long left;
  private boolean ranOut;

  public MemoryBudget(int mebibytes) {
    left = mebibytes * 1024L * 1024;
  }

  /** Takes bytes if there are enough. A negative number gives them back. */
  public boolean take(long bytes) {
    if (bytes > left) {
      ranOut = true;
      return false;
    }
    left -= bytes;
    return true;
  }

  public boolean ranOut() {
    return ranOut;
  }
}
