package dev.rtpgen.dsl.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value in the shape of its JSON, as examples give it and the interpreter reads and writes it.
 */
public sealed interface Value {
  /** No value. */
  record Absent() implements Value {}

  /** A boolean. */
  record Bool(boolean value) implements Value {}

  /** An integer, or an enum's value that has no name. */
  record Int(BigInteger value) implements Value {
    private static final Int[] BYTES =
        IntStream.range(0, 256).mapToObj(i -> new Int(BigInteger.valueOf(i))).toArray(Int[]::new);

    /** Shares the values of a byte, which the longest lists are made of. */
    public static Int of(BigInteger value) {
      return value.signum() >= 0 && value.bitLength() <= Byte.SIZE
          ? BYTES[value.intValue()]
          : new Int(value);
    }
  }

  /** Text, an enum constant's name, or lower-case hex for bytes and left-aligned bits. */
  record Text(String value) implements Value {}

  /** A list. */
  record Items(List<Value> items) implements Value {
    public Items {
      items = List.copyOf(items);
    }
  }

  /**
   * A struct's stored fields, in order.
   *
   * @param member for a union, the member's simple name, or {@code Unknown}
   */
  record Fields(@Nullable String member, Map<String, Value> fields) implements Value {
    public Fields {
      fields = SmallMap.copyOf(fields);
    }
  }
}
