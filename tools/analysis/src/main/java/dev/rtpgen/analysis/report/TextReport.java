package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;
import static dev.rtpgen.dsl.diagnostic.Words.count;

import dev.rtpgen.analysis.Findings;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.Decoders;
import dev.rtpgen.analysis.packet.HeaderExtensions;
import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.CompactValue;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.analysis.stream.Event;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.MeasurementText;
import dev.rtpgen.analysis.stream.Reception;
import dev.rtpgen.analysis.stream.RtcpSender;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.StreamEvents;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.dsl.model.Value;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The output for people. Every line is made safe, since a capture's text is a stranger's. */
public final class TextReport implements CaptureReport {
  static final double SECONDS_FOR_A_RATE = 0.1;

  // Without --all, so many streams have their details, and so many more a line each.
  private static final int DETAILED = 10;
  private static final int LISTED = 20;

  /** Without --all, the most lines of one kind under a stream. */
  private static final int LINES = 8;

  private final PrintWriter out;
  private final Decoders decoders;
  private final boolean all;
  private boolean listedPackets;
  private long startNanos;

  /** With {@code all}, a long report is not shortened. */
  public TextReport(PrintWriter out, Decoders decoders, boolean all) {
    this.all = all;
    this.out = out;
    this.decoders = decoders;
  }

  @Override
  public void packet(PacketListing.Entry packet) {
    Datagram datagram = packet.datagram();
    listedPackets = true;
    line(
        "frame %d  %s  %s  %s, %d bytes%s%s",
        datagram.frame(),
        Instant.ofEpochSecond(0, datagram.timeNanos()),
        Addresses.text(datagram.flow()),
        packet.type(),
        datagram.originalSize(),
        packet.encrypted() ? ", encrypted" : "",
        datagram.isCut() ? ", cut short" : "");
    if (packet.value() instanceof Value.Fields fields) {
      if (fields.fields().get("packets") instanceof Value.Items parts) {
        parts.items().forEach(part -> value("  ", part));
      } else {
        value("  ", fields);
      }
    }
    packet.extensions().forEach(this::extension);
    if (packet.body() instanceof Value.Fields body) {
      value("  body ", body);
    }
    packet.violations().forEach(violation -> line("  %s", violation));
  }

  private void extension(HeaderExtensions.Element element) {
    for (String text : CompactValue.lines("  extension " + element.id() + " ", element.value())) {
      for (Map.Entry<String, String> field : element.units().entrySet()) {
        // A unit such as -dBov gives its sign to the number.
        String sign = field.getValue().startsWith("-") ? "-" : "";
        String unit = Matcher.quoteReplacement(field.getValue().substring(sign.length()));
        text = text.replaceFirst("( " + field.getKey() + "=)(\\d+)", "$1" + sign + "$2 " + unit);
      }
      line("%s", text);
    }
  }

  @Override
  public void summary(Findings findings) {
    if (listedPackets) {
      out.println();
    }
    startNanos = findings.startNanos();
    List<Entry> streams = new ArrayList<>();
    findings
        .streams()
        .forEach(rtp -> streams.add(new Entry(title(rtp), Verdict.of(rtp), () -> stream(rtp))));
    findings
        .transportStreams()
        .forEach(ts -> streams.add(new Entry(title(ts), Verdict.of(ts), () -> stream(ts))));
    streams(streams);
    List<RtcpSender> senders = new ArrayList<>(findings.senders());
    if (senders.size() > DETAILED) {
      senders.sort(
          Comparator.comparing((RtcpSender each) -> !each.violations().hasErrors())
              .thenComparing(each -> each.violations().groups().isEmpty()));
    }
    some(senders, DETAILED, "", "more RTCP sender", this::sender);
    line("%s", totals(findings));
    if (!isFile(findings) && findings.frames() > 0) {
      line("%s", frameKinds(findings));
    }
  }

  private record Entry(String title, Verdict verdict, Runnable details) {}

  private void streams(List<Entry> streams) {
    if (streams.size() > DETAILED) {
      streams.sort(Comparator.comparing(Entry::verdict, Verdict.WORST_FIRST));
      line(
          "%s, the worst first: %s",
          count(streams.size(), "stream"), grades(streams.stream().map(Entry::verdict)));
      out.println();
    }
    int detailed = all ? streams.size() : Math.min(DETAILED, streams.size());
    streams.subList(0, detailed).forEach(entry -> entry.details.run());
    if (detailed < streams.size()) {
      some(
          streams.subList(detailed, streams.size()),
          LISTED,
          "",
          "more stream",
          entry -> line("%s  %s: %s", entry.title, entry.verdict.grade(), entry.verdict.reasons()));
      out.println();
    }
  }

