package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.MemoryBudget;
import dev.rtpgen.analysis.packet.SourceKey;
import dev.rtpgen.analysis.packet.StreamPacket;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.capture.Flow;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.rtp.internal.stats.Arrival;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one SSRC's RTP packets on one flow. */
public final class RtpStream {
  private final SourceKey source;
  private final long firstFrame;
  private final Reception reception = new Reception();
  private final ViolationLog violations;
  private final BitSet payloadTypes = new BitSet();
  private Measurement measurement = Measurement.NONE;
  private StreamAnalyser[] analysers = {};
  private @Nullable FormatReport format;
  private boolean encrypted;
  private long bytes;
  private long cutPackets;
  private long earliestNanos = Long.MAX_VALUE;
  private long latestNanos = Long.MIN_VALUE;

  RtpStream(SourceKey source, long firstFrame, MemoryBudget budget) {
    this.source = source;
    this.firstFrame = firstFrame;
    this.violations = new ViolationLog(budget);
  }

  void analyseWith(List<StreamAnalyser> analysers) {
    this.analysers = analysers.toArray(new StreamAnalyser[0]);
  }

  /** Takes a packet and the violations of its header. Returns all that were held against it. */
  public List<Violation> accept(StreamPacket packet, List<Violation> ofHeader) {
    Datagram datagram = packet.datagram();
    Arrival arrival = reception.update(packet);
    payloadTypes.set(packet.header().payloadType());
    bytes += datagram.originalSize();
    cutPackets += datagram.isCut() ? 1 : 0;
    earliestNanos = Math.min(earliestNanos, datagram.timeNanos());
    latestNanos = Math.max(latestNanos, datagram.timeNanos());

    List<Violation> found = ofHeader;
    for (StreamAnalyser analyser : analysers) {
      List<Violation> more = analyser.packet(packet, arrival);
      if (!more.isEmpty()) {
        found = Stream.concat(found.stream(), more.stream()).toList();
      }
    }
    if (found.isEmpty()) {
      return found;
    } else if (encrypted) {
      found = found.stream().filter(violation -> !isInCiphertext(violation)).toList();
    }
    violations.addAll(found, datagram.frame());
    return found;
  }

  public void end() {
    for (StreamAnalyser analyser : analysers) {
      analyser.end();
    }
  }

  public void finish() {
    for (StreamAnalyser analyser : analysers) {
      analyser.finish();
    }
    analysers = new StreamAnalyser[0];
  }

  /** Takes the stream for SRTP, and withdraws what was held against its payloads and padding. */
  void markEncrypted() {
    encrypted = true;
    violations.removeIf(RtpStream::isInCiphertext);
  }

  private static boolean isInCiphertext(Violation violation) {
    String field = violation.field();
    // Several kinds of SRTP encrypt the elements of a header extension too.
    // Steps are measured by the payloads, which an authentication tag makes longer.
    return field.equals("timestamp")
        || field.equals("padding")
        || field.equals("payload")
        || field.startsWith("payload.")
        || field.startsWith("extension.elements");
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

  /** The name of the payload format, if anything has told it. */
  public @Nullable String encoding() {
    return format == null ? null : format.format().encoding();
  }

  /** The payload format, if anything has told it. */
  public @Nullable FormatReport format() {
    return format;
  }

  public void format(FormatReport format) {
    this.format = format;
  }

  public boolean isEncrypted() {
    return encrypted;
  }

  public int[] payloadTypes() {
    return payloadTypes.stream().toArray();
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

  public Measurement measurement() {
    return measurement;
  }

  public void measurement(Measurement measurement) {
    this.measurement = measurement;
  }
}
