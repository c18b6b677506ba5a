package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of a struct's bits.
 *
 * <p>Only a stored field of a {@linkplain Type#isScalar scalar} type has {@code meaningful}, {@code
 * unavailable} or {@code allowed}; a u64 has neither of the last two, and a boolean only the first.
 * Fields with another role are {@link Type.Int}, {@link Type.VarInt}, {@link Type.Bool} or {@link
 * Type.Enumerated} (or {@link Type.Align}), and are not optional; a u64 is not derived.
 *
 * @param name {@code reserved} and {@code alignment} for those members, of which there may be
 *     several
 * @param within the exact number of bytes; only on a list or a nested struct in a plain struct
 */
public record Field(
    String name,
    Type type,
    Role role,
    Presence presence,
    @Nullable Expr within,
    @Nullable Meaningful meaningful,
    @Nullable Long unavailable,
    @Nullable Allowed allowed,
    String unit,
    Doc doc,
    Position position) {

  /** When a field is on the wire. */
  public sealed interface Presence {}

  /** In every instance. */
  public record Always() implements Presence {}

  /** When the condition holds. */
  public record When(Expr condition) implements Presence {}

  /** When bytes are left, beyond those of later fixed fields. Followed as a to-the-end field is. */
  public record IfBytesLeft() implements Presence {}

  /**
   * {@code meaningful if}, over parameters and earlier fields.
   *
   * @param ifNotZero for bits other than zero while the condition is false; IGNORE by default
   */
  public record Meaningful(Expr condition, Reaction ifNotZero) {}

  /**
   * {@code in}. It is not applied to an unreported or unavailable value. IGNORE is a warning that
   * also makes the value absent. Encoding refuses a value outside unless the reaction is WARNING.
   */
  public record Allowed(List<Range> ranges, Reaction otherwise) {
    public Allowed {
      ranges = List.copyOf(ranges);
    }
  }

  public boolean isStored() {
    return role instanceof Role.Stored;
  }

  /** Whether its size depends on a formula's value, as that of a derived length in LEB128 does. */
  public boolean isSizedByFormula() {
    return type instanceof Type.VarInt && role instanceof Role.Derived;
  }

  public boolean isNamed() {
    return !(role instanceof Role.Reserved);
  }

  public boolean isAlwaysOnWire() {
    return presence instanceof Always;
  }

  /** Whether decoding can find no value, for whatever reason. */
  public boolean canBeAbsent() {
    return !isAlwaysOnWire()
        || meaningful != null
        || unavailable != null
        || (allowed != null && allowed.otherwise == Reaction.IGNORE);
  }

  /** Whether it is optional, or it or something inside it runs to the end. */
  public boolean takesWhatIsLeft(Schema schema) {
    return presence instanceof IfBytesLeft
        || runsToEndItself()
        || (within == null
            && type.leaf() instanceof Type.Nested nested
            && schema.layout(schema.struct(nested.name())).runsToEnd());
  }

  /** Whether it is found by the end of its struct, whatever its elements are. */
  public boolean runsToEndItself() {
    return within == null
        && (type instanceof Type.Trailer
            || (type instanceof Type.ByteString bytes && bytes.size() == null)
            || (type instanceof Type.ListOf list && list.extent() instanceof Extent.ToEnd));
  }

  public Optional<Expr> condition() {
    return presence instanceof When when ? Optional.of(when.condition) : Optional.empty();
  }

  public Optional<Expr> meaningfulCondition() {
    return Optional.ofNullable(meaningful).map(Meaningful::condition);
  }

  /** Every expression that decoding evaluates on reaching this field. */
  public List<Expr> framing() {
    return Stream.of(
            condition().stream(),
            Stream.ofNullable(within()),
            meaningfulCondition().stream(),
            framing(type()))
        .flatMap(part -> part)
        .toList();
  }

  private static Stream<Expr> framing(Type type) {
    if (type instanceof Type.Int || type instanceof Type.Enumerated) {
      return Stream.of(type.asInt().orElseThrow().little());
    } else if (type instanceof Type.DynamicInt integer) {
      return Stream.of(integer.bits());
    } else if (type instanceof Type.BitString string) {
      return Stream.of(string.bits());
    } else if (type instanceof Type.ByteString string) {
      return Stream.ofNullable(string.size());
    } else if (type instanceof Type.ListOf list) {
      return Stream.concat(framing(list.extent()), framing(list.element()));
    }
    return type instanceof Type.Nested nested ? nested.arguments().stream() : Stream.empty();
  }

  private static Stream<Expr> framing(Extent extent) {
    if (extent instanceof Extent.Count count) {
      return Stream.of(count.count());
    } else if (extent instanceof Extent.Total total) {
      return Stream.of(total.term(), total.target());
    }
    return extent instanceof Extent.Until until ? Stream.of(until.condition()) : Stream.empty();
  }
}
