package dev.rtpgen.core;

import dev.rtpgen.core.spi.Member;
import dev.rtpgen.core.spi.Selector;
import dev.rtpgen.core.spi.Union;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The members of one union under one set of settings, indexed for the packet path. */
final class MemberTable<T> {
  /** Nearly every selector is a byte or less, so those values get a direct look-up. */
  private static final int INDEXED_VALUES = 256;

  private final Class<T> union;
  private final List<Member<? extends T>> members = new ArrayList<>();
  private final Criterion[][] criteria;
  private final int[] everyMember;
  private final int[][] candidates = new int[INDEXED_VALUES][];
  private final int indexedSelector;

  private static final class Criterion {
    final int selector;
    final long[] ranges;

    Criterion(int selector, long[] ranges) {
      this.selector = selector;
      this.ranges = ranges;
    }

    boolean accepts(long value) {
      for (int i = 0; i < ranges.length; i += 2) {
        if (value >= ranges[i] && value <= ranges[i + 1]) {
          return true;
        }
      }
      return false;
    }
  }

  @SuppressWarnings("unchecked") // A member that names this union has a value type that extends it.
  MemberTable(Union<T> union, List<Member<?>> known, Settings settings) {
    this.union = union.type();
    for (Member<?> member : known) {
      if (member.union() == union.type()) {
        members.add((Member<? extends T>) member);
      }
    }
    MemberChecks.check(members, settings, Set.of());
    criteria =
        members.stream()
            .map(member -> criteria(union, member, settings))
            .toArray(Criterion[][]::new);
    everyMember = IntStream.range(0, criteria.length).toArray();
    indexedSelector =
        criteria.length == 0 || criteria[0].length == 0 ? -1 : criteria[0][0].selector;
    Arrays.setAll(candidates, this::membersThatAllow);
  }

  private static Criterion[] criteria(Union<?> union, Member<?> member, Settings settings) {
    List<Criterion> criteria = new ArrayList<>();
    for (Selector selector : member.selectors()) {
      int position = union.selectors().indexOf(selector.name());
      if (position < 0) {
        throw new IllegalArgumentException(
            member.type().getName()
                + " was built for a version of "
                + union.type().getName()
                + " that had a field "
                + selector.name());
      }
      criteria.add(new Criterion(position, selector.ranges(settings)));
    }
    return criteria.toArray(Criterion[]::new);
  }

  private int[] membersThatAllow(int value) {
    int[] found = new int[criteria.length];
    int count = 0;
    for (int member : everyMember) {
      boolean allowed = true;
      for (Criterion criterion : criteria[member]) {
        allowed &= criterion.selector != indexedSelector || criterion.accepts(value);
      }
      if (allowed) {
        found[count++] = member;
      }
    }
    return Arrays.copyOf(found, count);
  }

  int size() {
    return criteria.length;
  }

  Member<? extends T> member(int index) {
    return members.get(index);
  }

  /** The member that claims the view's bytes, or -1. */
  int find(UnionView<?, ?> view) {
    long key = indexedSelector < 0 ? -1 : view.selector(indexedSelector);
    for (int member : key >= 0 && key < INDEXED_VALUES ? candidates[(int) key] : everyMember) {
      if (claims(member, view)) {
        return member;
      }
    }
    return -1;
  }

  private boolean claims(int member, UnionView<?, ?> view) {
    for (Criterion criterion : criteria[member]) {
      if (!criterion.accepts(view.selector(criterion.selector))) {
        return false;
      }
    }
    return true;
  }

  int indexOf(T value) {
    for (int i = 0; i < criteria.length; i++) {
      if (members.get(i).type() == value.getClass()) {
        return i;
      }
    }
    throw new EncodeException(
        "",
        value.getClass().getName()
            + " is not a known member of "
            + union.getSimpleName()
            + "; if its jar registers no services, use Settings.withMembers");
  }
}
