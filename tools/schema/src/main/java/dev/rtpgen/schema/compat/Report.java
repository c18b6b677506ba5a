package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Position;
import java.util.Set;

/** Takes the breaks of one kind that are found in one place. */
record Report(Set<Break> breaks, Break.Kind kind, Position position, String subject) {
  void add(String reason) {
    breaks.add(new Break(kind, position, subject, reason));
  }

  /** Adds a break if a property, as text, is not what it was. */
  void addIfChanged(String what, Object before, Object after) {
    if (!before.equals(after)) {
      addChange(what, before, after);
    }
  }

  void addChange(String what, Object before, Object after) {
    add(what + " changes from " + before + " to " + after);
  }

  /** The report for a part of the subject. */
  Report part(String name, Position place) {
    return new Report(breaks, kind, place, subject + "." + name);
  }

  Report at(Position place) {
    return new Report(breaks, kind, place, subject);
  }

  Report as(Break.Kind other) {
    return new Report(breaks, other, position, subject);
  }
}
