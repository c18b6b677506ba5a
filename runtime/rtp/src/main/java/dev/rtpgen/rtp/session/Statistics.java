package dev.rtpgen.rtp.session;

import dev.rtpgen.rtp.ReceptionReport;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A session's figures at one moment. Immutable. */
public final class Statistics {
  final long[] counters;
  final long[] fates;
  final Map<String, Long> formatCounts = new LinkedHashMap<>();
  double jitterMillis;
  double maxJitterMillis;
  int members;
  @Nullable Duration roundTrip;
  @Nullable ReceptionReport peerReport;

  Statistics(long[] counters, long[] fates) {
    this.counters = counters.clone();
    this.fates = fates.clone();
  }

  /** A count since the session was opened. */
  public long count(Counter counter) {
    return counters[index(counter)];
  }

  /** How many packets met that fate. */
  public long count(Fate fate) {
    return fates[index(fate)];
  }

  @SuppressWarnings("EnumOrdinal") // Only ever an index of an array in memory.
  static int index(Enum<?> constant) {
    return constant.ordinal();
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
    Map<Object, Long> all = new LinkedHashMap<>();
    Arrays.stream(Counter.values()).forEach(counter -> all.put(counter, count(counter)));
    Arrays.stream(Fate.values()).forEach(fate -> all.put(fate, count(fate)));
    all.putAll(formatCounts);
    all.values().removeIf(count -> count == 0);
    return all.toString();
  }
}
