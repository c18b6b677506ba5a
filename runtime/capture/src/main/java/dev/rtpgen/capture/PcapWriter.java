package dev.rtpgen.capture;

import dev.rtpgen.capture.internal.ChecksumInputView;
import dev.rtpgen.capture.internal.Ipv4HeaderWriter;
import dev.rtpgen.capture.internal.Ipv6HeaderView;
import dev.rtpgen.capture.internal.Ipv6HeaderWriter;
import dev.rtpgen.capture.internal.PcapHeaderWriter;
import dev.rtpgen.capture.internal.PcapRecordHeaderView;
import dev.rtpgen.capture.internal.PcapRecordHeaderWriter;
import dev.rtpgen.capture.internal.UdpHeaderView;
import dev.rtpgen.capture.internal.UdpHeaderWriter;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Writes UDP datagrams as a pcap file of raw IP, with times in nanoseconds. It makes up the IP and
 * UDP headers, with right checksums and a TTL of 64. A writer belongs to one thread.
 */
public final class PcapWriter implements Closeable, Flushable {
  private static final long NANOSECOND_MAGIC = 0xa1b23c4dL;
  private static final long NANOS = 1_000_000_000;
  private static final int SNAP_LENGTH = 262144;
  private static final int TTL = 64;
  private static final int MAX_LENGTH = 65535;
  private static final int IP_AT = PcapRecordHeaderView.WIRE_SIZE;

  private final PcapRecordHeaderWriter header = new PcapRecordHeaderWriter(false);
  private final Ipv4HeaderWriter ipv4 = new Ipv4HeaderWriter().ttl(TTL).protocol(NetworkLayer.UDP);
  private final Ipv6HeaderWriter ipv6 =
      new Ipv6HeaderWriter().hopLimit(TTL).nextHeader(NetworkLayer.UDP);
  private final UdpHeaderWriter udp = new UdpHeaderWriter();
  private final ChecksumInputView words = new ChecksumInputView();
  private final int ipv4Size = ipv4.wireSize();
  private final byte[] record = new byte[IP_AT + Ipv6HeaderView.WIRE_SIZE + MAX_LENGTH + 1];
  private OutputStream out = OutputStream.nullOutputStream();

  /** An existing file, until the first datagram replaces it. */
  private @Nullable Path toReplace;

  private PcapWriter() {}

  /**
   * Creates a file. An existing file is replaced when the first datagram is written, and is left as
   * it is if there is none.
   */
  public static PcapWriter create(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      return create(Files.newOutputStream(file));
    }
    // A file that cannot be written fails here, and not in the middle of a recording.
    Files.newOutputStream(file, StandardOpenOption.WRITE).close();
    PcapWriter writer = new PcapWriter();
    writer.toReplace = file;
    return writer;
  }

  /** Writes to a stream, which needs no buffering and is closed with the writer. */
  public static PcapWriter create(OutputStream stream) throws IOException {
    PcapWriter writer = new PcapWriter();
    writer.begin(stream);
    return writer;
  }

  private void begin(OutputStream stream) throws IOException {
    toReplace = null;
    out = new BufferedOutputStream(stream, 64 * 1024);
    out.write(
        new PcapHeaderWriter()
            .magic(NANOSECOND_MAGIC)
            .majorVersion(2)
            .minorVersion(4)
            .snapLength(SNAP_LENGTH)
            .linkInformation(LinkLayer.RAW)
            .toByteArray());
  }

  /**
   * Adds a datagram: the buffer from its position to its limit, neither of which is moved.
   *
   * @param timeNanos nanoseconds since 1970
   * @throws IllegalArgumentException if the addresses are unresolved or of different families (a
   *     wildcard fits either), or the payload is too long for UDP
   */
  public void write(
      long timeNanos, InetSocketAddress source, InetSocketAddress destination, ByteBuffer payload)
      throws IOException {
    if (source.isUnresolved() || destination.isUnresolved()) {
      throw new IllegalArgumentException("unresolved address: " + source + " -> " + destination);
    }
    InetAddress from = source.getAddress();
    InetAddress to = destination.getAddress();
    boolean isIpv4 = (from.isAnyLocalAddress() ? to : from) instanceof Inet4Address;
    int size = payload.remaining();
    int most = MAX_LENGTH - UdpHeaderView.WIRE_SIZE - (isIpv4 ? ipv4Size : 0);
    if (size > most) {
      throw new IllegalArgumentException("a datagram holds " + most + " bytes, not " + size);
    }
    int udpLength = UdpHeaderView.WIRE_SIZE + size;
    byte[] fromBytes = addressBytes(from, isIpv4);
    byte[] toBytes = addressBytes(to, isIpv4);
    int udpAt =
        IP_AT
            + (isIpv4
                ? writeIpv4(ByteBuffer.wrap(fromBytes), ByteBuffer.wrap(toBytes), udpLength)
                : writeIpv6(ByteBuffer.wrap(fromBytes), ByteBuffer.wrap(toBytes), udpLength));
    int end = udpAt + udpLength;

    udp.sourcePort(source.getPort()).destinationPort(destination.getPort()).length(udpLength);
    udp.checksum(0).write(record, udpAt);
    payload.get(payload.position(), record, end - size, size);
    record[end] = 0;
    long total = words.wrap(record, udpAt, udpLength + udpLength % 2).total();
    total += words.wrap(fromBytes).total() + words.wrap(toBytes).total();
    int checksum = checksum(total + NetworkLayer.UDP + udpLength);
    // In UDP, zero would mean that there is none.
    udp.checksum(checksum == 0 ? 65535 : checksum).write(record, udpAt);

    header.seconds(Math.floorDiv(timeNanos, NANOS)).fraction(Math.floorMod(timeNanos, NANOS));
    header.capturedLength(end - IP_AT).originalLength(end - IP_AT).write(record, 0);
    if (toReplace != null) {
      begin(Files.newOutputStream(toReplace));
    }
    out.write(record, 0, end);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    toReplace = null;
    out.close();
  }

  private int writeIpv4(ByteBuffer from, ByteBuffer to, int udpLength) {
    ipv4.source(Integer.toUnsignedLong(from.getInt()))
        .destination(Integer.toUnsignedLong(to.getInt()))
        .totalLength(ipv4Size + udpLength)
        .checksum(0)
        .write(record, IP_AT);
    return ipv4.checksum(checksum(words.wrap(record, IP_AT, ipv4Size).total()))
        .write(record, IP_AT);
  }

  private int writeIpv6(ByteBuffer from, ByteBuffer to, int udpLength) {
    return ipv6.sourceHigh(from.getLong())
        .sourceLow(from.getLong())
        .destinationHigh(to.getLong())
        .destinationLow(to.getLong())
        .payloadLength(udpLength)
        .write(record, IP_AT);
  }

  /** The complement of a sum in one's complement arithmetic, which is modulo 65535. */
  private static int checksum(long total) {
    return Math.floorMod(-total, 65535);
  }

  private static byte[] addressBytes(InetAddress address, boolean isIpv4) {
    if (address.isAnyLocalAddress()) {
      return new byte[isIpv4 ? 4 : 16];
    }
    if ((address instanceof Inet4Address) != isIpv4) {
      throw new IllegalArgumentException("one address is IPv4 and the other IPv6: " + address);
    }
    return address.getAddress();
  }
}
