package dev.rtpgen.cli.inspect;

import dev.rtpgen.capture.PcapWriter;
import dev.rtpgen.cli.Cli;
import dev.rtpgen.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** A capture that a test puts together from hex. */
@SuppressWarnings("AddressSelection") // These are literals, and are only written to a file.
final class Traffic {
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final PcapWriter writer;
  private long millis;

  Traffic() throws IOException {
    writer = PcapWriter.create(file);
  }

  /** The first two bytes of an RTP header, and the rest of it. */
  static String rtp(String start, int sequence, long timestamp, long ssrc) {
    return String.format(Locale.ROOT, "%s%04x%08x%08x", start, sequence, timestamp, ssrc);
  }

  /** Sets the time of the next datagram. */
  Traffic at(long millis) {
    this.millis = millis;
    return this;
  }

  /** Adds a datagram to a port, and lets 20 ms pass. */
  Traffic send(int port, String hex) throws IOException {
    writer.write(
        millis * 1_000_000,
        new InetSocketAddress("127.0.0.1", 40000),
        new InetSocketAddress("127.0.0.2", port),
        ByteBuffer.wrap(Bytes.fromHex(hex).toByteArray()));
    millis += 20;
    return this;
  }

  byte[] bytes() throws IOException {
    writer.flush();
    return file.toByteArray();
  }

  Cli inspect(Object... options) throws IOException {
    return Cli.runWithInput(
        bytes(), Stream.concat(Stream.of("inspect", "-"), Arrays.stream(options)).toArray());
  }
}
