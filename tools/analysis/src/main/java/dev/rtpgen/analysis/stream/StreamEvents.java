package dev.rtpgen.analysis.stream;

import dev.rtpgen.analysis.packet.MemoryBudget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A stream's events. All are counted, and as many are kept as memory allows. */
public final class StreamEvents {
  private static final int EVENT_BYTES = 192;

  private final List<Event> events = new ArrayList<>(0);
  private final Map<Event.Type, DoubleSummaryStatistics> lengths = new EnumMap<>(Event.Type.class);
  private final MemoryBudget budget;

  StreamEvents(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Returns the event's place in the log, or -1. */
  public int add(Event event) {
    lengths
        .computeIfAbsent(event.type(), unused -> new DoubleSummaryStatistics())
        .accept(event.millis());
    return budget.take(EVENT_BYTES) && events.add(event) ? events.size() - 1 : -1;
  }

  /** For an event that later packets tell more of. */
  void lengthen(int place, double millis) {
    if (place >= 0 && millis > events.get(place).millis()) {
      Event old = events.get(place);
      events.set(place, new Event(old.type(), old.frame(), old.timeNanos(), millis, old.detail()));
    }
  }

  /** In the order of the capture. */
  public List<Event> all() {
    return Collections.unmodifiableList(events);
  }

  public long count(Event.Type type) {
    return lengths.containsKey(type) ? lengths.get(type).getCount() : 0;
  }

  double longestMillis(Event.Type type) {
    return lengths.containsKey(type) ? lengths.get(type).getMax() : 0;
  }
}
