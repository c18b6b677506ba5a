package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.rtp.internal.loop.Binding;
import dev.rtpgen.rtp.internal.loop.Port;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The addresses of a repair stream. It leaves from the RTP port, and arrives at its own. */
final class RepairPort implements Closeable {
  private final Context context;
  private final Transport transport;
  private final Binding rtpBinding;
  private final @Nullable MediaStream local;
  private final @Nullable InetSocketAddress target;
  private @Nullable Port port;

  RepairPort(Context context, Transport transport, Binding rtpBinding, SessionBuilder options)
      throws IOException {
    this.context = context;
    this.transport = transport;
    this.rtpBinding = rtpBinding;
    local = options.local;
    InetSocketAddress far = options.remote == null ? null : addressBeside(options.remote);
    target = far == null ? null : Transport.destination(far);
  }

  private static @Nullable InetSocketAddress addressBeside(MediaStream stream) throws IOException {
    MediaStream repair = stream.repairStream().orElse(null);
    if (repair == null) {
      return null;
    }
    InetSocketAddress address = repair.address();
    if (address.equals(stream.address())
        || (!stream.media().rtcpMux() && address.equals(stream.rtcpAddress()))) {
      throw new SdpException(
          "line "
              + repair.media().lines().get(0).number()
              + ": the repair stream needs an address of its own, but its media uses "
              + Binding.text(address));
    }
    return address;
  }

  /** Binds it, if there is such a stream; beside the RTP port if the system chose that. */
  void open(Port rtp, Port.Receiver receiver) throws IOException {
    MediaStream stream = Objects.requireNonNull(local);
    InetSocketAddress address =
        addressBeside(stream.address().getPort() == 0 ? stream.at(rtp.address()) : stream);
    if (address != null) {
      InetAddress group = address.getAddress().isMulticastAddress() ? address.getAddress() : null;
      port =
          context.loop.open(
              new Binding(address, group, rtpBinding.via(), rtpBinding.ttl()),
              (datagram, from) ->
                  transport.receive(Objects.requireNonNull(port), receiver, datagram, from));
    }
  }

  void send(ByteBuffer datagram) {
    transport.send(transport.rtpPort(), datagram, Objects.requireNonNull(target));
  }

  void drain() {
    if (port != null) {
      port.drain();
    }
  }

  @Override
  public void close() throws IOException {
    if (port != null) {
      port.close();
    }
  }
}
