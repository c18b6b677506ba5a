package dev.rtpgen.capture;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Where a packet came from and went to. Immutable, and quick to use as a key. */
public final class Flow {
  // Only a reader's own scratch instances are changed, and those are never handed out.
  private boolean ipv6;
  private long sourceHigh;
  private long sourceLow;
  private long destinationHigh;
  private long destinationLow;
  private int sourcePort;
  private int destinationPort;

  Flow() {}

  /** The sender's address and port. */
  public InetSocketAddress source() {
    return address(sourceHigh, sourceLow, sourcePort);
  }

  /** The receiver's address and port. */
  public InetSocketAddress destination() {
    return address(destinationHigh, destinationLow, destinationPort);
  }

  /** The sender's port. Unlike {@link #source}, this allocates nothing. */
  public int sourcePort() {
    return sourcePort;
  }

  /** The receiver's port. Unlike {@link #destination}, this allocates nothing. */
  public int destinationPort() {
    return destinationPort;
  }

  /** The same two ends, the other way round. */
  public Flow reversed() {
    Flow back = new Flow();
    back.setHosts(ipv6, destinationHigh, destinationLow, sourceHigh, sourceLow);
    back.setPorts(destinationPort, sourcePort);
    return back;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flow flow
        && sourcePort == flow.sourcePort
        && destinationPort == flow.destinationPort
        && sourceLow == flow.sourceLow
        && destinationLow == flow.destinationLow
        && sourceHigh == flow.sourceHigh
        && destinationHigh == flow.destinationHigh
        && ipv6 == flow.ipv6;
  }

  @Override
  public int hashCode() {
    // A large odd factor, since neighbouring flows differ in a few low bits of several parts.
    long factor = 0x9e3779b97f4a7c15L;
    long hash = (sourceHigh * factor + sourceLow) * factor + destinationHigh;
    hash = (hash * factor + destinationLow) * factor + sourcePort * 65536L + destinationPort;
    return Long.hashCode(hash * factor);
  }

  @Override
  public String toString() {
    return source() + " -> " + destination();
  }

  void setHosts(boolean ipv6, long fromHigh, long fromLow, long toHigh, long toLow) {
    this.ipv6 = ipv6;
    sourceHigh = fromHigh;
    sourceLow = fromLow;
    destinationHigh = toHigh;
    destinationLow = toLow;
  }

  void setPorts(int source, int destination) {
    sourcePort = source;
    destinationPort = destination;
  }

  void set(Flow other) {
    setHosts(
        other.ipv6, other.sourceHigh, other.sourceLow, other.destinationHigh, other.destinationLow);
    setPorts(other.sourcePort, other.destinationPort);
  }

  private InetSocketAddress address(long high, long low, int port) {
    ByteBuffer bytes =
        ipv6
            ? ByteBuffer.allocate(16).putLong(high).putLong(low)
            : ByteBuffer.allocate(4).putInt((int) low);
    try {
      return new InetSocketAddress(InetAddress.getByAddress(bytes.array()), port);
    } catch (UnknownHostException e) {
      throw new AssertionError("an address of 4 or 16 bytes was refused", e);
    }
  }
}
