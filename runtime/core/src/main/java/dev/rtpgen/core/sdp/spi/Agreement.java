package dev.rtpgen.core.sdp.spi;

import java.util.List;
import java.util.Objects;

/** The answer that an {@code answer} block works on, after the policies have given it values. */
public final class Agreement {
  private final List<? extends SdpField<?, ?>> fields;
  private final FieldValues values;
  boolean failed;
  boolean changed;

  Agreement(List<? extends SdpField<?, ?>> fields, FieldValues values) {
    this.fields = fields;
    this.values = values;
  }

  /** Drops the format unless a condition holds. */
  public void require(boolean condition) {
    failed |= !condition;
  }

  /**
   * Gives a value to a parameter or, with more keys, to a field of its group. A flag is 0 or 1, and
   * an enum's words count from 1. A value that is out of range drops the format.
   */
  public void set(long number, String... keys) {
    Object before = values.find(keys[0]);
    for (SdpField<?, ?> field : fields) {
      require(field.assign(List.of(keys), number, values));
    }
    changed |= !Objects.equals(before, values.find(keys[0]));
  }
}
