package dev.rtpgen.cli.stream;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.Statistics;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A session's figures, in words for one direction, and as JSON. */
enum Summary {
  SENT,
  RECEIVED;

  String opening(MediaStream stream, InetSocketAddress place) {
    String format = stream.payload().description().rtpmap();
    return (this == SENT ? "sending " + format + " to " : "listening for " + format + " on ")
        + Values.Address.text(place);
  }

  /** Short enough for one line of a terminal, so a link's has little of what is sent. */
  static String status(List<Summary> directions, Statistics counted) {
    return directions.size() == 1
        ? directions.get(0).line(counted)
        : counted.count(Counter.PACKETS_SENT) + " sent; " + RECEIVED.line(counted);
  }

  private String line(Statistics counted) {
    StringJoiner line = new StringJoiner(", ");
    if (this == SENT) {
      line.add(Words.count(counted.count(Counter.PACKETS_SENT), "packet"));
      counted
          .peerReport()
          .map(ReceptionReport::cumulativeLost)
          .ifPresent(
              lost ->
                  line.add("peer lost " + lost + share(lost, counted.count(Counter.PACKETS_SENT))));
      counted.roundTrip().ifPresent(trip -> line.add("round trip " + millis(trip.toNanos() / 1e6)));
    } else {
      line.add(Words.count(counted.count(Counter.PACKETS_RECEIVED), "packet"));
      long missing = counted.count(Counter.MISSING);
      long expected = counted.count(Counter.PACKETS_RECEIVED) + counted.count(Counter.LOST);
      line.add(missing + " missing" + share(missing, expected));
      long before = counted.count(Counter.LOST_BEFORE_REPAIR);
      long after = counted.count(Counter.LOST_AFTER_REPAIR);
      if (before != after) {
        line.add("repair " + before + " -> " + after + " lost");
      }
      line.add(counted.count(Fate.LATE) + " late");
      add(line, ignored(counted), "ignored");
      line.add("jitter " + millis(counted.jitterMillis()));
    }
    return line.toString();
  }

  /** From the counts, since the fraction in a report has only 8 bits. */
  private static String share(long part, long whole) {
    return part > 0 && whole >= part ? " (" + Numbers.percent((double) part / whole) + ")" : "";
  }

  private static long ignored(Statistics counted) {
    return counted.count(Counter.GARBAGE)
        + counted.count(Counter.SRTP_REJECTED)
        + counted.count(Counter.SRTP_REPLAYED)
        + counted.count(Counter.EXCLUDED)
        + counted.count(Counter.UNSUPPORTED_FORMAT)
        + Stream.of(
                Fate.STRAY,
                Fate.UNVALIDATED,
                Fate.OTHER_SOURCE,
                Fate.COLLISION,
                Fate.FOREIGN_TYPE,
                Fate.BAD_PAYLOAD)
            .mapToLong(counted::count)
            .sum();
  }

  /**
   * A link has one set of the format's counts, which goes {@code withFormat} under one direction.
   */
  String closing(Statistics counted, boolean withFormat) {
    StringJoiner text = new StringJoiner("\n  ");
    text.add((this == SENT ? "sent " : "received ") + line(counted));
    StringJoiner stream = new StringJoiner(", ");
    add(
        stream,
        counted.count(this == SENT ? Counter.BYTES_SENT : Counter.BYTES_RECEIVED),
        "payload byte",
        "");
    if (this == SENT) {
      add(stream, counted.count(Counter.FRAMES_SENT), "frame", "");
      add(stream, counted.count(Counter.SILENCES_SENT), "silence", "");
      add(stream, counted.count(Counter.SEND_ERRORS), "refused by the network");
      add(stream, counted.count(Counter.REPAIR_PACKETS_SENT), "packet", " in the repair stream");
    } else {
      addReceived(stream, counted);
    }
    StringJoiner format = new StringJoiner(", ");
    if (withFormat) {
      add(stream, counted.count(Counter.INVALID_PAYLOADS), "invalid payload", "");
      counted.formatCounts().forEach((name, count) -> add(format, count, label(name, count)));
    }
    addLine(text, "", stream);
    addLine(text, "", format);
    addLine(
        text,
        this == SENT ? "on request: " : "ignored: ",
        this == SENT ? impaired(counted) : reasonsIgnored(counted));
    return text.toString();
  }

