package dev.rtpgen.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts what a reader had to leave out, so that each kind is one warning. */
final class Omissions {
  private final Map<Integer, Long> unknownLinkTypes = new TreeMap<>();
  private long cutHeaders;
  private long badHeaders;
  private long incomplete;
  private long crowdedOut;

  void unknownLinkType(int linkType) {
    unknownLinkTypes.merge(linkType, 1L, Long::sum);
  }

  void unreadable(Frame frame) {
    if (frame.size < frame.originalSize) {
      cutHeaders++;
    } else {
      badHeaders++;
    }
  }

  void incomplete() {
    incomplete++;
  }

  void crowdedOut() {
    crowdedOut++;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    unknownLinkTypes.forEach(
        (type, count) -> add(warnings, count, "frame", "link type " + type + " is not supported"));
    add(warnings, cutHeaders, "frame", "the snap length cut the link, IP, UDP or TCP header");
    add(warnings, badHeaders, "frame", "the link, IP, UDP or TCP header is malformed");
    add(warnings, incomplete, "fragmented packet", "a fragment is missing");
    add(
        warnings,
        crowdedOut,
        "fragmented packet",
        "the limit of " + CaptureReader.MAX_PENDING_PACKETS + " unfinished packets was reached");
    return warnings;
  }

  private static void add(List<String> warnings, long count, String noun, String reason) {
    if (count > 0) {
      warnings.add("skipped " + count + " " + noun + (count == 1 ? ": " : "s: ") + reason);
    }
  }
}
