package dev.rtpgen.core.spi;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.View;
import dev.rtpgen.core.Violation;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Converts to and from the components of a record that a user wrote. */
public final class Components {
  private Components() {}

  /** A component that cannot be absent. Neither it nor an element of it may be null. */
  public static <T> T required(String field, @Nullable T value) {
    if (value == null) {
      throw new EncodeException(field, "it is null, but needs a value");
    }
    if (value instanceof List<?> list) {
      int index = 0;
      for (Object element : list) {
        if (element == null || element instanceof List) {
          required(Messages.path(field, index, ""), element);
        }
        index++;
      }
    }
    return value;
  }

  /** A list that can be absent, but has no null element. */
  public static <T> @Nullable List<T> listOrNull(String field, @Nullable List<T> list) {
    return list == null ? null : required(field, list);
  }

  /** Converts a value unless it is absent. */
  public static <A, B> @Nullable B map(@Nullable A value, Function<A, B> conversion) {
    return value == null ? null : conversion.apply(value);
  }

  /** Converts every element. */
  public static <A, B> List<B> each(List<A> list, Function<A, B> conversion) {
    return list.stream().map(conversion).toList();
  }

  /** Empty for null. */
  public static OptionalInt optionalInt(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  /** Empty for null. */
  public static OptionalLong optionalLong(@Nullable Long value) {
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }

  /** Null for empty. */
  public static @Nullable Integer orNull(OptionalInt value) {
    return value.isPresent() ? value.getAsInt() : null;
  }

  /** Null for empty. */
  public static @Nullable Long orNull(OptionalLong value) {
    return value.isPresent() ? value.getAsLong() : null;
  }

  /** Narrows a component that is wider than its field, and never truncates. */
  public static int toInt(String field, long value) {
    if (value != (int) value) {
      throw tooWide(field, value);
    }
    return (int) value;
  }

  /** Like {@link #toInt(String, long)}. */
  public static int toInt(String field, BigInteger value) {
    return toInt(field, toLong(field, value));
  }

  /** Like {@link #toInt(String, long)}. */
  public static long toLong(String field, BigInteger value) {
    if (value.bitLength() >= Long.SIZE) {
      throw tooWide(field, value);
    }
    return value.longValue();
  }

  private static EncodeException tooWide(String field, Object value) {
    return new EncodeException(field, value + " does not fit in the field");
  }

  /** Refuses the constant that stands for unknown numbers, since it has none to write. */
  public static <E extends Enum<E>> E recognized(String field, E value, E unrecognized) {
    if (value == unrecognized) {
      throw noCode(field, value);
    }
    return value;
  }

  /** The refusal of such a constant. */
  public static EncodeException noCode(String field, Enum<?> value) {
    return new EncodeException(
        field, value.name() + " stands for any unknown number, so it cannot be written");
  }

  /**
   * Calls a constructor that a user wrote.
   *
   * @throws DecodeException if it throws, or that of a record inside it does
   */
  public static <T> T construct(Class<T> record, Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (DecodeException inner) {
      throw inner;
    } catch (RuntimeException cause) {
      DecodeException refusal =
          new DecodeException(record.getSimpleName(), 0, 0, 0, reason(record, cause));
      refusal.initCause(cause);
      throw refusal;
    }
  }

  private static String reason(Class<?> record, RuntimeException cause) {
    return "the constructor of "
        + record.getSimpleName()
        + " refuses the value: "
        + Objects.requireNonNullElse(cause.getMessage(), cause.toString());
  }

  /** Adds an error if the constructor of a view's record refuses what the view reads. */
  public static <T> List<Violation> check(List<Violation> found, View<T, ?> view, Class<T> record) {
    try {
      view.toValue();
    } catch (DecodeException refusal) {
      // A record further in has reported its own.
      if (refusal.field().equals(record.getSimpleName())) {
        return Violations.add(found, new Violation(Severity.ERROR, "", 0, refusal.reason(), ""));
      }
    }
    return found;
  }
}
