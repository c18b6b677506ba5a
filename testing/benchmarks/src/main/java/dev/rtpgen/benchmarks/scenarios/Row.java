package dev.rtpgen.benchmarks.scenarios;

import java.util.Locale;

/** A line of the table. Figures carry their units. */
public record Row(
    String work, String ours, String peerName, String peer, String result, String verdict) {
  /** The table's first two lines. */
  public static final String HEADING =
      "| Work | rtpgen | Peer | Its figure | Result | Target |\n"
          + "| --- | --- | --- | --- | --- | --- |";

  /** A target, and whether it holds. */
  public static String verdict(String target, boolean met) {
    return target + (met ? ": met" : ": **missed**");
  }

  /** Formats figures alike in every locale. */
  public static String text(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  @Override
  public String toString() {
    return "| " + String.join(" | ", work, ours, peerName, peer, result, verdict) + " |";
  }
}
