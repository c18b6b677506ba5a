package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.ReceptionReport;
import dev.rtpgen.rtp.internal.rtcp.RtcpReader;
import dev.rtpgen.rtp.internal.state.Participant;
import dev.rtpgen.rtp.internal.state.Participants;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A session's figures at one moment. Immutable. */
public final class Statistics {
  private final Map<Enum<?>, Long> counts;
  private final Map<String, Long> formatCounts;
  private final double jitterMillis;
  private final double maxJitterMillis;
  private final int members;
  private final @Nullable Duration roundTrip;
  private final @Nullable ReceptionReport peerReport;

  Statistics(
      Map<Enum<?>, Long> counts,
      Map<String, Long> formatCounts,
      Participants members,
      RtcpReader rtcp) {
    Participant playing = members.withSink();
    this.counts = counts;
    this.formatCounts = new LinkedHashMap<>(formatCounts);
    this.members = members.count();
    jitterMillis = playing == null ? 0 : playing.statistics.jitterMillis();
    maxJitterMillis = playing == null ? 0 : playing.statistics.maxJitterMillis();
    roundTrip = rtcp.roundTrip;
    peerReport = rtcp.peerReport;
  }

  /** A count since the session was opened. */
  public long count(Counter counter) {
    return counts.getOrDefault(counter, 0L);
  }

  /** How many packets met that fate. */
  public long count(Fate fate) {
    return counts.getOrDefault(fate, 0L);
  }

  /** What the format's {@link UnitTracker} counted in the received stream, or else the sent one. */
  public Map<String, Long> formatCounts() {
    return new LinkedHashMap<>(formatCounts);
  }

  /** The interarrival jitter of the source that has the sink. */
  public double jitterMillis() {
    return jitterMillis;
  }

  /** The highest that it has been. */
  public double maxJitterMillis() {
    return maxJitterMillis;
  }

  /** The other participants that are known. */
  public int members() {
    return members;
  }

  /** From the latest report that answered one of this session's sender reports. */
  public Optional<Duration> roundTrip() {
    return Optional.ofNullable(roundTrip);
  }

  /** The latest report on what this session sends. */
  public Optional<ReceptionReport> peerReport() {
    return Optional.ofNullable(peerReport);
  }

  /** The counts that are not zero. */
  @Override
  public String toString() {
    Map<Object, Long> all = new LinkedHashMap<>(counts);
    all.putAll(formatCounts);
    all.values().removeIf(count -> count == 0);
    return all.toString();
  }
}
