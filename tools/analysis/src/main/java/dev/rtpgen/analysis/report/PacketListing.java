package dev.rtpgen.analysis.report;

import dev.rtpgen.analysis.FrameOrder;
import dev.rtpgen.analysis.PacketListener;
import dev.rtpgen.analysis.headers.RtcpStartView;
import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.HeaderExtensions;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.core.Violation;
import dev.rtpgen.dsl.model.Value;
import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decodes packets for {@code --packets}, and gives them to a report in the order of the capture.
 */
public final class PacketListing implements PacketListener {
  /**
   * One packet as it is shown.
   *
   * @param datagram for its flow, time and size; its bytes are gone
   * @param value of a cut or encrypted packet, only the fields of its fixed header
   * @param body an RTP packet's payload, by its negotiated layout
   */
  public record Entry(
      Datagram datagram,
      String type,
      boolean encrypted,
      Value value,
      Value body,
      List<HeaderExtensions.Element> extensions,
      List<Violation> violations) {}

  private final FrameOrder<Entry> order;
  private final Decoders decoders;

  public PacketListing(CaptureReport report, Decoders decoders) {
    order = new FrameOrder<>(report::packet);
    this.decoders = decoders;
  }

  @Override
  public void rtp(RtpStream stream, StreamPacket packet, List<Violation> violations)
      throws IOException {

    Datagram datagram = packet.datagram();
    Value value =
        packet.isReadable()
            ? decoders.value(Decoders.RTP, datagram.bytes())
            : headerOf(packet.header());
    HeaderExtensions layouts = packet.extensions();
    List<HeaderExtensions.Element> elements =
        layouts == null ? List.of() : layouts.decode(packet, decoders);
    add(
        new Entry(
            packet.captured().duplicate(),
            Decoders.RTP,
            stream.isEncrypted(),
            value,
            decoders.body(packet),
            elements,
            violations));
  }

  @Override
  public void rtcp(
      RtcpSender sender, Datagram datagram, @Nullable Datagram readable, List<Violation> violations)
      throws IOException {
    Value value =
        readable == null
            ? headerOf(new RtcpStartView().wrap(datagram.bytes()))
            : decoders.value(Decoders.RTCP, readable.bytes());
    add(
        new Entry(
            datagram.duplicate(),
            Decoders.RTCP,
            sender.isEncrypted(),
            value,
            new Value.Absent(),
            List.of(),
            violations));
  }

  @Override
  public void end() throws IOException {
    order.flush();
  }

  private void add(Entry entry) throws IOException {
    order.add(entry.datagram, entry);
  }

  private static Value headerOf(RtpStartView header) {
    Map<String, Value> fields = new LinkedHashMap<>();
    fields.put("marker", new Value.Bool(header.marker()));
    fields.put("payload_type", number(header.payloadType()));
    fields.put("sequence_number", number(header.sequenceNumber()));
    fields.put("timestamp", number(header.timestamp()));
    fields.put("ssrc", number(header.ssrc()));
    return new Value.Fields(null, fields);
  }

  private static Value headerOf(RtcpStartView start) {
    Map<String, Value> fields = new LinkedHashMap<>();
    fields.put("packet_type", number(start.packetType()));
    fields.put("ssrc", start.ssrcPresent() ? number(start.ssrc()) : new Value.Absent());
    return new Value.Fields(null, fields);
  }

  private static Value number(long value) {
    return new Value.Int(BigInteger.valueOf(value));
  }
}
