package dev.rtpgen.core.sdp.spi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that were read for a record, by the names that they have in SDP. */
public final class FieldValues {
  private final Map<String, Object> values = new HashMap<>();
  int rate;
  int channels;
  List<String> unknown = List.of();

  FieldValues() {}

  void put(String name, @Nullable Object value) {
    if (value == null) {
      values.remove(name);
    } else {
      values.put(name, value);
    }
  }

  /** A value that is always there, as the type of its {@link Syntax}. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The record's constructor fixes the type.
  public <T> T get(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  /** A value that may be absent. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> @Nullable T find(String name) {
    return (T) values.get(name);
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
