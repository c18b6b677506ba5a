package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one SSRC's RTP packets on one flow. */
public final class RtpStream {
  private final SourceKey source;
  private final StreamContext context;
  private final long firstFrame;
  private final String carrier;
  private final NegotiatedTypes types;
  private final ViolationLog violations;
  private final StreamEvents events;
  private final EventDetector detector;
  private final Reception reception = new Reception();
  private final PayloadChecks checks = new PayloadChecks();
  private final CiphertextEvidence ciphertext = new CiphertextEvidence();
  private @Nullable StreamMeter meter;
  private Measurement measurement = Measurement.NONE;
  private List<Violation> sdpFaults = List.of();

  /** Null unless the stream is known to be SRTP. */
  private @Nullable SrtpKeys keys;

  private boolean looksEncrypted;
  private long bytes;
  private long cutPackets;
  private long earliestNanos = Long.MAX_VALUE;
  private long latestNanos = Long.MIN_VALUE;

  RtpStream(SourceKey source, Datagram first, StreamContext context) {
    this.source = source;
    this.context = context;
    firstFrame = first.frame();
    carrier = first.carrier();
    types = new NegotiatedTypes(source, context, this::described);
    violations = new ViolationLog(context.details());
    events = new StreamEvents(context.details());
    detector = new EventDetector(events, reception);
    if (context.depth() != StreamContext.Depth.COUNTS && !context.meters().ranOut()) {
      meter = new StreamMeter(source, reception, context);
    }
  }

  private void described(NegotiatedType type) {
    sdpFaults = Stream.concat(sdpFaults.stream(), type.faults().stream()).toList();
    if (type.source != null && context.sdp().isEncrypted(source, type.source)) {
      markEncrypted();
    }
  }

  /** Counts, decrypts, checks and measures a packet. Returns what is wrong with it. */
  public List<Violation> accept(StreamPacket packet) {
    Datagram captured = packet.captured();
    bytes += captured.originalSize();
    cutPackets += captured.isCut() ? 1 : 0;
    earliestNanos = Math.min(earliestNanos, captured.timeNanos());
    latestNanos = Math.max(latestNanos, captured.timeNanos());
    NegotiatedType type = types.count(packet.header().payloadType());
    packet.format(type.report);
    if (keys != null) {
      packet.decrypted(keys.decrypt(captured));
    }
    boolean jumped = detector.isJump(packet, type);
    Arrival arrival = reception.update(packet, type, jumped);
    packet.sequence(arrival, reception.counts().extendedSequence());
    detector.counted(packet, type, arrival);
    // A part of a measurement would mislead.
    if (meter != null && !meter.accept(packet, type, jumped, isEncrypted() && !isDecrypted())) {
      meter = null;
    }
    List<Violation> ofHeader = context.decoders().validate(packet);
    List<Violation> ofPayload = checks.check(packet, type, arrival, jumped);
    if (keys == null && ciphertext.wantsMore()) {
      ciphertext.add(packet, type, !ofHeader.isEmpty() || !ofPayload.isEmpty());
    }
    return ofHeader.isEmpty() && sdpFaults.isEmpty() && ofPayload.isEmpty()
        ? ofPayload
        : log(packet, ofHeader, ofPayload);
  }

  /** Makes an accepted RED packet its primary payload, whose format becomes one of the stream's. */
  public void unwrapRed(StreamPacket packet) {
    FormatReport outer = packet.format();
    if (outer != null
        && outer.format().encoding().equalsIgnoreCase("red")
        && packet.takeRedPrimary()) {
      packet.format(types.count(packet.header().payloadType()).report);
    }
  }

  private List<Violation> log(
      StreamPacket packet, List<Violation> ofHeader, List<Violation> ofPayload) {
    List<Violation> found =
        Stream.of(ofHeader, sdpFaults, ofPayload)
            .flatMap(List::stream)
            .filter(
                each ->
                    !(packet.isCiphertext()
                        ? isInCiphertext(each)
                        : isEncrypted() && isInExtension(each)))
            .toList();
    sdpFaults = List.of();
    violations.addAll(found, packet.captured().frame());
    return found;
  }

  /** Called after the last packet. */
  public void end() {
    Optional<String> reason = keys == null ? ciphertext.reason() : Optional.empty();
    if (keys != null) {
      keys.warn(violations);
    } else if (reason.isPresent() && violations.removeIf(RtpStream::isInCiphertext)) {
      looksEncrypted = true;
      String hint =
          reason.get() + ": this may be SRTP, which --sdp with its a=crypto line would decrypt";
      violations.add(
          new Violation(Severity.WARNING, "srtp", 0, hint, "RFC 3711, section 3.1"), firstFrame);
    }
    if (meter != null) {
      meter.end(isOpaque());
    }
  }

  /** Called once every stream has ended, so that this one can be compared with the others. */
  public void finish() {
    measurement = meter == null ? measurement : meter.measurement();
    meter = null;
  }

  /** Takes the stream for SRTP, and withdraws what was held against its payloads and padding. */
  void markEncrypted() {
    if (keys == null) {
      keys = new SrtpKeys(source, context, false);
      violations.removeIf(RtpStream::isInCiphertext);
    }
  }

  private static boolean isInCiphertext(Violation violation) {
    String field = violation.field();
    // Steps are measured by the payloads, which an authentication tag makes longer.
    return field.equals("timestamp")
        || field.equals("padding")
        || field.equals("payload")
        || field.startsWith("payload.")
        || isInExtension(violation);
  }

  /** Several kinds of SRTP encrypt the elements of a header extension too, with other keys. */
  private static boolean isInExtension(Violation violation) {
    return violation.field().startsWith("extension.elements");
  }

  public SourceKey source() {
    return source;
  }

  public Flow flow() {
    return source.flow();
  }

  public long ssrc() {
    return source.ssrc();
  }

  public long firstFrame() {
    return firstFrame;
  }

  /** What the first packet travelled in, such as VXLAN or TCP; empty for plain UDP. */
  public String carrier() {
    return carrier;
  }

  /** The payload format that most of the stream has, if anything has told it. */
  public @Nullable FormatReport format() {
    return types.main().map(type -> type.report).orElse(null);
  }

  /** All of its known payload formats, in the order met. */
  public List<FormatReport> formats() {
    return types.encodings().stream().map(type -> Objects.requireNonNull(type.report)).toList();
  }

  /** That of the main format in Hz, or an estimate, or 0. */
  public int clockRate() {
    return types
        .main()
        .map(type -> type.clockRate)
        .filter(rate -> rate > 0)
        .orElse(reception.clockRate());
  }

  public boolean isEncrypted() {
    return keys != null;
  }

  public boolean isDecrypted() {
    return keys != null && keys.hasDecrypted();
  }

  /** Whether its payloads are ciphertext that no key opened, or look like that. */
  public boolean isOpaque() {
    return looksEncrypted || (isEncrypted() && !isDecrypted());
  }

  public List<Integer> payloadTypes() {
    return types.numbers();
  }

  public Reception reception() {
    return reception;
  }

  /** The size of its packets as sent, with their RTP headers. */
  public long bytes() {
    return bytes;
  }

  public long cutPackets() {
    return cutPackets;
  }

  public double seconds() {
    return ((double) latestNanos - (double) earliestNanos) / 1e9;
  }

  public ViolationLog violations() {
    return violations;
  }

  public StreamEvents events() {
    return events;
  }

  public Measurement measurement() {
    return measurement;
  }
}
