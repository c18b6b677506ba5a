package dev.rtpgen.capture;

/** One record of a capture file, from its link layer on. Reused for the next. */
final class Frame {
  byte[] buffer = {};
  int offset;
  int size;
  int originalSize;
  int linkType;
  long timeNanos;

  void hold(byte[] buffer, int offset, int size, long originalSize) {
    this.buffer = buffer;
    this.offset = offset;
    this.size = size;
    // Some writers leave the original length at zero.
    this.originalSize = (int) Math.max(size, Math.min(originalSize, CaptureReader.MAX_RECORD_SIZE));
  }
}