  /** Prints the first items, and says how many are left out. */
  private <T> void some(List<T> items, int most, String indent, String noun, Consumer<T> print) {
    items.stream().limit(all ? items.size() : most).forEach(print);
    if (!all && items.size() > most) {
      line("%sand %s; --all shows everything", indent, count(items.size() - most, noun));
    }
  }

  /** Such as {@code 2 bad, 48 good}. */
  static String grades(Stream<Verdict> worstFirst) {
    return counts(
        worstFirst.collect(
            Collectors.groupingBy(Verdict::grade, LinkedHashMap::new, Collectors.counting())));
  }

  static String frameKinds(Findings findings) {
    return "frames by content: " + counts(findings.frameKinds());
  }

  private static String counts(Map<?, Long> counts) {
    return counts.entrySet().stream()
        .map(each -> each.getValue() + " " + each.getKey())
        .collect(Collectors.joining(", "));
  }

  private static boolean isFile(Findings findings) {
    return findings.transportStreams().stream().anyMatch(stream -> stream.flow == null);
  }

  static String totals(Findings findings) {
    List<TransportStream> bare = findings.transportStreams();
    if (isFile(findings)) {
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

  private static String title(TransportStream stream) {
    return "MPEG-TS  " + (stream.flow == null ? "file" : Addresses.text(stream.flow));
  }

  private static String title(RtpStream stream) {
    return format(
        "%s 0x%08x  %s%s",
        stream.isEncrypted() ? "SRTP" : "RTP",
        stream.ssrc(),
        Addresses.text(stream.flow()),
        remarks(stream));
  }

  public static String remarks(RtpStream stream) {
    return (stream.carrier().isEmpty() ? "" : ", in " + stream.carrier())
        + (stream.isDecrypted() ? ", decrypted" : "");
  }

  static Stream<FormatReport> otherFormats(RtpStream stream) {
    return stream.formats().stream().filter(each -> !each.equals(stream.format()));
  }

  private void stream(TransportStream stream) {
    line("%s", title(stream));
    line(
        "  %s%.2f s%s",
        stream.flow == null ? "" : count(stream.datagrams, "datagram") + ", ",
        stream.seconds(),
        rate(stream.bytes, stream.seconds()));
    verdict(Verdict.of(stream), stream.events);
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
    line("%s", title(stream));
    FormatReport main = stream.format();
    if (main != null) {
      line("  %s", text(main));
      otherFormats(stream).forEach(other -> line("  also %s", text(other)));
    }
    List<Integer> types = stream.payloadTypes();
    line(
        "  payload type%s %s, %.2f s%s",
        types.size() == 1 ? "" : "s",
        types.stream().map(String::valueOf).collect(Collectors.joining(" and ")),
        stream.seconds(),
        rate(stream.bytes(), stream.seconds()));
    Reception reception = stream.reception();
    ReceptionStatistics counts = reception.counts();
    // By RFC 3550 each duplicate makes up for a lost packet, which would hide the loss.
    line(
        "  %s, %d %s%s, %s, %d reordered%s%s",
        count(counts.packets(), "packet"),
        counts.missing(),
        counts.duplicates() > 0 ? "missing" : "lost",
        counts.missing() > 0 ? " (" + Numbers.percent(reception.missingShare()) + ")" : "",
        count(counts.duplicates(), "duplicate")
            + (reception.isDoubled() ? " (the capture saw every packet twice)" : ""),
        counts.reordered(),
        counts.restarts() > 0 ? ", " + count(counts.restarts(), "restart") : "",
        stream.cutPackets() > 0 ? ", " + stream.cutPackets() + " cut by the snap length" : "");
    if (stream.clockRate() > 0) {
      line(
          "  jitter up to %.3f ms, at %d Hz%s",
          reception.maxJitterMillis(),
          stream.clockRate(),
          reception.isClockEstimated() ? " (estimated)" : "");
    } else {
      line("  jitter unknown without a clock rate, which --sdp FILE can give");
    }
    double mos = stream.measurement().mos();
    line(
        "  longest gap between packets %s%s",
        Numbers.duration(reception.maxGapMillis()),
        Double.isNaN(mos) ? "" : format(", estimated MOS %.1f", mos));
    verdict(Verdict.of(stream), stream.events());
    measured(stream.measurement());
    violations(stream.violations());
    out.println();
  }

  private static String text(FormatReport format) {
    return Stream.concat(
            Stream.of(FormatOutput.encoding(format.format())), statedParameters(format))
        .collect(Collectors.joining(", "));
  }

  /** Those that the SDP states, without the defaults of all the others. */
  static Stream<String> statedParameters(FormatReport format) {
    String fmtp = format.format().fmtp().toLowerCase(Locale.ROOT);
    boolean keyless = !fmtp.isEmpty() && !fmtp.contains("=");
    return FormatOutput.parameters(format).stream()
        .filter(each -> keyless || fmtp.contains(each.split("=", 2)[0].toLowerCase(Locale.ROOT)));
  }

  private void verdict(Verdict verdict, StreamEvents log) {
    line("  verdict: %s, %s", verdict.grade(), verdict.reasons());
    List<Event> shown = weightiest(log.all(), all ? Integer.MAX_VALUE : 2 * LINES);
    shown.forEach(event -> line("    %s", text(event, startNanos)));
    if (shown.size() < log.all().size()) {
      line(
          "    and %s; --all shows everything",
          count(log.all().size() - shown.size(), "lesser event"));
    }
  }

  /** The most serious and longest events, in the order of the capture. */
  static List<Event> weightiest(List<Event> events, int most) {
    return events.stream()
        .sorted(
            Comparator.comparing(Event::type)
                .thenComparingDouble(
                    event -> event.type() == Event.Type.KEY_PRESS ? 0 : -event.millis()))
        .limit(most)
        .sorted(Comparator.comparingLong(Event::frame))
        .toList();
  }

  public static String text(Event event, long startNanos) {
    return format(
        "at %.3f s, frame %d: %s",
        (event.timeNanos() - startNanos) / 1e9, event.frame(), text(event));
  }

  public static String text(Event event) {
    String length = Numbers.duration(event.millis());
    return switch (event.type()) {
      case OUTAGE, STALL -> event.type().words() + " of " + length + ", " + event.detail();
      case KEY_PRESS -> "key press " + event.detail() + ", for " + length;
      case TIMESTAMP_JUMP, CODEC_CHANGE -> event.type().words() + " " + event.detail();
    };
  }

  /** What the sender's last reports say. */
  public static List<String> reports(RtcpSender sender) {
    List<String> lines = new ArrayList<>();
    RtcpSender.Sent sent = sender.sent();
    if (sent != null) {
      lines.add(
          format(
              "reports %s and %s sent",
              count(sent.packets(), "packet"), count(sent.bytes(), "byte")));
    }
    sender
        .reportedLoss()
        .forEach(
            (ssrc, lost) ->
                lines.add(format("reports %s of 0x%08x lost", count(lost, "packet"), ssrc)));
    return lines;
  }

  private void sender(RtcpSender sender) {
    String protocol = sender.isEncrypted() ? "SRTCP" : "RTCP";
    line("%s 0x%08x  %s", protocol, sender.ssrc(), Addresses.text(sender.flow()));
    String types = counts(sender.packetTypes());
    line("  %s%s", count(sender.datagrams(), "datagram"), types.isEmpty() ? "" : ": " + types);
    String cname = sender.cname();
    if (cname != null) {
      line("  CNAME %s", cname);
    }
    some(reports(sender), LINES, "  ", "more report", text -> line("  %s", text));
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
    List<ViolationLog.Group> errorsFirst =
        log.groups().stream()
            .sorted(Comparator.comparing(group -> !group.first.isError()))
            .toList();
    some(errorsFirst, LINES, "  ", "more violation", this::violation);
  }

  private void violation(ViolationLog.Group group) {
    Violation first = group.first;
    line(
        "  %s%s: %s%s",
        first.isError() ? "error" : "warning",
        first.field().isEmpty() ? "" : " in " + first.field(),
        first.message(),
        first.spec().isEmpty() ? "" : " (" + first.spec() + ")");
    line("    %s, first in frame %d", count(group.count, "time"), group.firstFrame);
  }

  private void value(String prefix, Value value) {
    CompactValue.lines(prefix, value).forEach(text -> line("%s", text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void line(String pattern, Object... arguments) {
    out.println(TerminalText.safe(format(pattern, arguments)));
  }
}
