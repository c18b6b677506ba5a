package dev.rtpgen.formats.internal.protection;

import dev.rtpgen.formats.red.RedPayloadWriter;
import dev.rtpgen.rtp.RtpPacketView;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** A sender's latest payloads, which go out again as redundant blocks. */
final class RedCopies {
  /** What the fields of a block's header can hold (RFC 2198, section 3). */
  static final int MAX_BLOCK_BYTES = 1023;

  private static final int MAX_OFFSET = 16383;

  private static final class Copy {
    final byte[] bytes = new byte[MAX_BLOCK_BYTES];
    final ByteBuffer buffer = ByteBuffer.wrap(bytes);
    int size;
    long timestamp;
    long ssrc;
  }

  private final int payloadType;
  private final Copy[] copies;
  private final Consumer<String> warnings;
  private int oldest;
  private boolean warned;

  RedCopies(int payloadType, int count, Consumer<String> warnings) {
    this.payloadType = payloadType;
    this.warnings = warnings;
    copies = new Copy[count];
    Arrays.setAll(copies, unused -> new Copy());
  }

  int count() {
    return copies.length;
  }

  /** What they all would add to a packet, with a header of that size for each. */
  int bytes(int headerBytes) {
    int total = 0;
    for (Copy copy : copies) {
      total += headerBytes + copy.size;
    }
    return total;
  }

  static void addBlock(RedPayloadWriter red, int type, int offset, ByteBuffer bytes, int size) {
    red.addHeaders().more(true).payloadType(type).timestampOffset(offset).blockLength(size);
    red.addRedundant().data(bytes, 0, size);
  }

  /** Adds those that can go with that packet, the oldest first. */
  void addTo(RedPayloadWriter red, RtpPacketView packet) {
    for (int i = 0; i < copies.length; i++) {
      Copy copy = copies[(oldest + i) % copies.length];
      int offset = (int) (packet.timestamp() - copy.timestamp);
      if (copy.size > 0 && copy.ssrc == packet.ssrc() && offset > 0 && offset <= MAX_OFFSET) {
        addBlock(red, payloadType, offset, copy.buffer, copy.size);
      }
    }
  }

  /** Keeps that packet's payload in place of the oldest. */
  void keep(RtpPacketView packet) {
    if (copies.length == 0 || packet.payloadType() != payloadType) {
      return;
    }
    Copy copy = copies[oldest];
    oldest = (oldest + 1) % copies.length;
    copy.size = 0;
    if (packet.payloadSize() <= MAX_BLOCK_BYTES) {
      packet.payloadCopyTo(copy.bytes, 0);
      copy.size = packet.payloadSize();
      copy.timestamp = packet.timestamp();
      copy.ssrc = packet.ssrc();
    } else if (!warned) {
      warned = true;
      warnings.accept(
          "a payload of %s bytes is sent without a copy: a redundant block holds %s"
              .formatted(packet.payloadSize(), MAX_BLOCK_BYTES));
    }
  }
}
