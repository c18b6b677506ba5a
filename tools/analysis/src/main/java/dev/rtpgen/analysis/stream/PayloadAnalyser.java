package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.signalling.MediaSection;
import dev.rtpgen.analysis.signalling.SdpIndex;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.spi.Violations;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names a stream's encoding, and holds its payloads and timestamps against what was negotiated. */
final class PayloadAnalyser implements StreamAnalyser {
  private final RtpStream stream;
  private final SdpIndex descriptions;
  private final PayloadFormats formats;
  private final List<NegotiatedType> types = new ArrayList<>(1);
  private final TimestampSteps steps = new TimestampSteps();
  private @Nullable NegotiatedType main;
  private @Nullable NegotiatedType latest;
  private List<Violation> unreported = List.of();
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  PayloadAnalyser(RtpStream stream, SdpIndex descriptions, PayloadFormats formats) {
    this.stream = stream;
    this.descriptions = descriptions;
    this.formats = formats;
    stream.reception().clockRates(payloadType -> type(payloadType).clockRate());
  }

  /** Called for every packet, so it looks for a description only when there is a new one. */
  private NegotiatedType type(int payloadType) {
    NegotiatedType type = latest;
    if (type == null || type.payloadType != payloadType || type.version != descriptions.version()) {
      type = lookUp(payloadType);
      latest = type;
    }
    return type;
  }

  private NegotiatedType lookUp(int payloadType) {
    NegotiatedType type = null;
    for (int i = 0; type == null && i < types.size(); i++) {
      type = types.get(i).payloadType == payloadType ? types.get(i) : null;
    }
    if (type != null && type.version == descriptions.version()) {
      return type;
    }
    MediaSection found = descriptions.find(stream.flow(), payloadType).orElse(null);
    if (type == null || (found != null && !found.equals(type.source))) {
      type = replace(type, new NegotiatedType(payloadType, found, formats));
    }
    type.version = descriptions.version();
    return type;
  }

  private NegotiatedType replace(@Nullable NegotiatedType old, NegotiatedType type) {
    types.remove(old);
    types.add(type);
    if (old != null) {
      type.packets = old.packets;
      main = old.equals(main) ? null : main;
    }
    unreported = Stream.concat(unreported.stream(), type.faults().stream()).toList();
    if (type.source != null && type.source.isEncrypted()) {
      stream.markEncrypted();
    }
    return type;
  }

  @Override
  public List<Violation> packet(StreamPacket packet, Arrival arrival) {
    NegotiatedType type = type(packet.header().payloadType());
    count(type);
    List<Violation> found = unreported.isEmpty() ? List.of() : new ArrayList<>(unreported);
    unreported = List.of();
    PayloadBody body = type.body;
    long ticks = -1;
    // A packet with no payload is a keep-alive or a probe, which no format forbids.
    if (body != null
        && packet.isWhole()
        && !stream.isEncrypted()
        && packet.view().payloadSize() > 0) {
      packet.body(body);
      Datagram datagram = packet.datagram();
      buffer = buffer.array() == datagram.buffer() ? buffer : ByteBuffer.wrap(datagram.buffer());
      int offset = packet.view().payloadOffset();
      int size = packet.view().payloadSize();
      List<Violation> inPayload = body.validate(buffer, offset, size);
      if (type.seams != null && arrival != Arrival.DUPLICATE && arrival != Arrival.REORDERED) {
        List<Violation> atSeam = type.seams.check(packet);
        inPayload =
            atSeam.isEmpty()
                ? inPayload
                : Stream.concat(atSeam.stream(), inPayload.stream()).toList();
      }
      found =
          inPayload.isEmpty()
              ? found
              : Violations.nest(found, "payload", -1, offset - datagram.offset(), inPayload);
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
    int doubtfulBytes = ticks >= 0 && type.source == null ? packet.view().payloadSize() : 0;
    Violation step = steps.check(packet.header(), arrival, ticks, type.hasUnits, doubtfulBytes);
    return step == null ? found : Violations.add(found, step);
  }

  /** The stream is named after the type that most of it has, but not after one that accompanies. */
  private void count(NegotiatedType type) {
    type.packets++;
    FormatReport report = type.report;
    if (report != null
        && (main == null
            || (main.auxiliary == type.auxiliary ? type.packets > main.packets : main.auxiliary))) {
      main = type;
      stream.format(report);
    }
  }
}
