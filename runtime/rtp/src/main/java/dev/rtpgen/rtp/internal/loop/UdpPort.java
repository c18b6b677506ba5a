package dev.rtpgen.rtp.internal.loop;

import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ProtocolFamily;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Set;
import java.util.stream.Collectors;

/** A port on a {@link DatagramChannel}. */
final class UdpPort implements Port {
  static final int MAX_DATAGRAM = 65536;

  private static final int MAX_READS_AT_THE_END = 8192;

  private final DatagramChannel channel;
  private final Selector selector;
  private final Receiver receiver;
  private final InetSocketAddress address;
  private final Set<InetAddress> ownAddresses;

  private UdpPort(DatagramChannel channel, Selector selector, Receiver receiver, Binding binding)
      throws IOException {
    this.channel = channel;
    this.selector = selector;
    this.receiver = receiver;
    InetAddress host = binding.local().getAddress();
    address =
        new InetSocketAddress(host, ((InetSocketAddress) channel.getLocalAddress()).getPort());
    ownAddresses =
        host.isMulticastAddress() || host.isAnyLocalAddress() ? machineAddresses() : Set.of(host);
  }

  static UdpPort open(Binding binding, Selector selector, Receiver receiver) throws IOException {
    DatagramChannel channel = openChannel(binding.local().getAddress());
    try {
      channel.configureBlocking(false);
      setOptions(channel, binding.options());
      InetAddress group = binding.group();
      if (group == null) {
        bind(channel, binding.local());
      } else {
        NetworkInterface via = binding.via();
        openMulticast(channel, binding, via != null ? via : interfaceFor(group));
      }
      UdpPort port = new UdpPort(channel, selector, receiver, binding);
      channel.register(selector, SelectionKey.OP_READ, port);
      return port;
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static void setOptions(DatagramChannel channel, Binding.Options options)
      throws IOException {
    int bytes = options.bufferBytes();
    channel.setOption(
        StandardSocketOptions.SO_RCVBUF, bytes > 0 ? bytes : Binding.DEFAULT_BUFFER_BYTES);
    if (bytes > 0) {
      channel.setOption(StandardSocketOptions.SO_SNDBUF, bytes);
    }
    if (options.dscp() > 0) {
      // The two lowest bits of that byte are for ECN.
      channel.setOption(StandardSocketOptions.IP_TOS, options.dscp() << 2);
    }
  }

  @Override
  public int bufferBytes(boolean forSending) throws IOException {
    return channel.getOption(
        forSending ? StandardSocketOptions.SO_SNDBUF : StandardSocketOptions.SO_RCVBUF);
  }

  private static DatagramChannel openChannel(InetAddress host) throws IOException {
    ProtocolFamily family =
        host instanceof Inet6Address ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET;
    try {
      return DatagramChannel.open(family);
    } catch (UnsupportedOperationException e) {
      throw new IOException("cannot use " + host.getHostAddress() + ": IPv6 is turned off", e);
    }
  }

  private static void bind(DatagramChannel channel, InetSocketAddress local) throws IOException {
    try {
      channel.bind(local);
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      if (reason.contains("in use")) {
        reason = "the port is busy (" + reason + ")";
      } else if (reason.contains("assign")) {
        reason = "it is not an address of this machine";
      }
      BindException failure =
          new BindException("cannot bind " + Binding.text(local) + ": " + reason);
      failure.initCause(e);
      throw failure;
    }
  }

  private static void openMulticast(DatagramChannel channel, Binding binding, NetworkInterface via)
      throws IOException {
    InetSocketAddress local = binding.local();
    InetAddress host = local.getAddress();
    if (host.isMulticastAddress()) {
      channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
      bind(channel, new InetSocketAddress(groupToBind(host, via), local.getPort()));
    } else {
      bind(channel, local);
    }
    try {
      channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, via);
      channel.setOption(StandardSocketOptions.IP_MULTICAST_TTL, binding.options().ttl());
      if (host.isMulticastAddress()) {
        join(channel, host, via, binding.senders());
      }
    } catch (IOException e) {
      throw new IOException("cannot use multicast on " + via.getName() + ": " + e.getMessage(), e);
    }
  }

  /** A source-specific join (RFC 4607) is the only one that routers serve for 232/8. */
  private static void join(
      DatagramChannel channel, InetAddress group, NetworkInterface via, Binding.Senders senders)
      throws IOException {
    if (!senders.only()) {
      channel.join(group, via);
      return;
    }
    for (InetAddress source : senders.hosts()) {
      if (source.getClass() == group.getClass()) {
        channel.join(group, via, source);
      }
    }
  }

  /** Binding to the group keeps out other traffic to the port, but Windows does not allow it. */
  private static InetAddress groupToBind(InetAddress group, NetworkInterface via)
      throws IOException {
    if (System.getProperty("os.name", "").startsWith("Windows")) {
      return InetAddress.getByAddress(new byte[group.getAddress().length]);
    }
    return group instanceof Inet6Address
        ? Inet6Address.getByAddress(null, group.getAddress(), via.getIndex())
        : group;
  }

  /** Connecting a datagram socket sends nothing, and shows which interface the routes choose. */
  private static NetworkInterface interfaceFor(InetAddress group) throws IOException {
    String problem = "cannot use the group " + group.getHostAddress() + ": ";
    InetAddress local;
    try (DatagramChannel probe = openChannel(group)) {
      probe.connect(new InetSocketAddress(group, 9));
      local = ((InetSocketAddress) probe.getLocalAddress()).getAddress();
    } catch (IOException e) {
      throw new IOException(problem + "no route leads to it; name an interface", e);
    }
    // A route through the loopback interface has no source address.
    NetworkInterface via =
        NetworkInterface.getByInetAddress(
            local.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : local);
    if (via == null) {
      throw new IOException(problem + "name an interface");
    }
    return via;
  }

  private static Set<InetAddress> machineAddresses() throws IOException {
    return NetworkInterface.networkInterfaces()
        .flatMap(NetworkInterface::inetAddresses)
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public void drain() {
    read(ByteBuffer.allocate(MAX_DATAGRAM), MAX_READS_AT_THE_END);
  }

  /** Delivers the datagrams that are waiting, and returns their number. */
  int read(ByteBuffer buffer, int atMost) {
    int count = 0;
    try {
      while (count < atMost && channel.receive(buffer.clear()) instanceof InetSocketAddress from) {
        receiver.receive(buffer.flip(), from);
        count++;
      }
    } catch (IOException aboutAnEarlierSend) {
      // Some systems report an ICMP error here. The socket goes on working.
    }
    return count;
  }

  @Override
  public InetSocketAddress address() {
    return address;
  }

  @Override
  public void send(ByteBuffer datagram, InetSocketAddress to) throws IOException {
    int position = datagram.position();
    if (channel.send(datagram, to) == 0) {
      throw new IOException("the link is slower than the stream");
    }
    datagram.position(position);
  }

  @Override
  public boolean isOwn(InetSocketAddress from) {
    return from.getPort() == address.getPort()
        && (from.getAddress().isAnyLocalAddress() || ownAddresses.contains(from.getAddress()));
  }

  @Override
  public void close() throws IOException {
    channel.close();
    // A registered channel keeps its port until the selector's next round.
    if (selector.isOpen()) {
      selector.selectNow(key -> {});
    }
  }
}
