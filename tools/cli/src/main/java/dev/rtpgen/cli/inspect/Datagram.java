package dev.rtpgen.cli.inspect;

import dev.rtpgen.capture.CapturedPacket;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.View;
import java.util.Arrays;

/** A UDP payload. The one being read is reused and borrows its bytes; a {@link #copy} owns them. */
final class Datagram {
  Flow flow;
  long frame;
  long timeNanos;
  int ttl;
  byte[] buffer = {};
  int offset;
  int size;
  int originalSize;

  Datagram(Flow flow) {
    this.flow = flow;
  }

  void set(CapturedPacket packet) {
    flow = packet.flow();
    frame = packet.frame();
    timeNanos = packet.timeNanos();
    ttl = packet.ttl();
    buffer = packet.buffer();
    offset = packet.payloadOffset();
    size = packet.payloadSize();
    originalSize = packet.originalSize();
  }

  /** Whether a snap length took its end. */
  boolean isCut() {
    return size < originalSize;
  }

  /** Wraps a view over it, and answers whether that could frame it. */
  boolean wrap(View<?, ?> view) {
    return view.tryWrap(buffer, offset, size);
  }

  byte[] bytes() {
    return Arrays.copyOfRange(buffer, offset, offset + size);
  }

  Datagram copy() {
    Datagram copy = new Datagram(flow);
    copy.frame = frame;
    copy.timeNanos = timeNanos;
    copy.ttl = ttl;
    copy.buffer = bytes();
    copy.size = size;
    copy.originalSize = originalSize;
    return copy;
  }
}
