package dev.rtpgen.cli.stream;

import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.Streams;
import dev.rtpgen.cli.sdp.SdpInput;
import dev.rtpgen.core.sdp.Connection;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpBuilder;
import dev.rtpgen.core.sdp.SdpException;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.SessionDescription;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.rtp.io.Reopening;
import dev.rtpgen.rtp.session.MediaStream;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what the stream is: an SDP file, or flags in its place. */
final class StreamOptions {
  static final int DEFAULT_PORT = 5004;

  private static final int ROOMY_PAYLOAD = 1200;
  private static final Pattern RTPMAP =
      Pattern.compile("([^/]+)(?:/([0-9]{1,9})(?:/([0-9]{1,5}))?)?");

  @Option(
      names = "--media",
      paramLabel = "N",
      description = "Which m= section of the SDP, from 1. Default: the first usable.")
  @Nullable Integer section;

  @Option(
      names = "--payload-type",
      paramLabel = "N",
      description = "Which format of the section; with --format, its number.")
  @Nullable Integer payloadType;

  @Option(
      names = "--format",
      order = -4,
      paramLabel = "NAME/RATE[/CHANNELS]",
      description =
          "In place of an SDP file: the format, such as aptx/48000/2. The SDP is printed.")
  @Nullable String format;

  @Option(
      names = "--fmtp",
      order = -3,
      paramLabel = "TEXT",
      description = "With --format: its parameters.")
  String fmtp = "";

  @Option(
      names = "--ptime",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "With --format: the time in a packet.")
  @Nullable Duration ptime;

  @Option(
      names = "--maxptime",
      paramLabel = "MS",
      converter = Values.Millis.class,
      description = "With --format: the most time in a packet.")
  @Nullable Duration maxptime;

  @Option(names = "--rtcp-mux", description = "With --format: RTCP shares the RTP port.")
  boolean rtcpMux;

  @Mixin ProtectionOption protection = new ProtectionOption();

  /** The format of the file to be sent, if it has one. It is only asked for when it is needed. */
  Reopening.Opener<Optional<MediaFormat>> fileFormat = Optional::empty;

  private @Nullable MediaFormat media;

  /** The stream of the SDP file, at another address if one is given. */
  MediaStream read(
      Path file,
      PayloadFormats formats,
      Values.@Nullable Address address,
      Streams streams,
      boolean mayChoose) {
    if (format != null
        || !fmtp.isEmpty()
        || ptime != null
        || maxptime != null
        || rtcpMux
        || protection.srtp != null
        || !protection.ways.isEmpty()) {
      throw CommandFailure.usage(
          "--format, --fmtp, --ptime, --maxptime, --rtcp-mux, --protect and --srtp stand in for an SDP file; with it, edit the file");
    }
    SessionDescription description = SdpInput.read(file, streams);
    if (section != null && (section < 1 || section > description.media().size())) {
      throw CommandFailure.usage(
          "--media %s, but %s has %s m= lines"
              .formatted(section, file, description.media().size()));
    }
    try {
      MediaStream stream =
          section == null
              ? MediaStream.of(description, formats)
              : MediaStream.of(description.media().get(section - 1), formats);
      stream = payloadType == null || !mayChoose ? stream : stream.withPayloadType(payloadType);
      report(description, stream, file, streams);
      return address == null ? stream : stream.at(address.orPort(stream.media().port()));
    } catch (SdpException e) {
      throw CommandFailure.invalidInput(file + ": " + e.getMessage());
    }
  }

  /** A line that could not be read may be the address or the ptime, so it must not pass unseen. */
  private static void report(
      SessionDescription description, MediaStream stream, Path file, Streams streams) {
    List<SdpViolation> ofFormat =
        stream.formats().examine(stream.payload().description()).violations();
    for (List<SdpViolation> found : List.of(description.violations(), ofFormat)) {
      found.forEach(violation -> streams.err().println(file + ": " + SdpInput.text(violation)));
    }
  }

