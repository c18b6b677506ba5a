package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.CompactValue;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.MeasurementText;
import dev.rtpgen.analysis.stream.Reception;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The output for people. Every line is made safe, since a capture's text is a stranger's. */
public final class TextReport implements Report {
  static final double SECONDS_FOR_A_RATE = 0.1;

  private final PrintWriter out;
  private final Decoders decoders;
  private boolean listedPackets;

  public TextReport(PrintWriter out, Decoders decoders) {
    this.out = out;
    this.decoders = decoders;
  }

  @Override
  public void packet(PacketListing.Entry packet) {
    listedPackets = true;
    line(
        "frame %d  %s  %s  %s, %d bytes%s%s",
        packet.frame(),
        Instant.ofEpochSecond(0, packet.timeNanos()),
        Addresses.text(packet.flow()),
        packet.type(),
        packet.size(),
        packet.encrypted() ? ", encrypted" : "",
        packet.cut() ? ", cut short" : "");
    if (packet.value() instanceof Value.Fields fields) {
      if (fields.fields().get("packets") instanceof Value.Items parts) {
        parts.items().forEach(part -> value("  ", part));
      } else {
        value("  ", fields);
      }
    }
    if (packet.body() instanceof Value.Fields body) {
      value("  body ", body);
    }
    packet.violations().forEach(violation -> line("  %s", violation));
  }

  @Override
  public void summary(Findings findings) {
    if (listedPackets) {
      out.println();
    }
    findings.streams().forEach(this::stream);
    findings.bareStreams().forEach(this::bareStream);
    findings.senders().forEach(this::sender);
    line("%s", totals(findings));
  }

  static String totals(Findings findings) {
    List<TransportStream> bare = findings.bareStreams();
    if (!bare.isEmpty() && bare.get(0).flow == null) {
      return "a transport stream file of " + count(findings.frames(), "packet");
    }
    return format(
        "%s: %s, %s%s, %s",
        count(findings.frames(), "frame"),
        count(findings.streams().size(), "RTP stream"),
        bare.isEmpty() ? "" : count(bare.size(), "transport stream") + " without RTP, ",
        count(findings.senders().size(), "RTCP sender"),
        count(findings.otherDatagrams(), "other UDP datagram"));
  }

  private void bareStream(TransportStream stream) {
    line("MPEG-TS  %s", stream.flow == null ? "file" : Addresses.text(stream.flow));
    line(
        "  %s%.2f s%s",
        stream.flow == null ? "" : count(stream.datagrams, "datagram") + ", ",
        stream.seconds(),
        rate(stream.bytes, stream.seconds()));
    measured(stream.measurement());
    out.println();
  }

  private static String rate(long bytes, double seconds) {
    return seconds >= SECONDS_FOR_A_RATE
        ? format(", %.1f kbit/s", (double) bytes * 8 / 1000 / seconds)
        : "";
  }

  private void measured(Measurement measured) {
    MeasurementText.lines(measured).forEach(text -> line("  measured: %s", text));
    MeasurementText.pids(measured).forEach(text -> line("    %s", text));
  }

  private void stream(RtpStream stream) {
    String protocol = stream.isEncrypted() ? "SRTP" : "RTP";
    line("%s 0x%08x  %s", protocol, stream.ssrc(), Addresses.text(stream.flow()));
    FormatReport format = stream.format();
    if (format != null) {
      List<String> parts = new ArrayList<>(List.of(FormatOutput.encoding(format.format())));
      parts.addAll(FormatOutput.parameters(format));
      line("  %s", String.join(", ", parts));
    }
    int[] types = stream.payloadTypes();
    line(
        "  payload type%s %s, %.2f s%s",
        types.length == 1 ? "" : "s",
        Arrays.stream(types).mapToObj(Integer::toString).collect(Collectors.joining(" and ")),
        stream.seconds(),
        rate(stream.bytes(), stream.seconds()));
    Reception reception = stream.reception();
    ReceptionStatistics counts = reception.counts();
    line(
        "  %s, %d lost%s, %s, %d reordered%s%s",
        count(counts.packets(), "packet"),
        counts.lost(),
        counts.lost() > 0
            ? format(" (%.1f%%)", 100.0 * (double) counts.lost() / (double) counts.expected())
            : "",
        count(counts.duplicates(), "duplicate"),
        counts.reordered(),
        counts.restarts() > 0 ? ", " + count(counts.restarts(), "restart") : "",
        stream.cutPackets() > 0 ? ", " + stream.cutPackets() + " cut by the snap length" : "");
    reception
        .maxJitterMillis()
        .ifPresentOrElse(
            jitter ->
                line(
                    "  jitter up to %.3f ms, at %d Hz%s",
                    jitter,
                    reception.clockRate(),
                    reception.isClockEstimated() ? " (estimated)" : ""),
            () -> line("  jitter unknown, for want of a clock rate"));
    measured(stream.measurement());
    violations(stream.violations());
    out.println();
  }

  private void sender(RtcpSender sender) {
    String protocol = sender.isEncrypted() ? "SRTCP" : "RTCP";
    line("%s 0x%08x  %s", protocol, sender.ssrc(), Addresses.text(sender.flow()));
    String types =
        sender.packetTypes().entrySet().stream()
            .map(type -> type.getValue() + " " + type.getKey())
            .collect(Collectors.joining(", "));
    line("  %s%s", count(sender.datagrams(), "datagram"), types.isEmpty() ? "" : ": " + types);
    String cname = sender.cname();
    if (cname != null) {
      line("  CNAME %s", cname);
    }
    for (RtcpSender.Blocks blocks : sender.xrBlocks()) {
      line(
          "  XR type %d: %s, last in frame %d",
          blocks.blockType, count(blocks.count, "block"), blocks.latestFrame);
      blocks.latest.forEach(block -> value("    ", decoders.xrBlock(block)));
    }
    violations(sender.violations());
    out.println();
  }

  private void violations(ViolationLog log) {
    for (ViolationLog.Group group : log.groups()) {
      Violation first = group.first;
      line(
          "  %s%s: %s%s",
          first.isError() ? "error" : "warning",
          first.field().isEmpty() ? "" : " in " + first.field(),
          first.message(),
          first.spec().isEmpty() ? "" : " (" + first.spec() + ")");
      line("    %s, first in frame %d", count(group.count, "time"), group.firstFrame);
    }
  }

  private void value(String prefix, Value value) {
    CompactValue.lines(prefix, value).forEach(text -> line("%s", text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void line(String pattern, Object... arguments) {
    out.println(TerminalText.safe(format(pattern, arguments)));
  }
}
