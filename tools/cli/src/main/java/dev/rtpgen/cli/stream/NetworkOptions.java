package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.rtp.session.RtpSession;
import dev.rtpgen.rtp.session.SessionBuilder;
import java.io.IOException;
import java.net.NetworkInterface;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the sockets and the packets' headers. */
final class NetworkOptions {
  @Option(names = "--interface", paramLabel = "NAME", description = "The interface for multicast.")
  @Nullable String multicastInterface;

  @Option(names = "--ttl", paramLabel = "N", description = "The hop limit for multicast.")
  @Nullable Integer ttl;

  @Option(
      names = "--mtu",
      paramLabel = "BYTES",
      description = "The largest IP packet. Default: 1500.")
  int mtu = 1500;

  @Option(
      names = "--dscp",
      paramLabel = "CLASS",
      converter = Values.Dscp.class,
      description = "The DSCP of all packets: 0 to 63, or a name such as EF, AF41 or CS5.")
  @Nullable Integer dscp;

  @Option(
      names = "--socket-buffer",
      paramLabel = "BYTES",
      description = "The size of the socket buffers. A warning says if the system grants less.")
  @Nullable Integer socketBuffer;

  @Option(
      names = "--cname",
      paramLabel = "TEXT",
      description = "The name in RTCP. Default: random.")
  @Nullable String cname;

  SessionBuilder newBuilder() throws IOException {
    SessionBuilder builder = RtpSession.builder().mtu(mtu);
    Optional.ofNullable(cname).ifPresent(builder::cname);
    Optional.ofNullable(ttl).ifPresent(builder::ttl);
    Optional.ofNullable(dscp).ifPresent(builder::dscp);
    Optional.ofNullable(socketBuffer).ifPresent(builder::socketBuffer);
    if (multicastInterface != null) {
      NetworkInterface via = NetworkInterface.getByName(multicastInterface);
      if (via == null) {
        List<String> names =
            NetworkInterface.networkInterfaces().map(NetworkInterface::getName).toList();
        throw CommandFailure.usage(
            "no interface is named " + multicastInterface + "; there are " + names);
      }
      builder.multicastInterface(via);
    }
    return builder;
  }
}
