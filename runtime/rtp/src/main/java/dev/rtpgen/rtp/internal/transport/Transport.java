package dev.rtpgen.rtp.internal.transport;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Port;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.PayloadTypes;
import dev.rtpgen.rtp.internal.state.SessionOptions;
import dev.rtpgen.rtp.internal.state.SessionState;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.TrafficListener;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A session's ports for RTP, RTCP and a repair stream, and where they send. */
public final class Transport {
  private static final int IPV4_AND_UDP_BYTES = 28;
  private static final int IPV6_AND_UDP_BYTES = 48;
  private static final int PAIR_ATTEMPTS = 50;

  private static final int FIRST_RTCP_TYPE = 192;
  private static final int LAST_RTCP_TYPE = 223;

  public final Encryption encryption;
  public final Encryption repairEncryption;

  /** What IP, UDP and SRTP add to an RTP packet. */
  public final int overhead;

  public final int maxRtcp;
  public final int maxDatagram;
  private final boolean multiplexed;
  private final MuxHeaderView header = new MuxHeaderView();

  private final SessionState session;
  private final Binding rtpBinding;
  private final Binding rtcpBinding;
  private final @Nullable InetSocketAddress rtpTarget;
  private final @Nullable InetSocketAddress rtcpTarget;
  private final @Nullable InetSocketAddress repairTarget;
  private final @Nullable MediaStream local;
  private final List<Port> ports = new ArrayList<>();
  private @Nullable Port rtp;
  private @Nullable Port rtcp;
  private final boolean replyToSource;
  private boolean hasSent;