  /** The SDP that the flags stand for. */
  SessionDescription describe(PayloadFormats formats, InetSocketAddress address, int ttl)
      throws IOException {
    boolean ipv6 = address.getAddress() instanceof Inet6Address;
    boolean hasTtl = address.getAddress().isMulticastAddress() && !ipv6;
    Connection connection =
        new Connection(Values.Address.hostText(address.getAddress()), ipv6, hasTtl ? ttl : -1, 1);
    SdpBuilder text = SdpBuilder.session("rtpgen", Instant.now().getEpochSecond(), connection);
    media = media != null ? media : mediaFormat(formats);
    protection.describeMedia(text, address.getPort(), media);
    if (rtcpMux) {
      text.attribute("rtcp-mux");
    }
    protection.describeRepair(text, address.getPort(), media);
    return text.build();
  }

  /** The default, unless its packets are so large that the sender may have to shorten them. */
  private static @Nullable Duration usualPtime(Payload<?> payload) {
    boolean large =
        payload.ptime().isPresent()
            && payload.units().filter(units -> units.ticks() > 0).isPresent()
            && payload.packetSize().bytes() > ROOMY_PAYLOAD;
    return large ? null : payload.ptime().orElse(null);
  }

  private MediaFormat mediaFormat(PayloadFormats formats) throws IOException {
    MediaFormat described;
    if (format == null) {
      String needed = "give --sdp or --format, to say what the stream is";
      MediaFormat found = fileFormat.open().orElseThrow(() -> CommandFailure.usage(needed));
      described = withParameters(found, fmtp.isEmpty() ? found.fmtp() : fmtp);
    } else {
      described = named(formats);
      // Sound that needs no parameters must mean the same to a receiver that has the same flags.
      if (fmtp.isEmpty()
          && (described.kind().equals("video") || formats.examine(described).payload() == null)) {
        MediaFormat found = fileFormat.open().orElse(described);
        boolean same = found.encoding().equalsIgnoreCase(described.encoding());
        described = same ? withParameters(described, found.fmtp()) : described;
      }
    }
    try {
      Duration time = ptime != null ? ptime : usualPtime(formats.payload(described));
      return formats.payload(described.withPtime(time, maxptime)).description();
    } catch (SdpException e) {
      String flags = "--format " + described.rtpmap() + (fmtp.isEmpty() ? " without --fmtp" : "");
      throw CommandFailure.usage(flags + ": " + e.getMessage());
    }
  }

  private MediaFormat withParameters(MediaFormat base, String parameters) {
    int type = payloadType != null ? payloadType : base.payloadType();
    return MediaFormat.of(
        base.kind(), type, base.encoding(), base.clockRate(), base.channels(), parameters);
  }

  private MediaFormat named(PayloadFormats formats) {
    Matcher parts = RTPMAP.matcher(String.valueOf(format));
    if (!parts.matches()) {
      throw CommandFailure.usage("--format is NAME/RATE or NAME/RATE/CHANNELS, not " + format);
    }
    String name = parts.group(1);
    int rate = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    int channels = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
    Optional<PayloadFormat<?>> known = formats.find("audio", name);
    Optional<MediaFormat> fixed =
        known.stream()
            .flatMap(found -> found.staticTypes().stream())
            .filter(type -> rate == 0 || type.clockRate() == rate)
            .filter(type -> Math.max(1, type.channels()) == Math.max(1, channels))
            .findFirst();
    int clockRate = fixed.map(MediaFormat::clockRate).orElse(rate);
    if (clockRate == 0 && known.isPresent()) {
      throw CommandFailure.usage("--format needs the clock rate: " + name + "/RATE");
    }
    return MediaFormat.of(
        known.map(found -> found.kinds().get(0)).orElse("audio"),
        payloadType != null
            ? payloadType
            : fixed.map(MediaFormat::payloadType).orElse(MediaFormat.FIRST_DYNAMIC_TYPE),
        known.map(PayloadFormat::encoding).orElse(name),
        clockRate,
        channels,
        fmtp);
  }
}
