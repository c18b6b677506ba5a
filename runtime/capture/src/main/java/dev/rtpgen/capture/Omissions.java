package dev.rtpgen.capture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the frames that gave no packet, each once, and words one warning for each kind of loss.
 */
final class Omissions {
  private static final int MAX_KINDS = 64;

  private final Map<String, Long> frames = new LinkedHashMap<>();
  private final Map<String, Long> reasons = new LinkedHashMap<>();
  private long incomplete;
  private long crowdedOut;

  /** An 802.11 aggregate has several packets, and counts only if none of them is handed on. */
  private boolean counted;

  private @Nullable String countedAs;

  void beginFrame() {
    counted = false;
    countedAs = null;
  }

  /** The frame has given a packet. */
  void delivered() {
    counted = true;
    if (countedAs != null) {
      frames.computeIfPresent(countedAs, (kind, count) -> count == 1 ? null : count - 1);
      countedAs = null;
    }
  }

  /** A frame of a protocol that carries no media. */
  Layer other(String kind) {
    if (!counted) {
      countedAs = count(frames, kind, "other");
    }
    counted = true;
    return Layer.SKIPPED;
  }

  /** A frame that may hold media. */
  Layer unopened(String kind) {
    return withWarning(kind, "cannot open " + kind);
  }

  Layer unknownLinkType(int linkType) {
    return withWarning("link type " + linkType, "link type " + linkType + " is not supported");
  }

  Layer unreadable(Frame frame) {
    return frame.size < frame.originalSize
        ? withWarning("cut in a header", "the snap length cut the link, IP, UDP or TCP header")
        : withWarning("malformed", "the link, IP, UDP or TCP header is malformed");
  }

  private Layer withWarning(String kind, String reason) {
    count(reasons, reason, "cannot open their protocols");
    return other(kind);
  }

  private static String count(Map<String, Long> counts, String key, String pastTheLimit) {
    String kept = counts.size() < MAX_KINDS || counts.containsKey(key) ? key : pastTheLimit;
    counts.merge(kept, 1L, Long::sum);
    return kept;
  }

  void incomplete() {
    incomplete++;
  }

  void crowdedOut() {
    crowdedOut++;
  }

  Map<String, Long> frames() {
    return Collections.unmodifiableMap(new LinkedHashMap<>(frames));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    reasons.forEach((reason, count) -> add(warnings, count, "frame", reason));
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
