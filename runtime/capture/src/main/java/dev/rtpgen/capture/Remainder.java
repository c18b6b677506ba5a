package dev.rtpgen.capture;

import dev.rtpgen.core.View;

/** What is left of a packet as its headers are taken off: so much captured, and so much sent. */
class Remainder {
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

  void set(Remainder other) {
    set(other.buffer, other.offset, other.size, other.originalSize);
  }

  /** Wraps a view over the start, and answers whether it fits. */
  boolean peek(View<?, ?> header) {
    return header.tryWrap(buffer, offset, size);
  }

  /** Like {@link #peek(View)}, so many bytes on. */
  boolean peek(View<?, ?> header, int skipped) {
    return skipped <= size && header.tryWrap(buffer, offset + skipped, size - skipped);
  }

  /** Like {@link #peek(View)}, and moves past the header. */
  boolean take(View<?, ?> header) {
    return peek(header) && skip(header.wireSize());
  }

  /** Moves on, if so many bytes were captured. */
  boolean skip(int bytes) {
    if (bytes < 0 || bytes > size) {
      return false;
    }
    offset += bytes;
    size -= bytes;
    originalSize -= bytes;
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
