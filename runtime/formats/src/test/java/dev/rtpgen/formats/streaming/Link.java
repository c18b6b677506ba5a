package dev.rtpgen.formats.streaming;

import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.ReceivedPacket;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Simulation;
import dev.rtpgen.rtp.session.Statistics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** A sender and a receiver in simulated time, and what passed between them. */
final class Link implements SessionListener {
  record Packet(int bytes, long timestamp, long nanos) {}

  final MediaStream stream;
  final List<Packet> packets = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  IntPredicate lost = sequence -> false;
  Statistics received;

  Link(String rtpmap, String... attributes) {
    String head = "c=IN IP4 127.0.0.1\nm=audio 5004 RTP/AVP 96\na=rtpmap:96 " + rtpmap + "\n";
    stream = MediaStream.parse(head + String.join("\n", attributes));
  }

  @Override
  public void packet(ReceivedPacket packet, Fate fate) {
    packets.add(new Packet(packet.payloadSize(), packet.timestamp(), packet.arrivalNanos()));
  }

  byte[] carry(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    carry(bytes, Channels.newChannel(out)::write);
    return out.toByteArray();
  }

  void carry(byte[] bytes, Sink sink) throws IOException {
    RtpSession receiver;
    try (Simulation simulation = new Simulation(Instant.EPOCH)) {
      receiver =
          RtpSession.builder()
              .loop(simulation.loop())
              .receive(stream, sink)
              .listener(this)
              .warnings(warnings::add)
              .open();
      RtpSession.builder()
          .loop(simulation.loop())
          .send(stream, Sources.of(bytes))
          .firstSequence(0)
          .firstTimestamp(0)
          .warnings(warning -> {})
          .sendStage(
              (packet, output) -> {
                if (!lost.test(Short.toUnsignedInt(packet.getShort(2)))) {
                  output.send(packet);
                }
              })
          .open();
      simulation.advance(Duration.ofMinutes(2));
    }
    received = receiver.statistics();
  }
}
