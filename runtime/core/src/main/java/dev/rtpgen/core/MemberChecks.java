package dev.rtpgen.core;

import dev.rtpgen.core.spi.Member;
import dev.rtpgen.core.spi.Selector;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Refuses settings and jars that leave a union ambiguous. */
final class MemberChecks {
  private MemberChecks() {}

  static void check(List<? extends Member<?>> members, Settings settings, Set<String> mustExist) {
    Set<String> known = new TreeSet<>();
    for (Member<?> member : members) {
      for (Selector selector : member.selectors()) {
        String setting = selector.setting();
        if (setting != null) {
          known.add(setting);
          selector.checkFits(settings);
        }
      }
    }
    for (String name : mustExist) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException("no schema has a setting " + name + "; known: " + known);
      }
    }
    for (int i = 0; i < members.size(); i++) {
      for (int j = 0; j < i; j++) {
        refuseOverlap(members.get(j), members.get(i), settings);
      }
    }
  }

  private static void refuseOverlap(Member<?> one, Member<?> other, Settings settings) {
    if (one.union() != other.union()) {
      return;
    }
    StringJoiner shared = new StringJoiner(", ").setEmptyValue("the same bytes");
    for (Selector mine : one.selectors()) {
      for (Selector theirs : other.selectors()) {
        if (mine.name().equals(theirs.name())) {
          OptionalLong common = firstInBoth(mine.ranges(settings), theirs.ranges(settings));
          if (common.isEmpty()) {
            return;
          }
          shared.add(mine.name() + " " + common.getAsLong());
        }
      }
    }
    throw new IllegalArgumentException(
        one.type().getName() + " and " + other.type().getName() + " both claim " + shared);
  }

  private static OptionalLong firstInBoth(long[] one, long[] other) {
    for (int i = 0; i < one.length; i += 2) {
      for (int j = 0; j < other.length; j += 2) {
        long low = Math.max(one[i], other[j]);
        if (low <= Math.min(one[i + 1], other[j + 1])) {
          return OptionalLong.of(low);
        }
      }
    }
    return OptionalLong.empty();
  }
}
