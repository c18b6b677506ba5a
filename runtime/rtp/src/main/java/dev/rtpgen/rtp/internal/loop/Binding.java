package dev.rtpgen.rtp.internal.loop;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import org.jspecify.annotations.Nullable;

/**
 * How to open a port.
 *
 * @param local a multicast address is joined; port 0 asks for any
 * @param group the multicast group that the port sends to or joins, if any
 * @param via the interface for that group; null for the one that the routes name
 */
public record Binding(
    InetSocketAddress local, @Nullable InetAddress group, @Nullable NetworkInterface via, int ttl) {

  public Binding at(InetSocketAddress other) {
    return new Binding(other, group, via, ttl);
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
