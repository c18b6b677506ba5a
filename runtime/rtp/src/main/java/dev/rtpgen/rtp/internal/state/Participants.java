package dev.rtpgen.rtp.internal.state;

import dev.rtpgen.rtp.session.Counter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bounded table of participants (RFC 3550 section 6.2.1). */
public final class Participants {
  public static final int LIMIT = 1024;
  public static final long LINGER = 2 * RtpTime.SECOND;

  // A list, since a map would box the SSRC of every packet.
  private final List<Participant> all = new ArrayList<>();
  private final Map<Enum<?>, Long> retired = new HashMap<>();
  private @Nullable Participant lastFound;
  private @Nullable Participant withSink;

  public @Nullable Participant find(long ssrc) {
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

  public boolean isFull() {
    return all.size() >= LIMIT;
  }

  /** Adds a member, if need be in place of the one that has been quiet for longest. */
  public Participant add(long ssrc, long now) {
    if (isFull()) {
      all.stream()
          .filter(member -> !member.hasSink)
          .min(Comparator.comparingLong(member -> member.heardAt))
          .ifPresent(this::remove);
    }
    Participant member = new Participant(ssrc, now);
    all.add(member);
    return member;
  }

  private void remove(Participant member) {
    all.remove(member);
    lastFound = null;
    addTotals(member, retired);
  }

  /** Forgets who has left or timed out. The one with the sink stays, to keep its timeline. */
  public void expire(long now, long timeout) {
    for (Participant member : List.copyOf(all)) {
      if (now - member.heardAt > timeout && !member.left) {
        member.left = true;
        member.saidBye = false;
        member.leftAt = member.heardAt;
      }
      if (member.left && now - member.leftAt > LINGER && !member.hasSink) {
        remove(member);
      }
    }
  }

  public int count() {
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      count += all.get(i).isValid() ? 1 : 0;
    }
    return count;
  }

  public int sendersSince(long time) {
    int count = 0;
    for (int i = 0; i < all.size(); i++) {
      Participant member = all.get(i);
      count += member.isValid() && member.rtpAddress != null && member.rtpAt >= time ? 1 : 0;
    }
    return count;
  }

  /** The sources that are due a report block, the one with the sink first. */
  public List<Participant> unreported(int atMost) {
    return all.stream()
        .filter(member -> member.unreported)
        .sorted(Comparator.comparing(member -> !member.hasSink))
        .limit(atMost)
        .toList();
  }

  public @Nullable Participant withSink() {
    return withSink;
  }

  /** Whether it has the sink, or the sink is still free. */
  public boolean mayPlay(Participant member) {
    return withSink == null || withSink == member;
  }

  public void giveSinkTo(Participant member) {
    if (withSink != null) {
      withSink.hasSink = false;
    }
    withSink = member;
    member.hasSink = true;
    member.hadSink = true;
  }

  /** Adds the reception counts of all sources that have had the sink. */
  void addTotals(Map<Enum<?>, Long> totals) {
    retired.forEach((counter, count) -> totals.merge(counter, count, Long::sum));
    all.forEach(member -> addTotals(member, totals));
  }

  private static void addTotals(Participant member, Map<Enum<?>, Long> totals) {
    if (member.hadSink) {
      totals.merge(Counter.PACKETS_RECEIVED, member.statistics.packets(), Long::sum);
      totals.merge(Counter.LOST, member.statistics.lost(), Long::sum);
      totals.merge(Counter.MISSING, member.statistics.missing(), Long::sum);
      totals.merge(Counter.REORDERED, member.statistics.reordered(), Long::sum);
    }
  }
}
