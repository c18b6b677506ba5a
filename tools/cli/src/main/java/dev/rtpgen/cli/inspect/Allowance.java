package dev.rtpgen.cli.inspect;

/** The memory that all streams share for details, so that no capture can exhaust the heap. */
final class Allowance {
  static final int MEBIBYTES = 8;

  private long left;
  private boolean ranOut;

  Allowance() {
    this(MEBIBYTES);
  }

  Allowance(int mebibytes) {
    left = mebibytes * 1024L * 1024;
  }

  /** Takes bytes if there are enough. A negative number gives them back. */
  boolean take(long bytes) {
    if (bytes > left) {
      ranOut = true;
      return false;
    }
    left -= bytes;
    return true;
  }

  boolean ranOut() {
    return ranOut;
  }
}
