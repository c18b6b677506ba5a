package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.SdpViolation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the violations of a format's rules, and gives each its line, parameter and value. */
public final class RuleReport {
  /** Each rule over a list asks for its positions, and most lists are short. */
  private static final int[][] SHORT_LISTS = {{}, {0}, {0, 1}, {0, 1, 2}, {0, 1, 2, 3}};

  private final int line;
  private final Function<String, String> quote;
  private final List<SdpViolation> violations;

  /** The function gives a parameter with its value, as it stands in SDP, or nothing. */
  RuleReport(int line, Function<String, String> quote, List<SdpViolation> violations) {
    this.line = line;
    this.quote = quote;
    this.violations = violations;
  }

  /** Adds a broken rule, after the names and values of the parameters that it is about. */
  public void add(Severity severity, String message, String spec, String... parameters) {
    String values =
        Arrays.stream(parameters)
            .map(quote)
            .filter(text -> !text.isEmpty())
            .distinct()
            .collect(Collectors.joining(", "));
    String subject = parameters.length == 0 ? "" : parameters[0];
    addAsIs(severity, values.isEmpty() ? message : values + ": " + message, spec, subject);
  }

  /** Adds a broken rule whose message already names its parameter and a value. */
  public void addAsIs(Severity severity, String message, String spec, String parameter) {
    SdpViolation violation = new SdpViolation(severity, line, parameter, message, spec);
    if (!violations.contains(violation)) {
      violations.add(violation);
    }
  }

  /** For rules: an element, or null beyond the list's ends. */
  public static <E> @Nullable E element(@Nullable List<E> list, long index) {
    return list == null || index < 0 || index >= list.size() ? null : list.get((int) index);
  }

  /** For rules: a field of a record that may be absent. */
  public static <R, T> @Nullable T field(@Nullable R record, Function<R, @Nullable T> getter) {
    return record == null ? null : getter.apply(record);
  }

  /** For rules: a number, or 0 if it is absent. */
  public static long number(@Nullable Number value) {
    return value == null ? 0 : value.longValue();
  }

  /** For rules: an enum's position from 1, or 0 if it is absent. */
  @SuppressWarnings("EnumOrdinal") // The schema's order is the meaning.
  public static long number(@Nullable Enum<?> value) {
    return value == null ? 0 : value.ordinal() + 1L;
  }

  /** For rules: the positions of a list, in an array that must not be changed. */
  public static int[] positions(List<?> list) {
    int count = list.size();
    return count < SHORT_LISTS.length ? SHORT_LISTS[count] : IntStream.range(0, count).toArray();
  }

  /** For rules: whether a test holds at any position below the count. */
  public static boolean any(int count, IntPredicate test) {
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        return true;
      }
    }
    return false;
  }

  /** For rules: whether a test holds at every position below the count. */
  public static boolean all(int count, IntPredicate test) {
    for (int i = 0; i < count; i++) {
      if (!test.test(i)) {
        return false;
      }
    }
    return true;
  }

  /** For rules: one of the options, or 0 beyond them. */
  public static long select(long index, long... options) {
    return index >= 0 && index < options.length ? options[(int) index] : 0;
  }

  /** For rules: a list's size, or 0 if it is absent. */
  public static int count(@Nullable List<?> list) {
    return list == null ? 0 : list.size();
  }
}
