package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** Holds a stream's payloads and timestamps against the format that was negotiated. */
final class PayloadChecks {
  private final TimestampSteps steps = new TimestampSteps();
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  /** What is wrong with a packet. A jump of its timestamp is an event, and no violation. */
  List<Violation> check(
      StreamPacket packet, NegotiatedType type, Arrival arrival, boolean timestampJumped) {
    List<Violation> found = List.of();
    Datagram datagram = packet.datagram();
    buffer = buffer.array() == datagram.buffer() ? buffer : ByteBuffer.wrap(datagram.buffer());
    // SRTP leaves the elements in the clear, unless their a=extmap has the URI of RFC 6904.
    if (type.extensions != null && packet.isWhole()) {
      packet.extensions(type.extensions);
      found = type.extensions.validate(packet, buffer);
    }
    long ticks = -1;
    // A packet with no payload is a keep-alive or a probe, which no format forbids.
    if (type.body != null && packet.isReadable() && packet.view().payloadSize() > 0) {
      PayloadBody body = type.body.forMarker(packet.header().marker());
      packet.body(body);

      int offset = packet.view().payloadOffset();
      int size = packet.view().payloadSize();
      List<Violation> inPayload = body.validate(buffer, offset, size);
      if (type.crossPacketRules != null
          && arrival != Arrival.DUPLICATE
          && arrival != Arrival.REORDERED) {
        List<Violation> across = type.crossPacketRules.check(packet);
        inPayload =
            across.isEmpty()
                ? inPayload
                : Stream.concat(across.stream(), inPayload.stream()).toList();
      }
      if (!inPayload.isEmpty()) {
        found = Violations.nest(found, "payload", -1, offset - datagram.offset(), inPayload);
      }
      ticks = body.ticks(buffer, offset, size);
      if (ticks > type.maxTicks) {
        String message = "it lasts " + ticks + " ticks, and the maxptime is " + type.maxTicks;
        found =
            Violations.add(
                found,
                new Violation(
                    Severity.WARNING,
                    "payload",
                    offset - datagram.offset(),
                    message,
                    "RFC 8866, section 6.5"));
      }
    }
    Violation step = steps.check(packet.header(), arrival, ticks, type.units != null);
    return step == null || timestampJumped ? found : Violations.add(found, step);
  }
}
