package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.internal.stats.ReceptionStatistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bounded table of participants (RFC 3550 section 6.2.1). */
final class Members {
  static final int LIMIT = 1024;
  static final long LINGER = 2 * Times.SECOND;

  private static final List<Counter> TOTALS =
      List.of(Counter.PACKETS_RECEIVED, Counter.LOST, Counter.MISSING, Counter.REORDERED);

  // A list, since a map would box the SSRC of every packet.
  private final List<Member> all = new ArrayList<>();
  private final long[] retired = new long[TOTALS.size()];
  private @Nullable Member lastFound;

  @Nullable Member find(long ssrc) {
    if (lastFound != null && lastFound.ssrc == ssrc) {
      return lastFound;
    }
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).ssrc == ssrc) {
        lastFound = all.get(i);
        return lastFound;
      }
    }
    return null;
  }

  boolean isFull() {
    return all.size() >= LIMIT;
  }

  /** Adds a member, if need be in place of the one that has been quiet for longest. */
  Member add(long ssrc, long now) {
    if (isFull()) {
      all.stream()
          .filter(member -> !member.hasSink)
          .min(Comparator.comparingLong(member -> member.heardAt))
          .ifPresent(this::remove);
    }
    Member member = new Member(ssrc, now);
    all.add(member);
    return member;
  }

  private void remove(Member member) {
    all.remove(member);
    lastFound = null;
    addTotals(member, retired);
  }

  /** Forgets who has left or timed out. The one with the sink stays, to keep its timeline. */
  void expire(long now, long timeout) {
    for (Member member : List.copyOf(all)) {
      if (now - member.heardAt > timeout && !member.left) {
        member.left = true;
        member.leftAt = member.heardAt;
      }
      if (member.left && now - member.leftAt > LINGER && !member.hasSink) {
        remove(member);
      }
    }
  }

  int count() {
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      count += all.get(i).isValid() ? 1 : 0;
    }
    return count;
  }

  int sendersSince(long time) {
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      Member member = all.get(i);
      count += member.isValid() && member.rtpAddress != null && member.rtpAt >= time ? 1 : 0;
    }
    return count;
  }

  /** The sources that are due a report block, the one with the sink first. */
  List<Member> unreported(int atMost) {
    return all.stream()
        .filter(member -> member.unreported)
        .sorted(Comparator.comparing(member -> !member.hasSink))
        .limit(atMost)
        .toList();
  }

  @Nullable Member withSink() {
    return all.stream().filter(member -> member.hasSink).findFirst().orElse(null);
  }

  void describe(Statistics into) {
    long[] totals = retired.clone();
    all.forEach(member -> addTotals(member, totals));
    for (int i = 0; i < totals.length; i++) {
      into.counters[Statistics.index(TOTALS.get(i))] = totals[i];
    }
    into.members = count();
    Member playing = withSink();
    if (playing != null) {
      into.jitterMillis = playing.statistics.jitterMillis();
      into.maxJitterMillis = playing.statistics.maxJitterMillis();
    }
  }

  private static void addTotals(Member member, long[] totals) {
    if (member.hadSink) {
      ReceptionStatistics counted = member.statistics;
      long[] own = {counted.packets(), counted.lost(), counted.missing(), counted.reordered()};
      for (int i = 0; i < totals.length; i++) {
        totals[i] += own[i];
      }
    }
  }
}
