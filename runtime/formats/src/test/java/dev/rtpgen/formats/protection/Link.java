package dev.rtpgen.formats.protection;

import dev.rtpgen.rtp.io.Sources;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Simulation;
import dev.rtpgen.rtp.session.Statistics;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Records what a sender sends, and plays any packets to a receiver, in simulated time. */
final class Link {
  static final int MEDIA = 5004;
  static final int REPAIR = 5006;
  static final HexFormat HEX = HexFormat.of();

  /** A datagram, as hex, with its port and the time since the start. */
  record Sent(String hex, int port, long nanos) {
    int type() {
      return Integer.parseInt(hex.substring(2, 4), 16) % 128;
    }

    int size() {
      return hex.length() / 2;
    }
  }

  final List<String> warnings = new ArrayList<>();

  /** The receiver's RTCP, and the packets that a packet sink was given, as hex. */
  final List<String> reports = new ArrayList<>();

  final List<String> packets = new ArrayList<>();
  final ByteArrayOutputStream heard = new ByteArrayOutputStream();
  UnaryOperator<SessionBuilder> options = builder -> builder;
  private final MediaStream stream;

  Link(String sdp) {
    stream = MediaStream.parse("v=0\nc=IN IP4 127.0.0.1\n" + sdp);
  }

  static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  static String hex(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(buffer.position(), bytes);
    return HEX.formatHex(bytes);
  }

  /** The packets, a millisecond apart, to the media's port. */
  static List<Sent> spaced(String... hex) {
    List<Sent> sent = new ArrayList<>();
    for (String packet : hex) {
      sent.add(new Sent(packet.replace(" ", ""), MEDIA, sent.size() * 1_000_000L));
    }
    return sent;
  }

  List<Sent> send(byte[] payload) throws IOException {
    return record(builder -> builder.send(stream, Sources.of(payload)), session -> {});
  }

  List<Sent> sendPackets(Consumer<RtpSession> sending) throws IOException {
    return record(builder -> builder.sendPackets(stream), sending);
  }

  private List<Sent> record(UnaryOperator<SessionBuilder> source, Consumer<RtpSession> sending)
      throws IOException {
    List<Sent> sent = new ArrayList<>();
    SessionListener tap =
        new SessionListener() {
          @Override
          public void datagram(
              ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {
            if (to.getPort() % 2 == 0) {
              sent.add(new Sent(hex(datagram), to.getPort(), nanos));
            }
          }
        };
    try (Simulation simulation = new Simulation(Instant.EPOCH)) {
      // The sequence number and the timestamp both wrap early on.
      SessionBuilder builder =
          builder(simulation).ssrc(2).firstSequence(65530).firstTimestamp(0xffff_fc00L);
      try (RtpSession session = options.apply(source.apply(builder)).listener(tap).open()) {
        sending.accept(session);
        simulation.advance(Duration.ofSeconds(60));
      }
    }
    return sent;
  }

  private SessionBuilder builder(Simulation simulation) {
    return RtpSession.builder().loop(simulation.loop()).seed(1).warnings(warnings::add);
  }

  Statistics receive(List<Sent> sent) throws IOException {
    return play(sent, b -> b.receive(stream, units -> heard.write(HEX.parseHex(hex(units)))));
  }

  Statistics receivePackets(List<Sent> sent) throws IOException {
    return play(sent, b -> b.receivePackets(stream, packet -> packets.add(hex(packet.datagram()))));
  }

  private Statistics play(List<Sent> sent, UnaryOperator<SessionBuilder> sink) throws IOException {
    SessionListener tap =
        new SessionListener() {
          @Override
          public void datagram(
              ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long nanos) {
            if (from.getPort() == MEDIA + 1) {
              reports.add(hex(datagram));
            }
          }
        };
    InetSocketAddress to = stream.address();
    InetSocketAddress from = new InetSocketAddress(to.getAddress(), 4000);
    try (Simulation simulation = new Simulation(Instant.EPOCH)) {
      RtpSession session = options.apply(sink.apply(builder(simulation))).listener(tap).open();
      try (session) {
        long now = 0;
        for (Sent packet : sent) {
          simulation.advance(Duration.ofNanos(Math.max(0, packet.nanos - now)));
          now = Math.max(now, packet.nanos);
          simulation.send(
              HEX.parseHex(packet.hex), from, new InetSocketAddress(to.getAddress(), packet.port));
        }
        simulation.advance(Duration.ofMillis(300));
      }
      return session.statistics();
    }
  }
}
