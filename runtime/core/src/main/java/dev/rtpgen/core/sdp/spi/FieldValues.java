package dev.rtpgen.core.sdp.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that were read for a record, by the names that they have in SDP. */
public final class FieldValues {
  /** Each name, then its value. A record has too few fields for hashing to pay. */
  private @Nullable Object[] entries = new Object[12];

  private int size;
  int rate;
  int channels;
  List<String> unknown = List.of();

  FieldValues() {}

  void put(String name, @Nullable Object value) {
    int at = indexOf(name);
    if (at == size) {
      entries = size == entries.length ? Arrays.copyOf(entries, 2 * size) : entries;
      entries[at] = name;
      size += 2;
    }
    entries[at + 1] = value;
  }

  private int indexOf(String name) {
    int at = 0;
    while (at < size && !name.equals(entries[at])) {
      at += 2;
    }
    return at;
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
    return at == size ? null : (T) entries[at + 1];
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
