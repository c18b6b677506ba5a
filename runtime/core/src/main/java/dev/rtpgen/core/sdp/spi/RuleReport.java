package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.Severity;
import dev.rtpgen.core.sdp.SdpViolation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects the violations of a format's rules, and gives each its line, parameter and value. */
public final class RuleReport {
  private final int line;
  private final Function<String, String> quote;
  private final List<SdpViolation> violations;

  /** The function gives a parameter with its value, as it stands in SDP. */
  RuleReport(int line, Function<String, String> quote, List<SdpViolation> violations) {
    this.line = line;
    this.quote = quote;
    this.violations = violations;
  }

  /** Adds an error about the parameters of these names. */
  public void error(String message, String spec, String... parameters) {
    add(Severity.ERROR, message, spec, parameters);
  }

  /** Adds a warning about the parameters of these names. */
  public void warning(String message, String spec, String... parameters) {
    add(Severity.WARNING, message, spec, parameters);
  }

  private void add(Severity severity, String message, String spec, String[] parameters) {
    // A message that names its parameter is trusted to give the value too.
    boolean named = Arrays.stream(parameters).anyMatch(message::contains);
    String values =
        Arrays.stream(parameters).map(quote).distinct().collect(Collectors.joining(", "));
    String text = named || values.isEmpty() ? message : values + ": " + message;
    String subject = parameters.length == 0 ? "" : parameters[0];
    SdpViolation violation = new SdpViolation(severity, line, subject, text, spec);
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

  /** For rules: a list's size, or 0 if it is absent. */
  public static int count(@Nullable List<?> list) {
    return list == null ? 0 : list.size();
  }
}
