package dev.rtpgen.analysis.stream;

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a stream's description says about one of its payload types. */
final class NegotiatedType {
  final int payloadType;
  final @Nullable MediaSection source;

  /** Null if nothing names the encoding. */
  final @Nullable FormatReport report;

  final @Nullable PayloadBody body;
  final @Nullable CrossPacketRules seams;
  final boolean hasUnits;
  final boolean auxiliary;

  /** The ticks in the maxptime; or the most there can be, without one. */
  final long maxTicks;

  /** The version of the descriptions against which this was last found to be current. */
  long version;

  long packets;

  NegotiatedType(int payloadType, @Nullable MediaSection source, PayloadFormats formats) {
    this.payloadType = payloadType;
    this.source = source;
    report =
        format()
            .or(() -> formats.staticType(payloadType))
            .map(formats::examine)
            .filter(found -> !found.format().encoding().isEmpty())
            .orElse(null);
    Optional<Payload<?>> payload = Optional.ofNullable(report).map(FormatReport::payload);
    body = payload.flatMap(Payload::newBody).orElse(null);
    hasUnits = payload.flatMap(Payload::units).isPresent();
    seams = hasUnits ? payload.flatMap(CrossPacketRules::of).orElse(null) : null;
    auxiliary =
        report != null
            && formats
                .find(report.format().kind(), report.format().encoding())
                .filter(PayloadFormat::isAuxiliary)
                .isPresent();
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

  /** As {@link Reception#clockRates} takes it. */
  int clockRate() {
    if (auxiliary) {
      return Reception.UNTIMED;
    }
    int rate = report == null ? 0 : report.format().clockRate();
    return rate > 0 ? rate : Reception.staticClockRate(payloadType);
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
