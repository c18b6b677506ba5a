package dev.rtpgen.analysis;

import dev.rtpgen.analysis.headers.RtpStartView;
import dev.rtpgen.analysis.packet.Datagram;
import dev.rtpgen.analysis.packet.DatagramClassifier;
import dev.rtpgen.analysis.packet.SourceKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Holds datagrams that may be RTP until later ones bear them out, so that a stream is counted from
 * its first packet and other traffic never becomes one.
 */
final class StreamCandidates {
  private static final int MAX_SOURCES = 8192;
  private static final long MAX_BYTES = 8L << 20;
  private static final int OVERHEAD = 192;
  private static final int MAX_STEP = 100;
  private static final int COMPARED = 32;
  private static final int MOST_DOUBT = 8;

  // No clock of audio or video is outside these rates, with room for jitter.
  private static final double LOWEST_HERTZ = 2000;
  private static final double HIGHEST_HERTZ = 200_000;

  private static final long PICTURE_NANOS = 100_000_000;
  private static final int TELEPHONE_EVENT_SIZE = 4;

  /** What a header extension, padding and an SRTP tag may add to a payload. */
  private static final int SLACK_BYTES = 48;

  /** A datagram with the parts of its header that are compared. */
  private record Held(
      Datagram datagram,
      int sequence,
      long timestamp,
      int payloadType,
      int payloadSize,
      boolean resemblesDns) {
    boolean follows(Held other) {
      int step = Math.abs((short) (sequence - other.sequence));
      return step > 0
          && step <= (payloadType == other.payloadType ? MAX_STEP : 1)
          && !(resemblesDns && other.resemblesDns);
    }

    /** Whether timestamps and sizes speak for RTP (1), against it (-1), or neither (0). */
    int evidenceAfter(Held other) {
      long ticks = Math.abs((long) (int) (timestamp - other.timestamp));
      double seconds = Math.abs((double) datagram.timeNanos() - other.datagram.timeNanos()) / 1e9;
      int growth = datagram.originalSize() - other.datagram.originalSize();
      // BACnet and others have their length where RTP has its sequence number.
      if (growth == sequence - other.sequence || payloadSize < 0) {
        return -1;
      } else if (ticks == 0) {
        return 0;
      }
      // G.711 and G.722 have a byte for each tick.
      if (payloadType == 0 || payloadType == 8 || payloadType == 9) {
        if (ticks == other.payloadSize) {
          return 1;
        } else if (growth != 0 && Math.abs(other.payloadSize - ticks) > SLACK_BYTES) {
          return -1;
        }
      }
      boolean paced = ticks >= LOWEST_HERTZ * seconds && ticks <= HIGHEST_HERTZ * (seconds + 1);
      // A second counter is no clock.
      return !paced ? -1 : ticks == Math.abs((short) (sequence - other.sequence)) ? 0 : 1;
    }
  }

  private static final class Candidate {
    final List<Held> held = new ArrayList<>(2);
    int evidence;
    boolean inSequence;

    /** One picture or one key press has a single timestamp, so nothing more can speak for it. */
    boolean isOneBurst() {
      Held first = held.get(0);
      long nanos = held.get(held.size() - 1).datagram.timeNanos() - first.datagram.timeNanos();
      return inSequence
          && evidence == 0
          && held.stream().allMatch(each -> each.timestamp == first.timestamp)
          && (nanos <= PICTURE_NANOS
              || held.stream().allMatch(each -> each.payloadSize == TELEPHONE_EVENT_SIZE));
    }
  }

  private final Map<SourceKey, Candidate> candidates = new LinkedHashMap<>();
  private long bytes;

  /**
   * Holds a datagram, and answers whether it shows that its source sends RTP.
   *
   * @param expected whether signalling or RTCP speaks for a source, so that sequence numbers
   *     suffice
   */
  boolean add(
      SourceKey source, Datagram datagram, DatagramClassifier read, Predicate<SourceKey> expected) {
    while (candidates.size() >= MAX_SOURCES || bytes > MAX_BYTES) {
      take(candidates.keySet().iterator().next());
    }
    RtpStartView header = read.rtp;
    Held newest =
        new Held(
            datagram.copy(),
            header.sequenceNumber(),
            header.timestamp(),
            header.payloadType(),
            datagram.originalSize() - (int) header.leastSize(),
            read.resemblesDns(datagram));
    Candidate candidate = candidates.computeIfAbsent(source, unused -> new Candidate());
    List<Held> held = candidate.held;
    held.add(newest);
    bytes += datagram.size() + OVERHEAD;
    for (int i = held.size() - 2; i >= Math.max(0, held.size() - COMPARED); i--) {
      if (newest.follows(held.get(i))) {
        candidate.inSequence = true;
        candidate.evidence =
            Math.max(-MOST_DOUBT, candidate.evidence + newest.evidenceAfter(held.get(i)));
        return candidate.evidence > 0 || expected.test(source);
      }
    }
    return false;
  }

  /** Removes what is held of a source, and gives it in the order of arrival. */
  List<Datagram> take(SourceKey source) {
    List<Datagram> taken =
        Objects.requireNonNull(candidates.remove(source)).held.stream()
            .map(Held::datagram)
            .toList();
    taken.forEach(one -> bytes -= one.size() + OVERHEAD);
    return taken;
  }

  /** At the end of a capture, the sources that are RTP after all. */
  List<SourceKey> leftOver(Predicate<SourceKey> expected) {
    List<SourceKey> sources = new ArrayList<>();
    candidates.forEach(
        (source, candidate) -> {
          // These payload types are more likely RTCP (RFC 5761, section 4).
          int type = candidate.held.get(0).payloadType;
          if (candidate.isOneBurst() || ((type < 64 || type > 95) && expected.test(source))) {
            sources.add(source);
          }
        });
    return sources;
  }
}
