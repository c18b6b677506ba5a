package dev.rtpgen.rtp.internal.loop;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to open a port.
 *
 * @param local a multicast address is joined; port 0 asks for any
 * @param group the multicast group that the port sends to or joins, if any
 * @param senders the hosts that may send to the port
 * @param via the interface for that group; null for the one that the routes name
 */
public record Binding(
    InetSocketAddress local,
    @Nullable InetAddress group,
    @Nullable NetworkInterface via,
    Options options,
    Senders senders) {
  /** What a port asks for to receive. */
  public static final int DEFAULT_BUFFER_BYTES = 2 << 20;

  /** With {@code bufferBytes} 0, the default size. */
  public record Options(int ttl, int dscp, int bufferBytes) {}

  /** With {@code only}, the hosts that are let in; or else those that are kept out. */
  public record Senders(boolean only, Set<InetAddress> hosts) {
    public static final Senders ALL = new Senders(false, Set.of());

    public boolean allow(InetAddress host) {
      return only == hosts.contains(host);
    }
  }

  public Binding(
      InetSocketAddress local,
      @Nullable InetAddress group,
      @Nullable NetworkInterface via,
      int ttl) {
    this(local, group, via, new Options(ttl, 0, 0), Senders.ALL);
  }

  public Binding from(Senders others) {
    return new Binding(local, group, via, options, others);
  }

  public Binding at(InetSocketAddress other) {
    return new Binding(other, group, via, options, senders);
  }

  /** An address as people write it, with brackets around IPv6. */
  public static String text(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    if (host.contains(":")) {
      host = "[" + host.replaceFirst("(^|:)0(:0)+(:|$)", "::") + "]";
    }
    return host + ":" + address.getPort();
  }
}
