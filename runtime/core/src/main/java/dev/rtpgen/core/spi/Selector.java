package dev.rtpgen.core.spi;

import dev.rtpgen.core.Settings;
import org.jspecify.annotations.Nullable;

/** The values of one field or parameter of a union that choose a member. */
public final class Selector {
  private final String name;
  private final long[] ranges;
  private final @Nullable String setting;
  private final long largest;

  private Selector(String name, long[] ranges, @Nullable String setting, long largest) {
    this.name = name;
    this.ranges = ranges;
    this.setting = setting;
    this.largest = largest;
  }

  /** One value. */
  public static Selector is(String name, long value) {
    return in(name, value, value);
  }

  /** Ranges, given as low, high, low, high. */
  public static Selector in(String name, long... ranges) {
    return new Selector(name, ranges.clone(), null, 0);
  }

  /** One value that a setting can change, from 0 to {@code largest}. */
  public static Selector setting(String name, String setting, long defaultValue, long largest) {
    return new Selector(name, new long[] {defaultValue, defaultValue}, setting, largest);
  }

  /** The field or parameter. */
  public String name() {
    return name;
  }

  /** The name of the setting, if there is one. */
  public @Nullable String setting() {
    return setting;
  }

  /** The values, as low, high, low, high. */
  public long[] ranges(Settings settings) {
    if (setting == null) {
      return ranges.clone();
    }
    long value = settings.get(setting, ranges[0]);
    return new long[] {value, value};
  }

  /** Refuses a setting that the field cannot hold. */
  public void checkFits(Settings settings) {
    long value = ranges(settings)[0];
    if (value < 0 || value > largest) {
      throw new IllegalArgumentException(
          "setting " + setting + " is " + value + ", but " + name + " holds 0.." + largest);
    }
  }
}