  public Transport(SessionState session, SessionOptions options) throws IOException {
    this.session = session;
    MediaStream remote = options.remote;
    local = options.local;
    MediaStream far = options.farStream();
    MediaStream near = options.nearStream();
    InetSocketAddress farRtp = far.address();
    InetAddress group = farRtp.getAddress().isMulticastAddress() ? farRtp.getAddress() : null;
    // Multiplexing takes both sides (RFC 5761 section 5.1.1), so one side's offer may be void.
    multiplexed = far.media().rtcpMux() && near.media().rtcpMux();
    replyToSource = options.replyToSource;
    // A peer behind NAT may not know its own address.
    boolean unknown = replyToSource && !namesReceiver(farRtp);
    rtpTarget = remote == null || unknown ? null : destination(farRtp);
    InetSocketAddress farRtcp = multiplexed ? farRtp : far.rtcpAddress();
    rtcpTarget = rtpTarget != null || group != null ? farRtcp : null;

    InetSocketAddress ownRtp;
    InetSocketAddress ownRtcp;
    if (local != null) {
      ownRtp = local.address();
      ownRtcp = multiplexed ? ownRtp : local.rtcpAddress();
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
          "cannot send from %s to %s: one is IPv6, the other IPv4"
              .formatted(Binding.text(ownRtp), Binding.text(farRtp)));
    }
    int ttl = far.media().connection().map(Connection::ttl).filter(given -> given >= 0).orElse(1);
    Binding.Options socket =
        new Binding.Options(
            options.ttl != null ? options.ttl : ttl, options.dscp, socketBuffer(options));
    Binding.Senders senders = senders(near, near.media().connection());
    rtpBinding = new Binding(ownRtp, group, options.multicastInterface, socket, senders);
    rtcpBinding = rtpBinding.at(ownRtcp).from(senders(near, near.media().rtcpConnection()));
    encryption = new Encryption(session, local, remote, options);
    MediaStream ownRepair = local == null ? null : local.repairStream().orElse(null);
    MediaStream peerRepair = remote == null ? null : remote.repairStream().orElse(null);
    repairEncryption = new Encryption(session, ownRepair, peerRepair, options);
    if (ownRepair != null || peerRepair != null) {
      encryption.requireFitFor(repairEncryption);
    }
    int headers = ipv6 ? IPV6_AND_UDP_BYTES : IPV4_AND_UDP_BYTES;
    overhead = headers + Math.max(encryption.overhead(false), repairEncryption.overhead(false));
    maxRtcp = options.mtu - headers - encryption.overhead(true);
    maxDatagram = options.mtu - overhead;
    InetSocketAddress farRepair = remote == null ? null : repairAddress(remote);
    repairTarget = farRepair == null ? null : destination(farRepair);
  }

  private static @Nullable InetSocketAddress repairAddress(MediaStream stream) throws IOException {
    MediaStream repair = stream.repairStream().orElse(null);
    if (repair == null) {
      return null;
    }
    InetSocketAddress address = repair.address();
    if (address.equals(stream.address())
        || (!stream.media().rtcpMux() && address.equals(stream.rtcpAddress()))) {
      throw new SdpException(
          "line %s: the repair stream needs an address of its own, but its media uses %s"
              .formatted(repair.media().lines().get(0).number(), Binding.text(address)));
    }
    return address;
  }

  /** Uncompressed video needs room for a whole picture. */
  private static int socketBuffer(SessionOptions options) {
    int picture = PayloadTypes.pictureBytes(options.nearStream().payload());
    return options.socketBuffer == 0 && picture > Binding.DEFAULT_BUFFER_BYTES
        ? picture
        : options.socketBuffer;
  }

  /** Whom {@code a=source-filter} lets send to one of the received stream's addresses. */
  private Binding.Senders senders(MediaStream stream, Optional<Connection> address)
      throws IOException {
    SourceFilter filter = address.flatMap(stream.media()::sourceFilter).orElse(null);
    if (local == null || filter == null) {
      return Binding.Senders.ALL;
    }
    // A group's filter does not follow a stream that has been moved to one host's address.
    InetAddress bound = stream.address().getAddress();
    if (!bound.isMulticastAddress()
        && !bound.isAnyLocalAddress()
        && !filter.destination().equals("*")
        && InetAddress.getByName(filter.destination()).isMulticastAddress()) {
      return Binding.Senders.ALL;
    }
    Set<InetAddress> hosts = new HashSet<>();
    for (String source : filter.sources()) {
      hosts.addAll(List.of(InetAddress.getAllByName(source)));
    }
    return new Binding.Senders(filter.include(), hosts);
  }

  private static InetSocketAddress destination(InetSocketAddress address) {
    if (!namesReceiver(address)) {
      throw new SdpException("cannot send to " + Binding.text(address) + ": it names no receiver");
    }
    return address;
  }

  private static boolean namesReceiver(InetSocketAddress address) {
    return address.getPort() != 0 && !address.getAddress().isAnyLocalAddress();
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

  public void open(Port.Receiver onRtp, Port.Receiver onRtcp) throws IOException {
    Port.Receiver media = encryption.decrypting(false, onRtp);
    Port.Receiver control = encryption.decrypting(true, onRtcp);
    bindPair(
        (datagram, from) ->
            (multiplexed && isRtcp(datagram) ? control : media).receive(datagram, from),
        control);
    if (local != null) {
      checkBuffer(false, "receive", "net.core.rmem_max");
    }
    if (rtpTarget != null) {
      checkBuffer(true, "send", "net.core.wmem_max");
    }
  }

  private boolean isRtcp(ByteBuffer datagram) {
    return datagram.remaining() >= MuxHeaderView.WIRE_SIZE
        && isRtcpType(
            header.wrap(datagram, datagram.position(), MuxHeaderView.WIRE_SIZE).packetType());
  }

  public static boolean isRtcpType(int type) {
    return type >= FIRST_RTCP_TYPE && type <= LAST_RTCP_TYPE;
  }

  private void checkBuffer(boolean forSending, String name, String setting) throws IOException {
    int granted = rtpPort().bufferBytes(forSending);
    int asked = rtpBinding.options().bufferBytes();
    if (granted < asked) {
      session.warn(
          "the socket's %s buffer has %s bytes instead of %s; on Linux, raise %s",
          name, granted, asked, setting);
    }
  }

  private void bindPair(Port.Receiver onRtp, Port.Receiver onRtcp) throws IOException {
    for (int attempt = 1; ; attempt++) {
      rtp = bind(rtpBinding, onRtp);
      if (multiplexed || rtcpBinding.local().getPort() != 0) {
        rtcp = multiplexed ? rtp : bind(rtcpBinding, onRtcp);
        return;
      }
      // Peers expect an even port with RTCP on the next, and the system only gives any port.
      try {
        if (rtp.address().getPort() % 2 == 0 || attempt >= PAIR_ATTEMPTS) {
          rtcp = bind(rtcpBinding.at(next(rtp.address())), onRtcp);
          return;
        }
      } catch (BindException busy) {
        if (attempt >= PAIR_ATTEMPTS) {
          throw busy;
        }
      }
      ports.remove(0).close();
    }
  }

  /**
   * Binds the repair stream's port, if there is one; beside the RTP port if the system chose that.
   */
  public void openRepair(Port.Receiver receiver) throws IOException {
    MediaStream stream = Objects.requireNonNull(local);
    InetSocketAddress address =
        repairAddress(stream.address().getPort() == 0 ? stream.at(rtpPort().address()) : stream);
    if (address != null) {
      MediaStream repair = stream.repairStream().orElseThrow();
      InetAddress group = address.getAddress().isMulticastAddress() ? address.getAddress() : null;
      Binding.Senders senders = senders(repair, repair.media().connection());
      Binding binding =
          new Binding(address, group, rtpBinding.via(), rtpBinding.options(), senders);
      bind(binding, repairEncryption.decrypting(false, receiver));
    }
  }

  private Port bind(Binding binding, Port.Receiver receiver) throws IOException {
    int index = ports.size();
    Port.Receiver filtered =
        (datagram, from) -> {
          try {
            session.arrival = session.loop.now();
            show(datagram, from, ports.get(index).address(), session.arrival);
            if (binding.senders().allow(from.getAddress())) {
              receiver.receive(datagram, from);
            } else if (!ports.get(index).isOwn(from)) {
              session.refuse(Counter.EXCLUDED, from, "a=source-filter excludes that sender");
            }
          } catch (Throwable e) {
            session.fail(e);
          }
        };
    ports.add(session.loop.open(binding, filtered));
    return ports.get(index);
  }

  /** Delivers the datagrams that are still waiting in the ports. */
  public void drain() {
    ports.forEach(Port::drain);
  }

  private void show(ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to, long now) {
    int position = datagram.position();
    int limit = datagram.limit();
    for (TrafficListener listener : session.listeners) {
      try {
        listener.datagram(datagram, from, to, now);
      } catch (RuntimeException e) {
        session.fail(e);
      }
      datagram.limit(limit).position(position);
    }
  }

  public Port rtpPort() {
    return Objects.requireNonNull(rtp);
  }

  public Port rtcpPort() {
    return Objects.requireNonNull(rtcp);
  }

  public boolean isMulticast() {
    return rtpBinding.group() != null;
  }

  public void sendRtp(ByteBuffer datagram) {
    Participant source = replyToSource ? session.members.withSink() : null;
    InetSocketAddress to = source == null ? rtpTarget : source.rtpAddress;
    if (to != null) {
      send(rtpPort(), datagram, to);
    } else if (session.isFirst(this)) {
      session.warn(
          "the remote SDP has no address, so RTP is dropped until the peer's packets arrive");
    }
  }

  /** A repair stream leaves from the RTP port. */
  public void sendRepair(ByteBuffer datagram) {
    send(rtpPort(), datagram, Objects.requireNonNull(repairTarget));
  }

  /**
   * Where reports go: to the SDP's address, or else back to the source that has the sink. One that
   * has left gets a last report, or the end of its stream would never be reported to anyone.
   */
  public @Nullable InetSocketAddress reportTarget() {
    Participant source = session.members.withSink();
    if ((rtcpTarget != null && !replyToSource)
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

  public void sendRtcp(ByteBuffer datagram, InetSocketAddress to) {
    ByteBuffer sealed = encryption.protect(datagram, true);
    if (sealed != null) {
      session.count(Counter.RTCP_SENT);
      send(rtcpPort(), sealed, to);
    }
  }

  /** A link that fails may come back, but an address that never worked is a mistake. */
  private void send(Port port, ByteBuffer datagram, InetSocketAddress to) {
    try {
      port.send(datagram, to);
      hasSent = true;
      show(datagram, port.address(), to, session.loop.now());
    } catch (IOException e) {
      if (session.countIsFirst(Counter.SEND_ERRORS)) {
        String message = "cannot send to " + Binding.text(to) + ": " + e.getMessage();
        if (hasSent || replyToSource || rtpTarget == null) {
          session.warn(message);
        } else {
          session.fail(new IOException(message, e));
        }
      }
    }
  }

  public void close() {
    ports.forEach(port -> session.failures.attempt(port::close));
  }
}
