package dev.rtpgen.capture;

import dev.rtpgen.core.View;

/** What is left of a packet as its headers are taken off: so much captured, and so much sent. */
final class Span {
  byte[] buffer = {};
  int offset;
  int size;
  int originalSize;

  void set(byte[] buffer, int offset, int size, int originalSize) {
    this.buffer = buffer;
    this.offset = offset;
    this.size = size;
    this.originalSize = originalSize;
  }

  /** Wraps a view over the start, and answers whether it fits. */
  boolean peek(View<?, ?> header) {
    return header.tryWrap(buffer, offset, size);
  }

  /** Like {@link #peek}, and moves past the header. */
  boolean take(View<?, ?> header) {
    if (!peek(header)) {
      return false;
    }
    int headerSize = header.wireSize();
    offset += headerSize;
    size -= headerSize;
    originalSize -= headerSize;
    return true;
  }

  /** Ends where a header says, which drops a link layer's padding. False if that is impossible. */
  boolean endAfter(int declaredSize) {
    if (declaredSize < 0) {
      return false;
    }
    originalSize = declaredSize;
    size = Math.min(size, declaredSize);
    return true;
  }
}
