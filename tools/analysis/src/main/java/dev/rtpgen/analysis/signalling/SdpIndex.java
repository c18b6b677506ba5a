package dev.rtpgen.analysis.signalling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.rtpgen.analysis.headers.SapPacketView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.attribute.Crypto;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;

/** The SDP that was given or has been seen so far, by the addresses it names, in bounded memory. */
public final class SdpIndex {
  private static final int SAP_PORT = 9875;
  private static final int MAX_RELAYS = 4096;
  private static final int MAX_KEYS = 16;

  /** In characters of SDP: the endpoints of some thousands of calls. */
  private static final int MAX_TEXT = 4 << 20;

  private final List<MediaSection> given;
  private final BoundedMap<InetSocketAddress, MediaSection> endpoints =
      new BoundedMap<>(MAX_TEXT, MediaSection::size);
  private final BoundedMap<Flow, InetSocketAddress> relayPeers = new BoundedMap<>(MAX_RELAYS);
  private final RtspSessions rtsp = new RtspSessions(endpoints);
  private final SapPacketView sap = new SapPacketView();
  private long version;

  /** Starts with a user's descriptions, which come before any in the capture. */
  public SdpIndex(List<SessionDescription> given) {
    this.given = given.stream().flatMap(sdp -> MediaSection.all(sdp, 0, "").stream()).toList();
  }

  /** Changes whenever a look-up may give another answer. */
  public long version() {
    return version;
  }

  /** Looks at any datagram, and answers whether it is SIP, RTSP or SAP. */
  public boolean accept(Datagram datagram) {
    boolean isMessage = TextMessage.startsAt(datagram.buffer(), datagram.offset(), datagram.size());
    boolean isSap =
        datagram.flow().destinationPort() == SAP_PORT && datagram.wrap(sap) && sap.version() < 2;
    // Part of a description could be mistaken for a whole one.
    if (isMessage && !datagram.isCut()) {
      TextMessage message = TextMessage.parse(new String(datagram.bytes(), ISO_8859_1), true);
      if (message != null) {
        read(message, datagram);
      }
    } else if (isSap && !datagram.isCut() && !sap.deletion() && !sap.encrypted()) {
      parse(announced(), datagram.frame()).forEach(this::add);
    }
    return isMessage || isSap;
  }

  private String announced() {
    InputStream payload = new ByteArrayInputStream(sap.payload().toByteArray());
    try (InputStream in = sap.compressed() ? new InflaterInputStream(payload) : payload) {
      String text = new String(in.readNBytes(TextMessage.MAX_SIZE), ISO_8859_1);
      return text.substring(Math.max(0, text.indexOf("v=0")));
    } catch (IOException corrupt) {
      return "";
    }
  }

  private void read(TextMessage message, Datagram datagram) {
    List<MediaSection> media =
        message.sdp().map(sdp -> parse(sdp, datagram.frame())).orElse(List.of());
    if (message.isRtsp()) {
      rtsp.accept(message, datagram.flow(), media);
      version++;
    } else if (message.isResponse() && TextMessage.number(message.secondWord(), 0) >= 300) {
      return; // A refusal's SDP only lists what could have been offered.
    } else {
      // Behind a NAT, media goes to where the message came from, not to the address inside it.
      media.forEach(each -> add(datagram.flow().source().getAddress(), each.media().port(), each));
    }
    media.forEach(this::add);
  }

  private void add(MediaSection section) {
    addressOf(section).ifPresent(address -> add(address, section.media().port(), section));
    // With ICE, media may go to any candidate: foundation, component, transport, priority, address,
    // port.
    for (String candidate : section.media().attributes("candidate")) {
      String[] words = candidate.split(" ", -1);
      if (words.length > 5) {
        literal(words[4])
            .ifPresent(address -> add(address, TextMessage.number(words[5], 0), section));
      }
    }
  }

  private void add(InetAddress address, int port, MediaSection section) {
    if (port > 0 && port <= 65535) {
      InetSocketAddress endpoint = new InetSocketAddress(address, port);
      MediaSection known = endpoints.get(endpoint);
      // Announcements and retransmissions repeat a description, whose faults count once.
      if (known == null || !known.text().equals(section.text())) {
        endpoints.put(endpoint, section);
        version++;
      }
    }
  }

