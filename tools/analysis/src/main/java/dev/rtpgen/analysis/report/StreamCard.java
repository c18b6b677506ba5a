package dev.rtpgen.analysis.report;

import static dev.rtpgen.analysis.print.Numbers.format;

import dev.rtpgen.analysis.packet.ViolationLog;
import dev.rtpgen.analysis.print.Addresses;
import dev.rtpgen.analysis.print.FormatOutput;
import dev.rtpgen.analysis.stream.Measurement;
import dev.rtpgen.analysis.stream.RtpStream;
import dev.rtpgen.analysis.stream.TransportStream;
import dev.rtpgen.analysis.stream.Verdict;
import dev.rtpgen.core.sdp.FormatReport;
import dev.rtpgen.monitor.internal.ts.TsIndicator;
import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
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
    List<ViolationLog.Group> violations) {
  record Figure(String name, String value, String unit) {}

  static StreamCard of(RtpStream stream, @Nullable String cname) {
    FormatReport format = stream.format();
    List<String> notes = new ArrayList<>();
    notes.add(format("%s 0x%08x", stream.isEncrypted() ? "SRTP" : "SSRC", stream.ssrc()));
    if (cname != null) {
      notes.add("CNAME " + cname);
    }
    String session = stream.measurement().sessionName();
    if (session != null && !session.isBlank() && !session.equals("-")) {
      notes.add("session " + session);
    }
    if (format != null) {
      notes.addAll(FormatOutput.parameters(format));
    }
    ReceptionStatistics counts = stream.reception().counts();
    OptionalDouble jitter = stream.reception().maxJitterMillis();
    List<Figure> figures = new ArrayList<>();
    figures.add(number("Packets", counts.packets()));
    figures.add(number("Missing", counts.missing()));
    figures.add(number("Duplicates", counts.duplicates()));
    figures.add(number("Reordered", counts.reordered()));
    jitter.ifPresent(most -> figures.add(new Figure("Peak jitter", format("%.2f", most), "ms")));
    addPace(figures, stream.bytes(), stream.seconds());
    return new StreamCard(
        format == null
            ? "Payload type " + stream.payloadTypes()[0]
            : FormatOutput.encoding(format.format()),
        Addresses.text(stream.flow()),
        notes,
        Verdict.of(stream),
        figures,
        "Lost packets",
        stream.measurement(),
        stream.violations().groups());
  }

  static StreamCard of(TransportStream stream) {
    Measurement measured = stream.measurement();
    List<Figure> figures = new ArrayList<>();
    figures.add(number("TS packets", stream.analyser.total().packets()));
    figures.add(number("PIDs", stream.analyser.pids().size()));
    figures.add(number("Continuity errors", stream.analyser.total().of(TsIndicator.CONTINUITY)));
    addPace(figures, stream.bytes, stream.seconds());
    return new StreamCard(
        "MPEG-TS",
        stream.flow == null ? "file" : Addresses.text(stream.flow),
        List.of("no RTP"),
        Verdict.of(measured),
        figures,
        "Continuity errors",
        measured,
        List.of());
  }

  private static Figure number(String name, long value) {
    return new Figure(name, format("%,d", value), "");
  }

  private static void addPace(List<Figure> figures, long bytes, double seconds) {
    if (seconds >= TextReport.SECONDS_FOR_A_RATE) {
      figures.add(
          new Figure("Bit rate", format("%,.0f", (double) bytes / 125 / seconds), "kbit/s"));
    }
    figures.add(new Figure("Duration", format("%,.2f", seconds), "s"));
  }
}
