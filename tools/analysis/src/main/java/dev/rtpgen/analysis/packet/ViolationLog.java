package dev.rtpgen.analysis.packet;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.Violation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Violations, grouped: those that differ only in their numbers are one entry with a count. */
public final class ViolationLog {
  private static final int GROUP_BYTES = 512;

  /** The first violation of its kind, and how many there were. */
  public static final class Group {
    public final Violation first;
    public final long firstFrame;
    public long count;

    private Group(Violation first, long firstFrame) {
      this.first = first;
      this.firstFrame = firstFrame;
    }
  }

  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final MemoryBudget budget;

  public ViolationLog(MemoryBudget budget) {
    this.budget = budget;
  }

  public void addAll(List<Violation> violations, long frame) {
    for (int i = 0; i < violations.size(); i++) {
      add(violations.get(i), frame);
    }
  }

  public void add(Violation violation, long frame) {
    Violation kept =
        groups.containsKey(kind(violation)) || budget.take(GROUP_BYTES)
            ? violation
            : overflow(violation.severity());
    groups.computeIfAbsent(kind(kept), unused -> new Group(kept, frame)).count++;
  }

  public boolean removeIf(Predicate<Violation> test) {
    return groups.values().removeIf(group -> test.test(group.first));
  }

  public List<Group> groups() {
    return List.copyOf(groups.values());
  }

  public boolean hasErrors() {
    return groups.values().stream().anyMatch(group -> group.first.isError());
  }

  private static Violation overflow(Severity severity) {
    return new Violation(severity, "", 0, "other violations", "");
  }

  private static String kind(Violation violation) {
    String text = violation.field() + '\n' + violation.message();
    StringBuilder kind = new StringBuilder(violation.spec()).append(violation.severity());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '-' && (c < '0' || c > '9')) {
        kind.append(c);
      }
    }
    return kind.toString();
  }
}
