package dev.rtpgen.probe;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.attribute.SourceFilter;
import dev.rtpgen.rtp.internal.loop.Binding;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where one stream arrives, and what is known of it beforehand.
 *
 * @param origin the argument that names it. Feeds of one origin are compared for synchronization.
 * @param rtcp null if RTCP has no port of its own
 * @param sections the SDP's sections for that address; none for a URL
 */
public record Feed(
    String name,
    String origin,
    InetSocketAddress address,
    @Nullable InetSocketAddress rtcp,
    Binding.Senders senders,
    List<MediaDescription> sections) {
  private static final Pattern NAMED = Pattern.compile("([^=/]+)=(.+)");
  private static final Pattern URL =
      Pattern.compile("(?i)(rtp|udp)://(?:([^@]*)@)?(\\[.+]|[^:@]*):([0-9]{1,5})/?");

  /**
   * Reads {@code [NAME=]FILE}, {@code [NAME=]rtp://[SENDER@]HOST:PORT} and the same with {@code
   * udp}.
   *
   * @throws IllegalArgumentException if one is malformed, or two share a name or an address
   */
  public static List<Feed> parse(List<String> sources, Consumer<String> warnings)
      throws IOException {
    List<Feed> feeds = new ArrayList<>();
    for (String source : sources) {
      Matcher named = NAMED.matcher(source);
      boolean hasName = named.matches() && !Files.exists(Path.of(source));
      String place = hasName ? named.group(2) : source;
      if (place.contains("://") || (place.matches(".*:[0-9]+") && !Files.exists(Path.of(place)))) {
        feeds.add(ofUrl(hasName ? named.group(1) : place, place, source));
      } else {
        String file = String.valueOf(Path.of(place).getFileName()).replaceFirst("\\.sdp$", "");
        try {
          feeds.addAll(ofSdp(hasName ? named.group(1) : file, place, warnings));
        } catch (SdpException e) {
          throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
      }
    }
    Set<Object> taken = new HashSet<>();
    for (Feed feed : feeds) {
      if (feed.address.getPort() != 0 && !taken.add(List.of(feed.address, feed.senders))) {
        throw new IllegalArgumentException(
            Binding.text(feed.address) + " is named twice, the second time by " + feed.origin);
      }
      if (!taken.add(feed.name)) {
        throw new IllegalArgumentException(
            "two streams are called " + feed.name + "; name them apart with NAME=SOURCE");
      }
    }
    return feeds;
  }

  private static Feed ofUrl(String name, String url, String origin) throws IOException {
    Matcher parts = URL.matcher(url);
    if (!parts.matches() || Integer.parseInt(parts.group(4)) > 65535) {
      throw new IllegalArgumentException(
          url + " is not rtp://HOST:PORT or udp://HOST:PORT, such as udp://239.1.1.1:5000");
    }
    InetAddress host = host(parts.group(3).isEmpty() ? "0.0.0.0" : parts.group(3));
    int port = Integer.parseInt(parts.group(4));
    boolean hasRtcp = parts.group(1).equalsIgnoreCase("rtp") && port > 0 && port < 65535;
    String sender = parts.group(2);
    return new Feed(
        name,
        origin,
        new InetSocketAddress(host, port),
        hasRtcp ? new InetSocketAddress(host, port + 1) : null,
        sender == null || sender.isEmpty()
            ? Binding.Senders.ALL
            : new Binding.Senders(true, Set.of(host(sender))),
        List.of());
  }

  private static List<Feed> ofSdp(String name, String file, Consumer<String> warnings)
      throws IOException {
    if (Files.isDirectory(Path.of(file))) {
      throw new SdpException("this is a folder; name the SDP files in it");
    }
    Map<List<Object>, Feed> feeds = new LinkedHashMap<>();
    List<String> kinds = new ArrayList<>();
    for (MediaDescription media : SessionDescription.read(Path.of(file)).media()) {
      String line = "line " + media.lines().get(0).number();
      if (media.port() == 0 || !media.protocol().matches("(?i)udp|(UDP/TLS/)?RTP/S?AVPF?")) {
        warnings.accept(file + ", " + line + ": not watched, since it has port 0 or is not UDP");
        continue;
      }
      Connection connection =
          media.connection().orElseThrow(() -> new SdpException(line + " has no address (c=)"));
      InetSocketAddress address = new InetSocketAddress(host(connection.address()), media.port());
      boolean hasRtcp =
          !media.rtcpMux()
              && media.rtcpPort() != media.port()
              && !media.protocol().equalsIgnoreCase("udp");
      InetAddress rtcpHost = host(media.rtcpConnection().orElse(connection).address());
      kinds.add(media.kind());
      long ofKind = kinds.stream().filter(media.kind()::equals).count();
      Feed feed =
          new Feed(
              name + "/" + media.kind() + (ofKind > 1 ? ofKind : ""),
              file,
              address,
              hasRtcp ? new InetSocketAddress(rtcpHost, media.rtcpPort()) : null,
              senders(media.sourceFilter().orElse(null)),
              new ArrayList<>());
      // Bundled sections share a port, and so are one stream with several sources.
      feeds.computeIfAbsent(List.of(address, feed.senders), unused -> feed).sections.add(media);
    }
    if (feeds.isEmpty()) {
      throw new SdpException("there is no m= line with a UDP port to watch");
    }
    return List.copyOf(feeds.values());
  }

  private static Binding.Senders senders(@Nullable SourceFilter filter) throws IOException {
    Set<InetAddress> hosts = new HashSet<>();
    for (String source : filter == null ? List.<String>of() : filter.sources()) {
      hosts.add(host(source));
    }
    return new Binding.Senders(filter != null && filter.include(), hosts);
  }

  private static InetAddress host(String name) throws IOException {
    try {
      return InetAddress.getAllByName(name)[0];
    } catch (UnknownHostException e) {
      throw new IOException("unknown host " + name, e);
    }
  }

  /** The payloads and the RTCP of such a stream cannot be read. */
  boolean isEncrypted() {
    return sections.stream().anyMatch(media -> media.protocol().matches("(?i).*SAVP.*"));
  }
}
