package dev.rtpgen.cli.stream;

import dev.rtpgen.analysis.print.Numbers;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.session.Counter;
import dev.rtpgen.rtp.session.Fate;
import dev.rtpgen.rtp.session.MediaStream;
import dev.rtpgen.rtp.session.Statistics;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A session's figures, in words, for one direction. */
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
    Items line = new Items(counted);
    if (this == SENT) {
      long sent = counted.count(Counter.PACKETS_SENT);
      line.add(Words.count(sent, "packet"));
      counted
          .peerReport()
          .map(ReceptionReport::cumulativeLost)
          .ifPresent(lost -> line.add("peer lost " + lost + share(lost, sent)));
      counted.roundTrip().ifPresent(trip -> line.add("round trip " + millis(trip.toNanos() / 1e6)));
      return line.toString();
    }
    long received = counted.count(Counter.PACKETS_RECEIVED);
    long missing = counted.count(Counter.MISSING);
    line.add(Words.count(received, "packet"));
    line.add(missing + " missing" + share(missing, received + counted.count(Counter.LOST)));
    long before = counted.count(Counter.LOST_BEFORE_REPAIR);
    long after = counted.count(Counter.LOST_AFTER_REPAIR);
    if (before != after) {
      line.add("repair " + before + " -> " + after + " lost");
    }
    line.add(counted.count(Fate.LATE) + " late");
    line.add(ignored(counted).total, "ignored");
    return line.add("jitter " + millis(counted.jitterMillis())).toString();
  }

  /** From the counts, since the fraction in a report has only 8 bits. */
  private static String share(long part, long whole) {
    return part > 0 && whole >= part ? " (" + Numbers.percent((double) part / whole) + ")" : "";
  }

  /** A link has one set of the format's counts, which is shown under one direction. */
  String closing(Statistics counted, boolean withFormat) {
    Items stream = this == SENT ? sent(counted) : received(counted);
    Items format = new Items(counted);
    if (withFormat) {
      stream.add(Counter.INVALID_PAYLOADS, "invalid payload(s)");
      counted.formatCounts().forEach((name, count) -> format.add(count, label(name)));
    }
    String lines = line(counted) + stream.asLine("") + format.asLine("");
    return this == SENT
        ? "sent " + lines + impaired(counted).asLine("on request: ")
        : "received " + lines + ignored(counted).asLine("ignored: ");
  }

  private static Items sent(Statistics counted) {
    return new Items(counted)
        .add(Counter.BYTES_SENT, "payload byte(s)")
        .add(Counter.FRAMES_SENT, "frame(s)")
        .add(Counter.SILENCES_SENT, "silence(s)")
        .add(Counter.SEND_ERRORS, "refused by the network")
        .add(Counter.REPAIR_PACKETS_SENT, "packet(s) in the repair stream");
  }

  private static Items received(Statistics counted) {
    String gapBytes = Words.count(counted.count(Counter.GAP_BYTES), "byte");
    long damaged = counted.count(Counter.FRAMES_DAMAGED) + counted.count(Counter.FRAMES_DROPPED);
    long gaps = counted.count(Counter.GAPS);
    return new Items(counted)
        .add(Counter.BYTES_RECEIVED, "payload byte(s)")
        .add(counted.count(Fate.DUPLICATE), "duplicate(s)")
        .add(Counter.REORDERED, "reordered")
        .add(counted.count(Fate.RECOVERED), "recovered")
        .add(Counter.REPAIR_PACKETS_RECEIVED, "packet(s) in the repair stream")
        .add(Counter.REPAIR_DROPPED, "unusable repair(s)")
        .add(gaps, "gap(s) of " + gapBytes + (gaps == 1 ? "" : " in all"))
        .add(Counter.RESTARTS, "restart(s)")
        .add(Counter.FRAMES_RECEIVED, "frame(s)")
        .add(damaged, "damaged frame(s)")
        .add(Counter.FRAMES_SKIPPED, "frame(s) skipped until a key frame")
        .add(Counter.STREAM_STOPS, "stop(s)")
        .add(Counter.FORMAT_SWITCHES, "change(s) of format")
        .add(Counter.PLAYOUT_CORRECTIONS, "correction(s) of the delay");
  }

  private static Items impaired(Statistics counted) {
    return new Items(counted)
        .add(Counter.IMPAIRED_DROPS, "dropped")
        .add(Counter.IMPAIRED_DUPLICATES, "duplicated")
        .add(Counter.IMPAIRED_REORDERS, "reordered")
        .add(Counter.IMPAIRED_DELAYS, "delayed");
  }

  private static Items ignored(Statistics counted) {
    return new Items(counted)
        .add(Counter.GARBAGE, "not RTP")
        .add(Counter.SRTP_REJECTED, "forged or wrongly keyed")
        .add(Counter.SRTP_REPLAYED, "replayed")
        .add(Counter.EXCLUDED, "excluded by a=source-filter")
        .add(Counter.UNSUPPORTED_FORMAT, "in a format that the sink cannot take")
        .add(counted.count(Fate.FOREIGN_TYPE), "of a foreign payload type")
        .add(counted.count(Fate.BAD_PAYLOAD), "not whole units")
        .add(counted.count(Fate.UNVALIDATED), "of unvalidated sources")
        .add(counted.count(Fate.OTHER_SOURCE), "of other sources")
        .add(counted.count(Fate.COLLISION), "with another's SSRC")
        .add(counted.count(Fate.STRAY), "far from the sequence");
  }

  /** A format names its counts as JSON keys, with nouns in the plural: {@code blocks}. */
  private static String label(String name) {
    return name.replace('_', ' ').replaceFirst("(?<![su])s$", "(s)");
  }

  private static String millis(double millis) {
    return String.format(Locale.ROOT, "%.1f ms", millis);
  }

  /** A list of counts in words, which leaves out the zeros. */
  private static final class Items {
    private final Statistics counted;
    private final StringJoiner text = new StringJoiner(", ");
    long total;

    Items(Statistics counted) {
      this.counted = counted;
    }

    Items add(String item) {
      text.add(item);
      return this;
    }

    Items add(Counter counter, String what) {
      return add(counted.count(counter), what);
    }

    Items add(long count, String what) {
      total += count;
      return count == 0 ? this : add(count + " " + what.replace("(s)", count == 1 ? "" : "s"));
    }

    String asLine(String label) {
      return text.length() == 0 ? "" : "\n  " + label + text;
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }
}
