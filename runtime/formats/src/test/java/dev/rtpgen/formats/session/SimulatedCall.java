package dev.rtpgen.formats.session;

import dev.rtpgen.rtp.io.Sink;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import dev.rtpgen.rtp.session.SessionListener;
import dev.rtpgen.rtp.session.Simulation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;

/** A session in simulated time, and a peer whose packets are made without the code under test. */
abstract class SimulatedCall {
  static final InetSocketAddress HERE = at("127.0.0.1", 5004);
  static final InetSocketAddress PEER = at("127.0.0.1", 6000);

  record Datagram(ByteBuffer bytes, InetSocketAddress from, InetSocketAddress to, long nanos) {
    boolean isRtcp() {
      return bytes.get(1) == (byte) 200 || bytes.get(1) == (byte) 201;
    }
  }

  /** Keeps what it is given, and takes no other format. */
  static class Tape implements Sink {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public void write(ByteBuffer units) {
      bytes.writeBytes(copy(units));
    }
  }

  final Simulation simulation = new Simulation(Instant.EPOCH);
  final Tape tape = new Tape();
  final List<String> warnings = new ArrayList<>();
  final List<Datagram> seen = new ArrayList<>();
  final SessionListener tap =
      new SessionListener() {
        @Override
        public void datagram(
            ByteBuffer bytes, InetSocketAddress from, InetSocketAddress to, long nanos) {
          seen.add(new Datagram(ByteBuffer.wrap(copy(bytes)), from, to, nanos));
        }
      };
  int sequence;
  private long seed;

  static InetSocketAddress at(String host, int port) {
    return new InetSocketAddress(host, port);
  }

  static byte[] copy(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return copy;
  }

  static MediaStream stream(String... lines) {
    return MediaStream.parse("c=IN IP4 127.0.0.1\n" + String.join("\n", lines));
  }

  static byte[] filled(int size, int value) {
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, (byte) value);
    return bytes;
  }

  static byte[] random(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  static byte[] rtp(int type, int ssrc, int sequence, long timestamp, byte[] payload) {
    return ByteBuffer.allocate(12 + payload.length)
        .put((byte) 0x80)
        .put((byte) type)
        .putShort((short) sequence)
        .putInt((int) timestamp)
        .putInt(ssrc)
        .put(payload)
        .array();
  }

  SessionBuilder builder() {
    return RtpSession.builder()
        .loop(simulation.loop())
        .seed(++seed)
        .cname("p" + seed)
        .warnings(warnings::add);
  }

  /** The peer's next packet arrives. */
  void arrive(int type, long timestamp, byte[] payload) {
    simulation.send(rtp(type, 7, sequence++, timestamp, payload), PEER, HERE);
  }

  void advance(double millis) {
    simulation.advance(Duration.ofNanos(Math.round(millis * 1e6)));
  }

  @AfterEach
  void closeSessions() throws IOException {
    simulation.close();
  }
}
