package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.stream.Event;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.Reception;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.core.sdp.FormatReport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page says of a stream, whether it is RTP or not. All of it is plain text. */
record StreamCard(
    String title,
    String route,
    List<String> notes,
    Verdict verdict,
    List<Figure> figures,
    String lossName,
    Measurement measured,
    List<Event> events,
    List<ViolationLog.Group> violations) {
  record Figure(String name, String value, String unit) {}

  static StreamCard of(RtpStream stream, @Nullable String cname) {
    FormatReport format = stream.format();
    List<String> notes = new ArrayList<>();
    notes.add(
        format("%s 0x%08x", stream.isEncrypted() ? "SRTP" : "SSRC", stream.ssrc())
            + TextReport.remarks(stream));
    if (cname != null) {
      notes.add("CNAME " + cname);
    }
    String session = stream.measurement().sessionName();
    if (session != null && !session.isBlank() && !session.equals("-")) {
      notes.add("session " + session);
    }
    if (format != null) {
      TextReport.statedParameters(format).forEach(notes::add);
    }
    TextReport.otherFormats(stream)
        .forEach(other -> notes.add("also " + FormatOutput.encoding(other.format())));
    Reception reception = stream.reception();
    List<Figure> figures = new ArrayList<>();
    figures.add(number("Packets", reception.counts().packets()));
    figures.add(number("Missing", reception.counts().missing()));
    figures.add(number("Duplicates", reception.counts().duplicates()));
    figures.add(number("Reordered", reception.counts().reordered()));
    add(figures, "Peak jitter", "%,.2f", reception.maxJitterMillis(), "ms");
    add(figures, "Longest gap", "%,.0f", reception.maxGapMillis(), "ms");
    add(figures, "Estimated MOS", "%.1f", stream.measurement().mos(), "");
    addPace(figures, stream.bytes(), stream.seconds());
    return new StreamCard(
        format == null
            ? "Payload type " + stream.payloadTypes().get(0)
            : FormatOutput.encoding(format.format()),
        Addresses.text(stream.flow()),
        notes,
        Verdict.of(stream),
        figures,
        "Lost packets",
        stream.measurement(),
        stream.events().all(),
        stream.violations().groups());
  }

  static StreamCard of(TransportStream stream) {
    List<Figure> figures = new ArrayList<>();
    figures.add(number("TS packets", stream.analyser.total().packets()));
    figures.add(number("PIDs", stream.analyser.pids().size()));
    figures.add(number("Continuity errors", stream.analyser.continuityErrors()));
    add(figures, "Longest gap", "%,.0f", stream.maxGapMillis(), "ms");
    addPace(figures, stream.bytes, stream.seconds());
    return new StreamCard(
        "MPEG-TS",
        stream.flow == null ? "file" : Addresses.text(stream.flow),
        List.of("no RTP"),
        Verdict.of(stream),
        figures,
        "Continuity errors",
        stream.measurement(),
        stream.events.all(),
        List.of());
  }

  private static Figure number(String name, long value) {
    return new Figure(name, format("%,d", value), "");
  }

  private static void add(
      List<Figure> figures, String name, String pattern, double value, String unit) {
    if (!Double.isNaN(value)) {
      figures.add(new Figure(name, format(pattern, value), unit));
    }
  }

  private static void addPace(List<Figure> figures, long bytes, double seconds) {
    if (seconds >= TextReport.SECONDS_FOR_A_RATE) {
      add(figures, "Bit rate", "%,.0f", (double) bytes / 125 / seconds, "kbit/s");
    }
    add(figures, "Duration", "%,.2f", seconds, "s");
  }
}
