package dev.rtpgen.rtp.session;

import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.Direction;
import dev.rtpgen.core.sdp.MediaDescription;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SessionDescription;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A media section of an SDP, with its format chosen: what flows, and to which address. Immutable.
 */
public final class MediaStream {
  private final MediaDescription media;
  private final PayloadFormats formats;
  private final Payload<?> payload;
  private final @Nullable InetSocketAddress moved;

  private MediaStream(
      MediaDescription media,
      PayloadFormats formats,
      Payload<?> payload,
      @Nullable InetSocketAddress moved) {
    this.media = media;
    this.formats = formats;
    this.payload = payload;
    this.moved = moved;
  }

  /** The first usable stream in an SDP file, with the formats on the class path. */
  public static MediaStream read(Path sdp) throws IOException {
    return of(SessionDescription.read(sdp), PayloadFormats.installed());
  }

  /** The first usable stream in the text of an SDP, with the formats on the class path. */
  public static MediaStream parse(String sdp) {
    return of(SessionDescription.parse(sdp), PayloadFormats.installed());
  }

  /**
   * The first usable stream of a description. Inactive sections, those with port 0, and repair
   * streams, come last.
   *
   * @throws SdpException if there is none, with the reason why the first is not
   */
  public static MediaStream of(SessionDescription sdp, PayloadFormats formats) {
    List<MediaDescription> enabled =
        sdp.media().stream()
            .filter(m -> m.port() != 0 && repairFormat(m, formats).isEmpty())
            .sorted(Comparator.comparing(m -> m.direction() == Direction.INACTIVE))
            .toList();
    List<MediaDescription> all =
        sdp.media().stream()
            .sorted(Comparator.comparing(m -> repairFormat(m, formats).isPresent()))
            .toList();
    SdpException refusal = null;
    for (MediaDescription media : enabled.isEmpty() ? all : enabled) {
      try {
        return of(media, formats);
      } catch (SdpException e) {
        refusal = refusal == null ? e : refusal;
      }
    }
    throw refusal == null ? new SdpException("the SDP has no m= line") : refusal;
  }

  /**
   * A section's first format that is made of timed units, or else its first known one.
   *
   * @throws SdpException if it has no usable format, or is neither RTP over UDP nor SRTP with a key
   */
  public static MediaStream of(MediaDescription media, PayloadFormats formats) {
    String place = "line " + media.lines().get(0).number() + ": ";
    if (!List.of("RTP/AVP", "RTP/AVPF", "RTP/SAVP", "RTP/SAVPF")
        .contains(media.protocol().toUpperCase(Locale.ROOT))) {
      throw new SdpException(
          "%sthe transport is \"%s\", not RTP/AVP, RTP/AVPF, RTP/SAVP or RTP/SAVPF%s"
              .formatted(
                  place, media.protocol(), media.isSecure() ? "; DTLS is not supported" : ""));
    }
    if (media.isSecure() && media.crypto().isEmpty()) {
      throw new SdpException(
          place
              + "the transport is "
              + media.protocol()
              + ", but no a=crypto gives a usable key"
              + media.ignoredLines(Set.of("crypto")).stream()
                  .filter(line -> line.message().contains("crypto"))
                  .map(line -> "; " + line.message())
                  .collect(Collectors.joining()));
    }
    if (media.formats().isEmpty()) {
      throw new SdpException(place + "there is no payload type");
    }
    List<Payload<?>> known = mainFormats(media, formats);
    Payload<?> chosen =
        known.stream()
            .filter(MediaStream::isTimed)
            .findFirst()
            .or(() -> known.stream().findFirst())
            .orElseGet(() -> formats.payload(media.formats().get(0)));
    return new MediaStream(media, formats, chosen, null);
  }

  /** Without those that only accompany another, as telephone events do. */
  private static List<Payload<?>> mainFormats(MediaDescription media, PayloadFormats formats) {
    return media.formats().stream()
        .<Payload<?>>map(format -> formats.examine(format).payload())
        .filter(payload -> payload != null && !payload.format().isAuxiliary())
        .toList();
  }

