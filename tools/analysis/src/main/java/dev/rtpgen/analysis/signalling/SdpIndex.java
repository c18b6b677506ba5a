package dev.rtpgen.analysis.signalling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.capture.CapturedPacket;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The descriptions that were given or have been seen so far, in bounded memory. */
public final class SdpIndex {
  private static final int MAX_CONNECTIONS = 256;

  /** In characters of SDP: the endpoints of some thousands of calls. */
  private static final int MAX_TEXT = 4 << 20;

  private final List<MediaSection> given;
  private final BoundedMap<Flow, TcpMessages> connections = new BoundedMap<>(MAX_CONNECTIONS);
  private final BoundedMap<InetSocketAddress, MediaSection> endpoints =
      new BoundedMap<>(MAX_TEXT, MediaSection::size);
  private final RtspSessions rtsp = new RtspSessions(endpoints);
  private long version;

  /** Starts with a user's descriptions, which come before any in the capture. */
  public SdpIndex(List<SessionDescription> given) {
    this.given =
        given.stream().flatMap(session -> MediaSection.all(session, 0, 0).stream()).toList();
  }

  /** Changes whenever {@link #find} may give another answer. */
  public long version() {
    return version;
  }

  /** Looks at any packet of the capture. */
  public void accept(CapturedPacket packet) {
    boolean starts =
        TextMessage.startsAt(packet.buffer(), packet.payloadOffset(), packet.payloadSize());
    if (packet.payloadSize() < packet.originalSize()) {
      return; // Part of a description could be mistaken for a whole one.
    } else if (!packet.isUdp()) {
      acceptSegment(packet, starts);
    } else if (starts) {
      TextMessage message =
          TextMessage.parse(
              new String(packet.buffer(), packet.payloadOffset(), packet.payloadSize(), ISO_8859_1),
              true);
      if (message != null) {
        read(message, packet);
      }
    }
  }

  private void acceptSegment(CapturedPacket packet, boolean starts) {
    TcpMessages connection = connections.get(packet.flow());
    if (starts) {
      connection = connection == null ? new TcpMessages(packet.tcpSequence()) : connection;
      connections.put(packet.flow(), connection);
    }
    if (connection != null && (starts || connection.isWaiting())) {
      connection.add(packet, starts).forEach(message -> read(message, packet));
    }
  }

  private void read(TextMessage message, CapturedPacket packet) {
    List<MediaSection> media =
        message.sdp().map(text -> parse(text, packet.frame())).orElse(List.of());
    if (message.isRtsp()) {
      rtsp.accept(message, packet.flow(), media);
      version++;
    } else if (message.isResponse() && TextMessage.number(message.secondWord(), 0) >= 300) {
      return; // A refusal's SDP only lists what could have been offered.
    }
    for (MediaSection each : media) {
      int port = each.media().port();
      if (port != 0) {
        // Behind a NAT, media goes to where the message came from, not to the address inside it.
        if (!message.isRtsp()) {
          endpoints.put(new InetSocketAddress(packet.flow().source().getAddress(), port), each);
        }
        addressOf(each)
            .ifPresent(address -> endpoints.put(new InetSocketAddress(address, port), each));
        version++;
      }
    }
  }

  private static List<MediaSection> parse(byte[] text, long frame) {
    try {
      return MediaSection.all(SessionDescription.parse(text), frame, text.length);
    } catch (SdpException tooLarge) {
      return List.of();
    }
  }

  /** Whether a description asks for media at a flow's destination. */
  public boolean expects(Flow flow) {
    InetSocketAddress to = flow.destination();
    return endpoints.get(to) != null
        || given.stream().anyMatch(each -> each.media().port() == to.getPort());
  }

  /** The media section for a stream's payload type, or else one for its addresses that lacks it. */
  public Optional<MediaSection> find(Flow flow, int payloadType) {
    InetSocketAddress to = flow.destination();
    InetSocketAddress from = flow.source();
    List<MediaSection> byAddress = new ArrayList<>();
    for (InetSocketAddress end : List.of(to, from)) {
      given.stream()
          .filter(each -> each.media().port() == end.getPort())
          .sorted(
              Comparator.comparing(each -> !addressOf(each).equals(Optional.of(end.getAddress()))))
          .forEach(byAddress::add);
    }
    List<MediaSection> candidates = new ArrayList<>(byAddress);
    candidates.addAll(byAddress.isEmpty() ? given : List.of());
    // The receiver's description gives the numbers to send with. The sender's is the next best.
    List<MediaSection> captured =
        Stream.of(endpoints.get(to), endpoints.get(from)).filter(Objects::nonNull).toList();
    byAddress.addAll(captured);
    candidates.addAll(captured);
    candidates.addAll(byAddress.isEmpty() ? rtsp.between(flow) : List.of());
    return candidates.stream()
        .filter(each -> each.has(payloadType))
        .findFirst()
        .or(() -> byAddress.stream().findFirst());
  }

  private static Optional<InetAddress> addressOf(MediaSection described) {
    return described.media().connection().flatMap(connection -> literal(connection.address()));
  }

  /** A numeric address. A host name in a capture is never looked up. */
  static Optional<InetAddress> literal(String text) {
    try {
      if (text.contains(":")
          && text.chars().allMatch(c -> "0123456789abcdefABCDEF:.".indexOf(c) >= 0)) {
        return Optional.of(InetAddress.getByName("[" + text + "]"));
      }
      String[] parts = text.split("\\.", -1);
      byte[] bytes = new byte[parts.length];
      for (int i = 0; i < parts.length; i++) {
        int part = TextMessage.number(parts[i], -1);
        if (part < 0 || part > 255) {
          return Optional.empty();
        }
        bytes[i] = (byte) part;
      }
      return Optional.of(InetAddress.getByAddress(bytes));
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }
}
