package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.rtp.session.FormatSupport;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * Holds the last unit of a packet and the first of the next against the layout's rules, as if they
 * were one payload. That finds a TETRA pair whose halves disagree, though each travels alone.
 */
final class CrossPacketRules {
  private static final int SEQUENCE_NUMBERS = 65536;
  private static final List<FormatSupport> SUPPORTS =
      ServiceLoader.load(FormatSupport.class).stream().map(ServiceLoader.Provider::get).toList();

  private final PayloadBody body;
  private final Units units;
  private final ByteBuffer pair;
  private int nextSequence = -1;
  private int nextTimestamp;

  private CrossPacketRules(PayloadBody body, Units units) {
    this.body = body;
    this.units = units;
    pair = ByteBuffer.allocate(2 * units.bytes());
  }

  /** Empty for a format whose packets stand alone. */
  static Optional<CrossPacketRules> of(Payload<?> payload) {
    return SUPPORTS.stream().anyMatch(s -> s.supports(payload) && s.rulesSpanPackets(payload))
        ? payload
            .units()
            .flatMap(units -> payload.newBody().map(body -> new CrossPacketRules(body, units)))
        : Optional.empty();
  }

  /** Takes the next whole packet with a payload. Offsets count from that payload's start. */
  List<Violation> check(StreamPacket packet) {
    int size = packet.view().payloadSize();
    int unit = units.bytes();
    if (size % unit != 0) {
      return List.of();
    }
    byte[] bytes = packet.datagram().buffer();
    int offset = packet.view().payloadOffset();
    int timestamp = (int) packet.header().timestamp();
    List<Violation> found = List.of();
    // After a loss or a silence, the two units are no neighbours.
    if (packet.header().sequenceNumber() == nextSequence && timestamp == nextTimestamp) {
      pair.put(unit, bytes, offset, unit);
      found = body.validate(pair, 0, 2 * unit);
    }
    found = found.isEmpty() ? found : ofBothTogether(found);
    pair.put(0, bytes, offset + size - unit, unit);
    nextSequence = (packet.header().sequenceNumber() + 1) % SEQUENCE_NUMBERS;
    nextTimestamp = timestamp + (int) units.ticksOf(size);
    return found;
  }

  /** What a unit breaks by itself is reported with its own packet. */
  private List<Violation> ofBothTogether(List<Violation> found) {
    int unit = units.bytes();
    List<String> alone =
        Stream.of(0, unit)
            .flatMap(offset -> body.validate(pair, offset, unit).stream())
            .map(Violation::message)
            .toList();
    return found.stream()
        .filter(v -> !alone.contains(v.message()))
        .map(
            v ->
                new Violation(
                    v.severity(),
                    v.field().replace("[1]", "[0]"),
                    Math.max(0, v.offset() - unit),
                    v.message() + ", in the packet before",
                    v.spec()))
        .toList();
  }
}
