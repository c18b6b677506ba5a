package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;

/** Judges by a stream's first packets whether it is SRTP that nothing announced. */
final class CiphertextEvidence {
  private static final int SAMPLE = 256;
  private static final int FEWEST_TO_LOOK_RANDOM = 8;
  private static final Set<Long> TAG_SIZES = Set.of(4L, 10L, 16L);

  /** With an MKI of 1, 2 or 4 bytes. */
  private static final Set<Long> TRAILER_SIZES =
      Set.of(4L, 5L, 6L, 8L, 10L, 11L, 12L, 14L, 16L, 17L, 18L, 20L);

  private final BitSet firstBytes = new BitSet();
  private final BitSet lastBytes = new BitSet();
  private int packets;
  private int faulty;
  private int pairs;
  private int withTag;
  private int withTrailer;
  private int nextSequence = -1;
  private long lastTimestamp;
  private int lastSize;

  boolean wantsMore() {
    return packets < SAMPLE;
  }

  void add(StreamPacket packet, NegotiatedType type, boolean hasViolations) {
    Datagram datagram = packet.datagram();
    // Where the padding's count is ciphertext, the packet cannot be framed.
    int end = datagram.offset() + datagram.size();
    int at =
        packet.isWhole()
            ? packet.view().payloadOffset()
            : datagram.offset() + (int) packet.header().leastSize();
    if (datagram.isCut() || at >= end || packet.header().sequenceNumber() + 1 == nextSequence) {
      return;
    }
    packets++;
    faulty += hasViolations ? 1 : 0;
    firstBytes.set(Byte.toUnsignedInt(datagram.buffer()[at]));
    lastBytes.set(Byte.toUnsignedInt(datagram.buffer()[end - 1]));
    if (type.units != null && packet.header().sequenceNumber() == nextSequence) {
      long step = (int) (packet.header().timestamp() - lastTimestamp);
      long surplus = lastSize - step * type.units.bytes() / type.units.ticks();
      pairs++;
      withTag += TAG_SIZES.contains(surplus) && type.source == null ? 1 : 0;
      // The wrong sample size or channel count leaves a larger share over.
      withTrailer +=
          TRAILER_SIZES.contains(surplus) && (surplus == 10 || 4 * surplus < lastSize) ? 1 : 0;
    }
    nextSequence = packet.header().sequenceNumber() + 1;
    lastTimestamp = packet.header().timestamp();
    lastSize = end - at;
  }

  /**
   * Why the stream looks encrypted; empty if it does not, or if nothing is wrong with it anyway.
   */
  Optional<String> reason() {
    if (pairs > 0) {
      return 2 * withTag > pairs || (2 * withTrailer > pairs && isRandom(lastBytes))
          ? Optional.of(
              "the payloads are longer than the timestamps allow, by the size of an authentication tag")
          : Optional.empty();
    }
    // A codec's payload begins with a header, which takes few values.
    return 10 * faulty >= packets && isRandom(firstBytes)
        ? Optional.of("the payloads look like random bytes")
        : Optional.empty();
  }

  private boolean isRandom(BitSet values) {
    double byChance = 256 * -Math.expm1(-packets / 256.0);
    return packets >= FEWEST_TO_LOOK_RANDOM && values.cardinality() >= 0.75 * byChance;
  }
}
