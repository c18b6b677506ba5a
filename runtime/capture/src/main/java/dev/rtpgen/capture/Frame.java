package dev.rtpgen.capture;

/** One record of a capture file, from its link layer on. Reused for the next. */
final class Frame extends Remainder {
  int linkType;
  long timeNanos;

  void hold(byte[] buffer, int offset, int size, long originalSize) {
    // Some writers leave the original length at zero.
    set(
        buffer,
        offset,
        size,
        (int) Math.max(size, Math.min(originalSize, CaptureReader.MAX_RECORD_SIZE)));
  }
}
