package dev.rtpgen.core.sdp.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that were read for a record, by the names that they have in SDP. */
public final class FieldValues {
  private final String[] names;
  private final @Nullable Object[] values;
  int rate;
  int channels;
  List<String> unknown = List.of();

  /** Room for a value of each name. The array is shared, and never changed. */
  FieldValues(String[] names) {
    this.names = names;
    this.values = new Object[names.length];
  }

  /** The values that a record has. */
  static <R> FieldValues of(List<SdpField<R, ?>> fields, R record) {
    FieldValues values = new FieldValues(namesOf(fields));
    for (SdpField<R, ?> field : fields) {
      Object value = field.get(record);
      values.put(field.name, value == null ? field.whenLeftOut() : value);
    }
    return values;
  }

  static String[] namesOf(List<? extends SdpField<?, ?>> fields) {
    String[] names = new String[fields.size()];
    for (int i = 0; i < names.length; i++) {
      names[i] = fields.get(i).name;
    }
    return names;
  }

  void put(String name, @Nullable Object value) {
    values[indexOf(name)] = value;
  }

  /** Like {@link #put}, for the name at a position. */
  void set(int index, @Nullable Object value) {
    values[index] = value;
  }

  /** A record has too few fields for hashing to pay, and generated code names them by literals. */
  @SuppressWarnings("ReferenceEquality")
  private int indexOf(String name) {
    for (int i = 0; i < names.length; i++) {
      if (names[i] == name) {
        return i;
      }
    }
    return Arrays.asList(names).indexOf(name);
  }

  /** A value that is always there, as the type of its {@link Syntax}. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The record's constructor fixes the type.
  public <T> T get(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  /** A value that may be absent. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> @Nullable T find(String name) {
    int at = indexOf(name);
    return at < 0 ? null : (T) values[at];
  }

  /** A payload's clock rate. */
  public int rate() {
    return rate;
  }

  /** A payload's channels. */
  public int channels() {
    return channels;
  }

  /** A payload's undeclared parameters, each as it was written. */
  public List<String> unknown() {
    return unknown;
  }
}
