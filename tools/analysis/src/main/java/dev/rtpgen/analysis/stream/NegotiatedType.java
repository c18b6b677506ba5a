package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.HeaderExtensions;
import dev.rtpgen.analysis.signalling.MediaSection;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.core.sdp.MediaFormat;
import dev.rtpgen.core.sdp.Payload;
import dev.rtpgen.core.sdp.PayloadFormats;
import dev.rtpgen.core.sdp.SdpViolation;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a stream's description says about one of its payload types. */
final class NegotiatedType {
  final int payloadType;
  final @Nullable MediaSection source;

  /** Null if nothing names the encoding. */
  final @Nullable FormatReport report;

  final @Nullable PayloadBody body;
  final @Nullable CrossPacketRules crossPacketRules;
  final @Nullable HeaderExtensions extensions;
  final @Nullable Units units;
  final boolean auxiliary;
  final boolean isTelephoneEvent;

  /** In Hz, or 0 if it is unknown. */
  final int clockRate;

  /** The ticks in the maxptime; or the most there can be, without one. */
  final long maxTicks;

  /** The version of the descriptions against which this was last found to be current. */
  long version;

  long packets;

  NegotiatedType(int payloadType, @Nullable MediaSection source, PayloadFormats formats) {
    this.payloadType = payloadType;
    this.source = source;
    extensions = source == null ? null : HeaderExtensions.of(source.media(), formats);
    report =
        format()
            .or(() -> formats.staticType(payloadType))
            .map(formats::examine)
            .filter(found -> !found.format().encoding().isEmpty())
            .orElse(null);
    Optional<Payload<?>> payload = Optional.ofNullable(report).map(FormatReport::payload);
    body = payload.flatMap(Payload::newBody).orElse(null);
    units = payload.flatMap(Payload::units).orElse(null);
    crossPacketRules = units != null ? payload.flatMap(CrossPacketRules::of).orElse(null) : null;
    auxiliary =
        report != null
            && formats
                .find(report.format().kind(), report.format().encoding())
                .filter(PayloadFormat::isAuxiliary)
                .isPresent();
    isTelephoneEvent = name().equalsIgnoreCase("telephone-event");
    clockRate = report == null ? staticClockRate(payloadType) : clockRate(report, formats);
    maxTicks =
        payload
            .flatMap(
                p ->
                    p.maxptime()
                        .map(
                            time ->
                                Math.max(
                                    p.units().map(Units::ticks).orElse(0),
                                    (long) Math.ceil(time.toNanos() * 1e-9 * p.clockRate()))))
            .orElse(Long.MAX_VALUE);
  }

  private Optional<MediaFormat> format() {
    return source == null ? Optional.empty() : source.media().format(payloadType);
  }

  /** The encoding's name, or empty. */
  String name() {
    return report == null ? "" : report.format().encoding();
  }

  /**
   * An SDP that gives an encoding of RFC 3551 a rate that it cannot have, such as G722/16000, is
   * flagged, and the packets are timed by the real one.
   */
  private static int clockRate(FormatReport report, PayloadFormats formats) {
    MediaFormat described = report.format();
    return IntStream.range(0, MediaFormat.FIRST_DYNAMIC_TYPE)
        .filter(type -> report.payload() == null)
        .mapToObj(formats::staticType)
        .flatMap(Optional::stream)
        .filter(known -> known.encoding().equalsIgnoreCase(described.encoding()))
        .map(MediaFormat::clockRate)
        .filter(
            rate ->
                formats
                        .examine(
                            described.withEncoding(
                                described.encoding(), rate, described.channels()))
                        .payload()
                    != null)
        .findFirst()
        .orElse(
            described.clockRate() > 0
                ? described.clockRate()
                : staticClockRate(described.payloadType()));
  }

  /** RFC 3551, tables 4 and 5. */
  private static int staticClockRate(int payloadType) {
    return switch (payloadType) {
      case 0, 3, 4, 5, 7, 8, 9, 12, 13, 15, 18 -> 8000;
      case 16 -> 11025;
      case 6 -> 16000;
      case 17 -> 22050;
      case 10, 11 -> 44100;
      case 14, 25, 26, 28, 31, 32, 33, 34 -> 90000;
      default -> 0;
    };
  }

  /** What is wrong with the description of this type, to be said once. */
  List<Violation> faults() {
    if (source == null) {
      return List.of();
    }
    String place = source.frame() == 0 ? "the given SDP" : "the SDP of frame " + source.frame();
    Optional<MediaFormat> format = format();
    if (format.isEmpty()) {
      return List.of(
          new Violation(
              Severity.WARNING,
              "payload_type",
              1,
              place + " has no payload type " + payloadType,
              "RFC 3264, section 5.1"));
    }
    Stream<SdpViolation> ofRtpmap =
        source.session().violations().stream()
            .filter(v -> v.line() == format.get().lines().rtpmap());
    return Stream.concat(ofRtpmap, report == null ? Stream.empty() : report.violations().stream())
        .map(v -> new Violation(v.severity(), "sdp", 0, place + ", " + v, v.spec()))
        .toList();
  }
}
