package dev.rtpgen.analysis.signalling;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.capture.Flow;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows RTSP, where the description has no ports, and each SETUP gives those of one track. */
final class RtspSessions {
  private static final int MAX_SETUPS = 1024;
  private static final int MAX_TEXT = 1 << 20;

  /** SETUP may come on another connection than DESCRIBE did, so only the hosts count. */
  private record Hosts(InetAddress client, InetAddress server) {}

  /** A channel for interleaved packets on a connection, in one direction. */
  private record Channel(Flow flow, int number) {}

  /** A connection from its client's side, and a request's CSeq. */
  private record Request(Flow flow, int sequence) {}

  private final BoundedMap<InetSocketAddress, MediaSection> endpoints;
  private final BoundedMap<Hosts, List<MediaSection>> byHosts =
      new BoundedMap<>(MAX_TEXT, tracks -> tracks.get(0).size());
  private final BoundedMap<InetAddress, List<MediaSection>> byServer =
      new BoundedMap<>(MAX_TEXT, tracks -> tracks.get(0).size());
  private final BoundedMap<Flow, List<MediaSection>> byConnection =
      new BoundedMap<>(MAX_TEXT, tracks -> tracks.get(0).size());
  private final BoundedMap<Request, MediaSection> setups =
      new BoundedMap<>(MAX_TEXT, track -> Math.max(track.size(), MAX_TEXT / MAX_SETUPS));

  private final BoundedMap<Channel, MediaSection> channels =
      new BoundedMap<>(MAX_TEXT, track -> Math.max(track.size(), MAX_TEXT / MAX_SETUPS));

  RtspSessions(BoundedMap<InetSocketAddress, MediaSection> endpoints) {
    this.endpoints = endpoints;
  }

  void accept(TextMessage message, Flow flow, List<MediaSection> tracks) {
    Flow toServer = message.isResponse() ? flow.reversed() : flow;
    Hosts hosts = hosts(toServer);
    Request request = new Request(toServer, TextMessage.number(message.header("cseq"), -1));
    if (!tracks.isEmpty()) {
      byHosts.put(hosts, tracks);
      byServer.put(hosts.server, tracks);
      byConnection.put(toServer, tracks);
    } else if (message.startLine().startsWith("SETUP ")) {
      List<MediaSection> known =
          Optional.ofNullable(byConnection.get(toServer)).orElseGet(() -> between(toServer));
      track(known, message.secondWord()).ifPresent(track -> setups.put(request, track));
    }
    MediaSection track = setups.get(request);
    if (track != null) {
      InetAddress destination =
          SdpIndex.literal(message.parameter("transport", "destination")).orElse(hosts.client);
      bind(destination, message.parameter("transport", "client_port"), track);
      bind(destination, message.parameter("transport", "port"), track);
      bind(hosts.server, message.parameter("transport", "server_port"), track);
      for (String number : message.parameter("transport", "interleaved").split("-", -1)) {
        int channel = TextMessage.number(number, Datagram.NO_CHANNEL);
        if (channel != Datagram.NO_CHANNEL) {
          channels.put(new Channel(toServer, channel), track);
          channels.put(new Channel(toServer.reversed(), channel), track);
        }
      }
    }
  }

  /** The track that was set up on a source's interleaved channel, if any. */
  @Nullable MediaSection track(SourceKey source) {
    return source.channel() == Datagram.NO_CHANNEL
        ? null
        : channels.get(new Channel(source.flow(), source.channel()));
  }

  /**
   * The tracks that two hosts last spoke of, whichever of them is the server. Since a proxy may
   * have asked on the receiver's behalf, failing that, those that the sender last served.
   */
  List<MediaSection> between(Flow flow) {
    return Optional.ofNullable(byHosts.get(hosts(flow)))
        .or(() -> Optional.ofNullable(byHosts.get(hosts(flow.reversed()))))
        .or(() -> Optional.ofNullable(byServer.get(flow.source().getAddress())))
        .orElse(List.of());
  }

  private static Hosts hosts(Flow toServer) {
    return new Hosts(toServer.source().getAddress(), toServer.destination().getAddress());
  }

  private static Optional<MediaSection> track(List<MediaSection> tracks, String uri) {
    if (tracks.size() == 1) {
      return Optional.of(tracks.get(0));
    }
    return tracks.stream()
        .filter(track -> !control(track).isEmpty() && uri.endsWith(control(track)))
        .max(Comparator.comparingInt(track -> control(track).length()));
  }

  private static String control(MediaSection track) {
    return track.media().attributes("control").stream().findFirst().orElse("");
  }

  private void bind(InetAddress address, String ports, MediaSection track) {
    int port = TextMessage.number(ports.split("-", -1)[0], 0);
    if (port > 0 && port <= 65535) {
      endpoints.put(new InetSocketAddress(address, port), track);
    }
  }
}