  private static List<MediaSection> parse(String text, long frame) {
    try {
      return MediaSection.all(SessionDescription.parse(text.getBytes(ISO_8859_1)), frame, text);
    } catch (SdpException tooLarge) {
      return List.of();
    }
  }

  /** Notes that a flow to or from a TURN server stands for one with a peer. */
  public void relay(Flow flow, InetSocketAddress peer) {
    InetSocketAddress known = relayPeers.get(flow);
    if (known == null || (endpoints.get(known) == null && endpoints.get(peer) != null)) {
      relayPeers.put(flow, peer);
      relayPeers.put(flow.reversed(), peer);
      version++;
    }
  }

  /** Whether a description asks for media at a source's destination. */
  public boolean expects(SourceKey source) {
    Flow flow = source.flow();
    return rtsp.track(source) != null
        || endpoints.get(flow.destination()) != null
        || given.stream().anyMatch(each -> each.media().port() == flow.destinationPort());
  }

  /** The media section for a stream's payload type, or else one for its addresses that lacks it. */
  public Optional<MediaSection> find(SourceKey source, int payloadType) {
    List<MediaSection> byPort = givenFor(source.flow());
    List<MediaSection> captured = captured(source, 0);
    List<MediaSection> candidates = new ArrayList<>(byPort.isEmpty() ? given : byPort);
    candidates.addAll(
        byPort.isEmpty() && captured.isEmpty() ? rtsp.between(source.flow()) : captured);
    return candidates.stream()
        .flatMap(MediaSection::withBundle)
        .filter(each -> each.has(payloadType))
        .findFirst()
        .or(() -> Stream.concat(byPort.stream(), captured.stream()).findFirst());
  }

  private List<MediaSection> givenFor(Flow flow) {
    List<MediaSection> found = new ArrayList<>();
    for (InetSocketAddress end : List.of(flow.destination(), flow.source())) {
      given.stream()
          .filter(each -> each.media().port() == end.getPort())
          .sorted(
              Comparator.comparing(each -> !addressOf(each).equals(Optional.of(end.getAddress()))))
          .forEach(found::add);
    }
    return found;
  }

  /**
   * The receiver's description comes first, since it gives the numbers to send with.
   *
   * @param above how far the source's ports are above those that the SDP names
   */
  private List<MediaSection> captured(SourceKey source, int above) {
    Flow flow = source.flow();
    Stream<MediaSection> byAddress =
        Stream.of(flow.destination(), flow.source(), relayPeers.get(flow))
            .filter(end -> end != null && end.getPort() >= above)
            .map(
                end ->
                    endpoints.get(new InetSocketAddress(end.getAddress(), end.getPort() - above)));
    return Stream.concat(Stream.ofNullable(rtsp.track(source)), byAddress)
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Whether a section says SRTP. Under a plain profile, a=crypto counts unless the peer has none.
   */
  public boolean isEncrypted(SourceKey source, MediaSection section) {
    return section.hasSecureProfile()
        || (section.offersKeys()
            && captured(source, 0).stream().allMatch(MediaSection::offersKeys));
  }

  /** Whether the RTP that a flow of RTCP belongs to is described as SRTP. */
  public boolean isEncryptedRtcp(SourceKey source) {
    return IntStream.of(0, 1)
        .mapToObj(above -> captured(source, above))
        .anyMatch(
            ends -> !ends.isEmpty() && ends.stream().allMatch(each -> isEncrypted(source, each)));
  }

  /** The keys that a source's SRTP or SRTCP may have. Authentication shows which one it is. */
  public List<Crypto> keys(SourceKey source) {
    return Stream.of(givenFor(source.flow()), captured(source, 0), captured(source, 1), given)
        .flatMap(List::stream)
        .flatMap(MediaSection::withBundle)
        .flatMap(each -> each.media().crypto().stream())
        .distinct()
        .limit(MAX_KEYS)
        .toList();
  }

  private static Optional<InetAddress> addressOf(MediaSection section) {
    return section.media().connection().flatMap(connection -> literal(connection.address()));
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
