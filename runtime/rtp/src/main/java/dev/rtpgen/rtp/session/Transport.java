package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Port;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's one or two ports, and where they send. */
final class Transport {
  private static final int IPV4_AND_UDP_BYTES = 28;
  private static final int IPV6_AND_UDP_BYTES = 48;
  private static final int PAIR_ATTEMPTS = 50;

  final boolean multiplexed;
  final int overhead;
  final int maxDatagram;
  final RepairPort repair;

  private final Context context;
  private final Binding rtpBinding;
  private final Binding rtcpBinding;
  private final @Nullable InetSocketAddress rtpTarget;
  private final @Nullable InetSocketAddress rtcpTarget;
  private @Nullable Port rtp;
  private @Nullable Port rtcp;
  private boolean hasSent;

  Transport(Context context, SessionBuilder options) throws IOException {
    this.context = context;
    MediaStream remote = options.remote;
    MediaStream local = options.local;
    MediaStream far = Objects.requireNonNull(remote != null ? remote : local);
    InetSocketAddress farRtp = far.address();
    InetAddress group = farRtp.getAddress().isMulticastAddress() ? farRtp.getAddress() : null;
    multiplexed = far.media().rtcpMux() && (local == null || local.media().rtcpMux());
    rtpTarget = remote == null ? null : destination(farRtp);
    InetSocketAddress farRtcp = rtcpOf(far);
    rtcpTarget = remote != null || group != null ? farRtcp : null;

    InetSocketAddress ownRtp;
    InetSocketAddress ownRtcp;
    if (local != null) {
      ownRtp = local.address();
      ownRtcp = rtcpOf(local);
      group = ownRtp.getAddress().isMulticastAddress() ? ownRtp.getAddress() : group;
    } else {
      ownRtp = options.sendFrom != null ? options.sendFrom : anyPortFor(farRtp.getAddress());
      ownRtcp = next(ownRtp);
      // In a group, reports come to the group's own port.
      if (group != null) {
        ownRtcp = farRtcp;
        ownRtp = multiplexed ? farRtp : ownRtp;
      }
    }
    boolean ipv6 = farRtp.getAddress() instanceof Inet6Address;
    if (ipv6 != (ownRtp.getAddress() instanceof Inet6Address)) {
      throw new SdpException(
          "cannot send from "
              + Binding.text(ownRtp)
              + " to "
              + Binding.text(farRtp)
              + ": one is IPv6, the other IPv4");
    }
    int ttl = far.media().connection().map(Connection::ttl).filter(given -> given >= 0).orElse(1);
    rtpBinding =
        new Binding(
            ownRtp, group, options.multicastInterface, options.ttl != null ? options.ttl : ttl);
    rtcpBinding = rtpBinding.at(ownRtcp);
    overhead = ipv6 ? IPV6_AND_UDP_BYTES : IPV4_AND_UDP_BYTES;
    maxDatagram = options.mtu - overhead;
    repair = new RepairPort(context, this, rtpBinding, options);
  }

  /** Multiplexing takes both sides (RFC 5761 section 5.1.1), so one side's offer may be void. */
  private InetSocketAddress rtcpOf(MediaStream stream) throws IOException {
    return multiplexed ? stream.address() : stream.rtcpAddress();
  }

  static InetSocketAddress destination(InetSocketAddress address) {
    if (address.getPort() == 0 || address.getAddress().isAnyLocalAddress()) {
      throw new SdpException("cannot send to " + Binding.text(address) + ": it names no receiver");
    }
    return address;
  }

  private static InetSocketAddress anyPortFor(InetAddress far) throws IOException {
    String loopback = far instanceof Inet6Address ? "::1" : "127.0.0.1";
    String any = far instanceof Inet6Address ? "::" : "0.0.0.0";
    return new InetSocketAddress(
        InetAddress.getByName(far.isLoopbackAddress() ? loopback : any), 0);
  }

  private static InetSocketAddress next(InetSocketAddress address) {
    int port = address.getPort();
    return new InetSocketAddress(address.getAddress(), port == 0 ? 0 : (port + 1) % 65536);
  }

  void open(Port.Receiver onRtp, Port.Receiver onRtcp) throws IOException {
    Port.Receiver first = (datagram, from) -> receive(rtpPort(), onRtp, datagram, from);
    Port.Receiver second = (datagram, from) -> receive(rtcpPort(), onRtcp, datagram, from);
    for (int attempt = 1; ; attempt++) {
      rtp = context.loop.open(rtpBinding, first);
      if (multiplexed || rtcpBinding.local().getPort() != 0) {
        rtcp = multiplexed ? rtp : context.loop.open(rtcpBinding, second);
        return;
      }
      // Peers expect an even port with RTCP on the next, and the system only gives any port.
      try {
        if (rtp.address().getPort() % 2 == 0 || attempt >= PAIR_ATTEMPTS) {
          rtcp = context.loop.open(rtcpBinding.at(next(rtp.address())), second);
          return;
        }
      } catch (BindException busy) {
        if (attempt >= PAIR_ATTEMPTS) {
          throw busy;
        }
      }
      rtpPort().close();
    }
  }

  void receive(Port port, Port.Receiver receiver, ByteBuffer datagram, InetSocketAddress from) {
    try {
      show(datagram, from, port.address());
      receiver.receive(datagram, from);
    } catch (Throwable e) {
      context.fail(e);
    }
  }

  private void show(ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to) {
    int position = datagram.position();
    int limit = datagram.limit();
    for (SessionListener listener : context.listeners) {
      try {
        listener.datagram(datagram, from, to, context.loop.now());
      } catch (RuntimeException e) {
        context.fail(e);
      }
      datagram.limit(limit).position(position);
    }
  }

  Port rtpPort() {
    return Objects.requireNonNull(rtp);
  }

  Port rtcpPort() {
    return Objects.requireNonNull(rtcp);
  }

  boolean isMulticast() {
    return rtpBinding.group() != null;
  }

  void sendRtp(ByteBuffer datagram) {
    send(rtpPort(), datagram, Objects.requireNonNull(rtpTarget));
  }

  /**
   * Where reports go: to the SDP's address, or else back to the source that has the sink. One that
   * has left gets a last report, or the end of its stream would never be reported to anyone.
   */
  @Nullable InetSocketAddress reportTarget() {
    Member source = context.members.withSink();
    if (rtcpTarget != null
        || source == null
        || (source.left && !source.unreported)
        || source.rtpAddress == null) {
      return rtcpTarget;
    }
    if (source.rtcpAddress != null) {
      return source.rtcpAddress;
    }
    return multiplexed ? source.rtpAddress : next(source.rtpAddress);
  }

  void sendRtcp(ByteBuffer datagram, InetSocketAddress to) {
    context.count(Counter.RTCP_SENT);
    send(rtcpPort(), datagram, to);
  }

  /** A link that fails may come back, but an address that never worked is a mistake. */
  void send(Port port, ByteBuffer datagram, InetSocketAddress to) {
    try {
      port.send(datagram, to);
      hasSent = true;
      show(datagram, port.address(), to);
    } catch (IOException e) {
      context.count(Counter.SEND_ERRORS);
      if (context.isFirst(Counter.SEND_ERRORS)) {
        String message = "cannot send to " + Binding.text(to) + ": " + e.getMessage();
        if (hasSent || rtpTarget == null) {
          context.warn(message);
        } else {
          context.fail(new IOException(message, e));
        }
      }
    }
  }

  void close() throws IOException {
    try (repair) {
      if (rtp != null) {
        rtp.close();
      }
    } finally {
      if (rtcp != null) {
        rtcp.close();
      }
    }
  }
}
