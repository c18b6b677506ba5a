package dev.rtpgen.core.sdp.spi;

import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Numbers and ranges of them, such as {@code 0-15,66}, held as an ascending list. */
final class NumberSetSyntax extends Syntax<List<Integer>> {
  private static final int MAX_NUMBER = 65535;
  private static final Word DASH = new Word("-");
  private static final Word COMMA = new Word(",");

  private final Syntax<Integer> number;

  NumberSetSyntax(Syntax<Integer> number) {
    this.number = number;
  }

  @Override
  @Nullable List<Integer> read(Cursor cursor) {
    BitSet numbers = new BitSet();
    do {
      Integer low = number.read(cursor);
      Integer high = low != null && cursor.take(DASH) ? number.read(cursor) : low;
      if (low == null || high == null) {
        return null;
      } else if (low < 0 || high < low || high > MAX_NUMBER) {
        cursor.fail(low + "-" + high + " is not an ascending range within 0.." + MAX_NUMBER);
        return null;
      }
      numbers.set(low, high + 1);
    } while (cursor.take(COMMA));
    return numbers.stream().boxed().toList();
  }

  @Override
  void write(List<Integer> value, StringBuilder out) {
    List<Integer> numbers = plain(value);
    int first = 0;
    for (int i = 0; i < numbers.size(); i++) {
      if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
        out.append(first == 0 ? "" : ",").append(numbers.get(first));
        out.append(i == first ? "" : "-" + numbers.get(i));
        first = i + 1;
      }
    }
  }

  @Override
  List<Integer> plain(List<Integer> value) {
    return List.copyOf(new TreeSet<>(value));
  }

  @Override
  List<Integer> absent() {
    return List.of();
  }

  @Override
  @Nullable List<Integer> combine(Policy policy, List<Integer> offered, List<Integer> own) {
    return policy == Policy.INTERSECTION
        ? ListSyntax.shared(offered, own)
        : super.combine(policy, offered, own);
  }
}
