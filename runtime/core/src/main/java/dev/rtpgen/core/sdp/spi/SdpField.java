package dev.rtpgen.core.sdp.spi;

import dev.rtpgen.core.Severity;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A named value: an fmtp parameter, or a field of a group. Immutable.
 *
 * @param <R> the record that holds it
 * @param <T> its type
 */
public final class SdpField<R, T> extends Part<R> {
  final String name;
  final Syntax<T> syntax;
  private final Function<R, @Nullable T> getter;

  // Set only on a fresh copy, by the method that returns it.
  boolean required = true;
  @Nullable T defaultValue;
  @Nullable Policy policy;
  Severity severity = Severity.ERROR;
  String spec = "";
  boolean added;

  private SdpField(String name, Syntax<T> syntax, Function<R, @Nullable T> getter) {
    this.name = name;
    this.syntax = syntax;
    this.getter = getter;
  }

  /** A required value. */
  public static <R, T> SdpField<R, T> of(
      String name, Syntax<T> syntax, Function<R, @Nullable T> getter) {
    return new SdpField<>(name, syntax, getter);
  }

  private SdpField<R, T> with(Consumer<SdpField<R, T>> change) {
    SdpField<R, T> copy = new SdpField<>(name, syntax, getter);
    copy.required = required;
    copy.defaultValue = defaultValue;
    copy.policy = policy;
    copy.severity = severity;
    copy.spec = spec;
    copy.added = added;
    change.accept(copy);
    return copy;
  }

  /** A parameter that may be left out. */
  public SdpField<R, T> optional() {
    return with(copy -> copy.required = false);
  }

  /** A parameter that, if it is left out, has the value that the text spells. */
  public SdpField<R, T> orElse(String text) {
    return optional().with(copy -> copy.defaultValue = syntax.parse(text));
  }

  /** How it is answered. */
  public SdpField<R, T> answer(Policy policy) {
    return with(copy -> copy.policy = policy);
  }

  /** A parameter whose bad value is only a warning, and is kept among the unknown ones. */
  public SdpField<R, T> tolerant() {
    return with(copy -> copy.severity = Severity.WARNING);
  }

  /** A parameter that programs from before its declaration may still give as an unknown one. */
  public SdpField<R, T> added() {
    return with(copy -> copy.added = true);
  }

  /** Where it is specified. */
  public SdpField<R, T> spec(String spec) {
    return with(copy -> copy.spec = spec);
  }

  /** The value; null if there is none, which for a list is when it is empty. */
  @Nullable T get(R record) {
    T value = getter.apply(record);
    return value == null || value.equals(syntax.absent()) ? null : value;
  }

  @Nullable T whenLeftOut() {
    return defaultValue == null ? syntax.absent() : defaultValue;
  }

  void addPlain(R record, Map<String, Object> map) {
    T value = get(record);
    if (value != null) {
      map.put(name, syntax.plain(value));
    }
  }

  /**
   * Puts the answer's value, and returns whether there is one.
   *
   * @param local null for an answerer that takes whatever is offered
   */
  boolean answer(Policy inherited, R offer, @Nullable R local, FieldValues answer) {
    Policy chosen = policy == null ? inherited : policy;
    T offered = get(offer);
    T own = local == null ? null : get(local);
    T value;
    if (chosen == Policy.OWN) {
      value = (own == null && required) ? offered : own;
    } else if (chosen == Policy.OFFERED || chosen == Policy.ACCEPTED || own == null) {
      value = offered;
    } else {
      // An offer without the parameter sets no limit, but it is not the same as one with it.
      T unopposed = chosen == Policy.SAME ? null : own;
      value = offered == null ? unopposed : syntax.combine(chosen, offered, own);
      if (value == null) {
        return false;
      }
    }
    answer.put(name, value == null ? whenLeftOut() : value);
    return true;
  }

  /**
   * Puts a number where some keys lead, if they start with this field. False if it does not fit.
   */
  boolean assign(List<String> keys, long number, FieldValues values) {
    if (!keys.get(0).equals(name)) {
      return true;
    }
    T value = syntax.assign(values.find(name), keys.subList(1, keys.size()), number);
    values.put(name, value);
    return value != null;
  }

  /** The payload types that the value names, if its policy says that it names any. */
  List<Integer> payloadTypes(R record) {
    T value = policy == Policy.ACCEPTED ? get(record) : null;
    if (value == null) {
      return List.of();
    }
    List<?> numbers = value instanceof List<?> list ? list : List.of(value);
    return numbers.stream().map(number -> ((Number) number).intValue()).toList();
  }

  /** Whether an answer's value is one that the policy could have given. */
  boolean permits(Policy inherited, R offer, R answer) {
    Policy chosen = policy == null ? inherited : policy;
    T offered = get(offer);
    T answered = get(answer);
    if (chosen == Policy.OWN || chosen == Policy.OFFERED || chosen == Policy.ACCEPTED) {
      return true;
    } else if (offered == null) {
      return answered == null || chosen != Policy.SAME;
    }
    T combined = answered == null ? null : syntax.combine(chosen, offered, answered);
    return combined != null && answered != null && sameElements(combined, answered);
  }

  private boolean sameElements(T one, T other) {
    return (one instanceof List<?> list && other instanceof List<?> otherList)
        ? list.containsAll(otherList)
        : syntax.plain(one).equals(syntax.plain(other));
  }

  @Override
  boolean read(Cursor cursor, FieldValues values) {
    T value = syntax.read(cursor);
    values.put(name, value);
    return value != null;
  }

  @Override
  void write(R record, StringBuilder out) {
    T value = get(record);
    if (value != null) {
      syntax.write(value, out);
    }
  }

  @Override
  List<SdpField<R, ?>> fields() {
    return List.of(this);
  }

  @Override
  String stops() {
    return "";
  }
}
