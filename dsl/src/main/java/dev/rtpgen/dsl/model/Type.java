package dev.rtpgen.dsl.model;

import dev.rtpgen.core.spi.IntegerCode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a field. An expression of literals alone has been folded to one literal, and a
 * literal count is not negative.
 */
public sealed interface Type {
  /** One for each record, so that a switch over types can be exhaustive. */
  enum Kind {
    INT,
    DYNAMIC_INT,
    VAR_INT,
    BOOL,
    ENUM,
    BITS,
    BYTES,
    TRAILER,
    ALIGN,
    NESTED,
    LIST
  }

  Kind kind();

  /** Whether it holds one number or boolean. */
  default boolean isScalar() {
    return switch (kind()) {
      case INT, DYNAMIC_INT, VAR_INT, BOOL, ENUM -> true;
      case BITS, BYTES, TRAILER, ALIGN, NESTED, LIST -> false;
    };
  }

  /** Whether its value is a string of bits, bytes or text. */
  default boolean isString() {
    return this instanceof ByteString || this instanceof BitString || this instanceof Trailer;
  }

  default boolean isU64() {
    return false;
  }

  /** The type of a list's innermost elements, or the type itself. */
  default Type leaf() {
    return this instanceof ListOf list ? list.element.leaf() : this;
  }

  /** The number of integers in a row, for a list of rows. */
  default Optional<Expr> rowLength() {
    return this instanceof ListOf list
            && list.element instanceof ListOf row
            && row.extent instanceof Extent.Count count
        ? Optional.of(count.count())
        : Optional.empty();
  }

  /** The integer that holds an integer, enum or boolean of constant width. */
  default Optional<Int> asInt() {
    if (this instanceof Enumerated enumerated) {
      return Optional.of(enumerated.storage);
    } else if (this instanceof Bool) {
      return Optional.of(new Int(1, false, Expr.FALSE));
    }
    return this instanceof Int integer ? Optional.of(integer) : Optional.empty();
  }

  /**
   * An integer of 1 to 64 bits.
   *
   * @param little when it is little-endian. Unless this is {@link Expr#FALSE}, the integer has two
   *     or more whole bytes, on a byte boundary of a plain struct.
   */
  record Int(int bits, boolean signed, Expr little) implements Type {
    @Override
    public Kind kind() {
      return Kind.INT;
    }

    @Override
    public boolean isU64() {
      return bits == Long.SIZE && !signed;
    }
  }

  /**
   * A big-endian integer whose width is no literal. Framing fails unless the width is in 0..63 and,
   * in a plain struct, whole bytes.
   */
  record DynamicInt(Expr bits, boolean signed) implements Type {
    @Override
    public Kind kind() {
      return Kind.DYNAMIC_INT;
    }
  }

  /** An integer whose own bits say how long it is. */
  record VarInt(IntegerCode code) implements Type {
    @Override
    public Kind kind() {
      return Kind.VAR_INT;
    }
  }

  /** One bit. */
  record Bool() implements Type {
    @Override
    public Kind kind() {
      return Kind.BOOL;
    }
  }

  /** An enum, held in an unsigned integer. */
  record Enumerated(TypeRef name, Int storage) implements Type {
    @Override
    public Kind kind() {
      return Kind.ENUM;
    }
  }

  /** In a plain struct, framing fails unless a count that is no literal is whole bytes. */
  record BitString(Expr bits) implements Type {
    @Override
    public Kind kind() {
      return Kind.BITS;
    }
  }

  /**
   * {@code bytes} or {@code text}, on a byte boundary of a plain struct.
   *
   * @param size null for all that are left
   */
  record ByteString(@Nullable Expr size, boolean isText) implements Type {
    @Override
    public Kind kind() {
      return Kind.BYTES;
    }
  }

  /**
   * The last field of a plain struct, stored and not optional. It is cut off the end as soon as its
   * condition can be known: after the run of fixed fields that completes the condition and the size
   * field. Those come before any field that runs to the end or is optional.
   */
  record Trailer() implements Type {
    @Override
    public Kind kind() {
      return Kind.TRAILER;
    }
  }

  /** Zeros up to a multiple of 1 to 4096 bytes from the struct's start. Always on the wire. */
  record Align(int bytes) implements Type {
    @Override
    public Kind kind() {
      return Kind.ALIGN;
    }
  }

  /**
   * A struct or union; in a plain struct, on a byte boundary.
   *
   * @param arguments one for each parameter, with defaults filled in
   */
  record Nested(TypeRef name, List<Expr> arguments) implements Type {
    @Override
    public Kind kind() {
      return Kind.NESTED;
    }

    public Nested {
      arguments = List.copyOf(arguments);
    }
  }

  /**
   * A list of scalars, of {@link Nested}, or of rows. A row is a list with a {@link Extent.Count},
   * of {@link Int} (not u64) or {@link DynamicInt}; the list of rows has a count or runs to the
   * end, and framing fails if a row is to have no elements. Only a nested element's arguments can
   * use {@code index}. In a plain struct, elements are whole bytes unless the list has a fixed
   * size. Elements of a list that ends by {@code until} are not {@link DynamicInt}.
   */
  record ListOf(Type element, Extent extent) implements Type {
    @Override
    public Kind kind() {
      return Kind.LIST;
    }
  }
}
