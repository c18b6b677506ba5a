package dev.rtpgen.benchmarks;

import dev.rtpgen.benchmarks.scenarios.Row;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One row of the table.
 *
 * @param ours a benchmark method, as {@code Class.method} and then {@code :memory} if it takes one
 * @param target at most this many times the peer's time; or if {@code faster}, at least this many
 *     times faster
 */
public record Comparison(
    String work, String ours, String peerName, String peer, double target, boolean faster) {
  /** For a row that only gives its figures. */
  private static final double NO_TARGET = 0;

  private static final String BY_HAND = "hand-written";

  /** The comparisons with hand-written code, and with the peers that are on the class path. */
  static List<Comparison> all() {
    List<Comparison> rows = new ArrayList<>();
    Map<String, String> formats = new LinkedHashMap<>();
    formats.put("Rtp", "RTP");
    formats.put("Tetra", "TETRA");
    formats.put("Voip", "VoIP metrics");
    formats.put("Decodability", "`Decodability`");
    for (String work : List.of("decode", "encode")) {
      formats.forEach(
          (prefix, name) -> {
            String label = (work.equals("decode") ? "View: " : "Writer: ") + name;
            rows.add(byHand(label + ", array", prefix + "Benchmark." + work, ":array", 1.15));
            rows.add(byHand(label + ", direct", prefix + "Benchmark." + work, ":direct", 1.15));
          });
    }
    for (String prefix : List.of("Rtp", "Tetra", "Voip")) {
      for (String memory : List.of("array", "direct")) {
        rows.add(
            byHand(
                "In place: " + formats.get(prefix) + ", " + memory,
                prefix + "Benchmark.edit",
                ":" + memory,
                1.1));
      }
    }
    rows.add(byHand("Walk SR + SDES + XR", "CompoundBenchmark.walk", "", NO_TARGET));
    rows.add(byHand("Validate SR + SDES + XR", "CompoundBenchmark.validate", "", 1.3));
    rows.add(byHand("Validate two TETRA blocks", "TetraValidationBenchmark.validate", "", 1.3));
    rows.add(byHand("Validate RTP", "ValidationBenchmark.rtp", "", 1.3));
    rows.add(byHand("Record: RTP", "RecordBenchmark.decode", "", 1.25));
    rows.add(byHand("Split apt-X into six channels", "AptxBenchmark.split", "", 1.15));
    for (String work : List.of("Packetize", "Depacketize")) {
      String method = "FramesBenchmark." + work.toLowerCase(Locale.ROOT);
      rows.add(
          new Comparison(
              work + " H.264", method + "Generated", "plain copy", method + "Copy", 1.5, false));
    }
    for (String variant : List.of("cm192", "cm1200", "gcm192", "gcm1200")) {
      rows.add(
          new Comparison(
              "SRTP protect and unprotect, " + variant,
              "SrtpBenchmark.library:" + variant,
              "the JDK's cipher calls",
              "SrtpBenchmark.bareCalls:" + variant,
              1.2,
              false));
    }
    rows.add(against("View: RTP", "RtpBenchmark", "Kaitai Struct", "KaitaiBenchmark.rtp", 8));
    rows.add(against("View: TETRA", "TetraBenchmark", "Kaitai Struct", "KaitaiBenchmark.tetra", 8));
    rows.add(
        against(
            "View: VoIP metrics", "VoipBenchmark", "Kaitai Struct", "KaitaiBenchmark.voip", 3.5));
    rows.add(against("View: RTP", "RtpBenchmark", "JBBP", "JbbpBenchmark.rtp", NO_TARGET));
    rows.add(against("View: TETRA", "TetraBenchmark", "JBBP", "JbbpBenchmark.tetra", NO_TARGET));
    rows.add(
        against("View: VoIP metrics", "VoipBenchmark", "JBBP", "JbbpBenchmark.voip", NO_TARGET));
    rows.add(against("View: RTP", "RtpBenchmark", "pkts", "PktsBenchmark.rtp", 4));
    rows.add(
        new Comparison(
            "Read an SDP, fmtp typed",
            "SdpBenchmark.generated",
            "jain-sip",
            "SdpBenchmark.jainSip",
            3,
            true));
    return rows;
  }

  private static Comparison byHand(String work, String method, String memory, double target) {
    return new Comparison(
        work, method + "Generated" + memory, BY_HAND, method + "ByHand" + memory, target, false);
  }

  private static Comparison against(
      String work, String ours, String peerName, String peer, double target) {
    return new Comparison(work, ours + ".decodeGenerated:array", peerName, peer, target, true);
  }

  /** The row. Against hand-written code, but for records, it is a miss to allocate. */
  Row row(Score mine, Score theirs) {
    double ratio = faster ? theirs.nanos() / mine.nanos() : mine.nanos() / theirs.nanos();
    boolean allocates = theirs.bytes() < 0.5 && mine.bytes() >= 0.5;
    boolean met = faster ? ratio >= target : ratio <= target && !allocates;
    return new Row(
        work,
        mine.toString(),
        peerName,
        theirs.toString(),
        Row.text(faster ? "%.1f times faster" : "%.2f times", ratio),
        target == NO_TARGET
            ? "none"
            : Row.verdict(Double.toString(target).replaceFirst("\\.0$", ""), met));
  }
}