  /** Whether the payload is a row of units of one size and time, as sources and sinks need. */
  public boolean hasTimedUnits() {
    return isTimed(payload);
  }

  private static boolean isTimed(Payload<?> payload) {
    return payload.units().filter(units -> units.ticks() > 0).isPresent();
  }

  /** The same stream with another of the section's formats. */
  public MediaStream withPayloadType(int payloadType) {
    MediaFormat format =
        media
            .format(payloadType)
            .orElseThrow(
                () ->
                    new SdpException(
                        "payload type " + payloadType + " is not among " + media.formatNames()));
    return new MediaStream(media, formats, formats.payload(format), moved);
  }

  /** The same stream at another address. To receive on any free port, give port 0. */
  public MediaStream at(InetSocketAddress address) {
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("unknown host " + address.getHostString());
    }
    return new MediaStream(media, formats, payload, address);
  }

  /**
   * The stream that {@code a=group:FEC} names for this one's repair. When this one has been moved,
   * that is on the same host, and keeps its distance in ports, or else is two ports higher.
   */
  public Optional<MediaStream> repairStream() {
    for (MediaDescription other : media.fecGroup()) {
      Optional<Payload<?>> format = repairFormat(other, formats);
      if (other.port() != 0 && format.isPresent() && repairFormat(media, formats).isEmpty()) {
        return Optional.of(new MediaStream(other, formats, format.get(), movedBeside(other)));
      }
    }
    return Optional.empty();
  }

  private @Nullable InetSocketAddress movedBeside(MediaDescription other) {
    if (moved == null || moved.getPort() == 0) {
      return moved;
    }
    int port = moved.getPort() + (other.port() == media.port() ? 2 : other.port() - media.port());
    if (port < 1 || port > 65535) {
      throw new SdpException("port " + moved.getPort() + " leaves no port for the repair stream");
    }
    return new InetSocketAddress(moved.getAddress(), port);
  }

  /** The first known format of a section in which all only accompany others. */
  private static Optional<Payload<?>> repairFormat(MediaDescription media, PayloadFormats formats) {
    return media.formats().stream()
        .<Payload<?>>map(format -> formats.examine(format).payload())
        .filter(Objects::nonNull)
        .findFirst()
        .filter(unused -> mainFormats(media, formats).isEmpty());
  }

  /** The section of the SDP. */
  public MediaDescription media() {
    return media;
  }

  /** The formats that the section was read with. */
  public PayloadFormats formats() {
    return formats;
  }

  /** The chosen format. */
  public Payload<?> payload() {
    return payload;
  }

  /** Where RTP goes. A host name in the SDP is looked up. */
  public InetSocketAddress address() throws UnknownHostException {
    return moved != null ? moved : new InetSocketAddress(host(media.connection()), media.port());
  }

  /** Where RTCP goes when it is not multiplexed. */
  public InetSocketAddress rtcpAddress() throws UnknownHostException {
    InetSocketAddress rtp = address();
    if (rtp.getPort() == 0) {
      return rtp;
    }
    int port = rtp.getPort() == media.port() ? media.rtcpPort() : (rtp.getPort() + 1) % 65536;
    if (port == 0) {
      throw new SdpException("port " + rtp.getPort() + " leaves no port for RTCP");
    }
    boolean sameHost = moved != null || media.rtcpConnection().equals(media.connection());
    return new InetSocketAddress(sameHost ? rtp.getAddress() : host(media.rtcpConnection()), port);
  }

  private static InetAddress host(Optional<Connection> connection) throws UnknownHostException {
    String name =
        connection.orElseThrow(() -> new SdpException("the SDP has no address (c=)")).address();
    try {
      return InetAddress.getByName(name);
    } catch (UnknownHostException e) {
      UnknownHostException named = new UnknownHostException("unknown host " + name + " in the SDP");
      named.initCause(e);
      throw named;
    }
  }

  @Override
  public String toString() {
    return payload.toString();
  }
}