  private static void addReceived(StringJoiner stream, Statistics counted) {
    add(stream, counted.count(Fate.DUPLICATE), "duplicate", "");
    add(stream, counted.count(Counter.REORDERED), "reordered");
    add(stream, counted.count(Fate.RECOVERED), "recovered");
    add(stream, counted.count(Counter.REPAIR_PACKETS_RECEIVED), "packet", " in the repair stream");
    add(stream, counted.count(Counter.REPAIR_DROPPED), "unusable repair", "");
    add(
        stream,
        counted.count(Counter.GAPS),
        "gap",
        " of "
            + Words.count(counted.count(Counter.GAP_BYTES), "byte")
            + (counted.count(Counter.GAPS) == 1 ? "" : " in all"));
    add(stream, counted.count(Counter.RESTARTS), "restart", "");
    add(stream, counted.count(Counter.FRAMES_RECEIVED), "frame", "");
    add(
        stream,
        counted.count(Counter.FRAMES_DAMAGED) + counted.count(Counter.FRAMES_DROPPED),
        "damaged frame",
        "");
    add(stream, counted.count(Counter.FRAMES_SKIPPED), "frame", " skipped until a key frame");
    add(stream, counted.count(Counter.STREAM_STOPS), "stop", "");
    add(stream, counted.count(Counter.FORMAT_SWITCHES), "change", " of format");
    add(stream, counted.count(Counter.PLAYOUT_CORRECTIONS), "correction", " of the delay");
  }

  private static StringJoiner impaired(Statistics counted) {
    StringJoiner faults = new StringJoiner(", ");
    add(faults, counted.count(Counter.IMPAIRED_DROPS), "dropped");
    add(faults, counted.count(Counter.IMPAIRED_DUPLICATES), "duplicated");
    add(faults, counted.count(Counter.IMPAIRED_REORDERS), "reordered");
    add(faults, counted.count(Counter.IMPAIRED_DELAYS), "delayed");
    return faults;
  }

  private static StringJoiner reasonsIgnored(Statistics counted) {
    StringJoiner reasons = new StringJoiner(", ");
    add(reasons, counted.count(Counter.GARBAGE), "not RTP");
    add(reasons, counted.count(Counter.SRTP_REJECTED), "forged or wrongly keyed");
    add(reasons, counted.count(Counter.SRTP_REPLAYED), "replayed");
    add(reasons, counted.count(Counter.EXCLUDED), "excluded by a=source-filter");
    add(
        reasons,
        counted.count(Counter.UNSUPPORTED_FORMAT),
        "in a format that the sink cannot take");
    add(reasons, counted.count(Fate.FOREIGN_TYPE), "of a foreign payload type");
    add(reasons, counted.count(Fate.BAD_PAYLOAD), "not whole units");
    add(reasons, counted.count(Fate.UNVALIDATED), "of unvalidated sources");
    add(reasons, counted.count(Fate.OTHER_SOURCE), "of other sources");
    add(reasons, counted.count(Fate.COLLISION), "with another's SSRC");
    add(reasons, counted.count(Fate.STRAY), "far from the sequence");
    return reasons;
  }

  private static void add(StringJoiner text, long count, String what) {
    if (count != 0) {
      text.add(count + " " + what);
    }
  }

  private static void add(StringJoiner text, long count, String noun, String rest) {
    if (count != 0) {
      text.add(Words.count(count, noun) + rest);
    }
  }

  /** A format names its counts as JSON keys, with nouns in the plural: {@code blocks}. */
  private static String label(String name, long count) {
    String words = name.replace('_', ' ');
    return count == 1 ? words.replaceFirst("(?<![su])s$", "") : words;
  }

  private static void addLine(StringJoiner text, String label, StringJoiner items) {
    if (items.length() > 0) {
      text.add(label + items);
    }
  }

  private static String millis(double millis) {
    return String.format(Locale.ROOT, "%.1f ms", millis);
  }

  /** The fields of the object, for both directions. */
  static void writeJson(JsonGenerator json, Statistics counted) throws IOException {
    for (Counter counter : Counter.values()) {
      json.writeNumberField(counter.name().toLowerCase(Locale.ROOT), counted.count(counter));
    }
    json.writeObjectFieldStart("fates");
    for (Fate fate : Fate.values()) {
      json.writeNumberField(fate.name().toLowerCase(Locale.ROOT), counted.count(fate));
    }
    json.writeEndObject();
    json.writeObjectFieldStart("format");
    for (Map.Entry<String, Long> count : counted.formatCounts().entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
    json.writeNumberField("jitter_ms", counted.jitterMillis());
    json.writeNumberField("max_jitter_ms", counted.maxJitterMillis());
    json.writeObjectField(
        "round_trip_ms", counted.roundTrip().map(t -> t.toNanos() / 1e6).orElse(null));
  }
}
