package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A well-typed expression: a boolean, or a 64-bit integer that wraps. Enums are integers here, and
 * a u64 is its 64 bits. Evaluation cannot fail: what is absent or out of range gives 0 or false.
 */
public sealed interface Expr {
  Expr TRUE = new Truth(true);

  Expr FALSE = new Truth(false);

  /**
   * An integer.
   *
   * @param label the name of the enum constant that was written, if one was
   */
  record Literal(long value, @Nullable String label) implements Expr {
    public Literal(long value) {
      this(value, null);
    }
  }

  /**
   * A boolean: {@link #TRUE} or {@link #FALSE}. The constructor is private because a thread that
   * initialized this class first could deadlock with one that initializes {@code Expr}.
   */
  final class Truth implements Expr {
    private final boolean value;

    private Truth(boolean value) {
      this.value = value;
    }

    public boolean value() {
      return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Truth truth && truth.value == value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }

    @Override
    public String toString() {
      return Boolean.toString(value);
    }
  }

  /** A parameter of the struct. */
  record Argument(String name, boolean isBool) implements Expr {}

  /** A list position: {@code index}, or the variable of a {@code for} or an aggregate. */
  record Variable(String name) implements Expr {}

  /** A scalar field or element, a let, or a byte of one of the struct's own byte strings. */
  record Read(FieldPath path, boolean isBool) implements Expr {}

  /** The elements, or rows, of a list. The last step has no index. */
  record CountOf(FieldPath path) implements Expr {}

  /**
   * The bytes that a field of whole bytes, in a plain struct, takes. The last step has no index.
   */
  record SizeOf(FieldPath path) implements Expr {}

  /** Whether a field has a value. The last step has no index. */
  record Present(FieldPath path) implements Expr {}

  /** The bytes of the whole plain struct, surplus included. Only in formulas and rules. */
  record StructSize() implements Expr {}

  /** {@code !operand}. */
  record Not(Expr operand) implements Expr {}

  /** Two operands. A negation is a subtraction from 0. */
  record Binary(Operator operator, Expr left, Expr right) implements Expr {}

  /** {@code condition ? then : otherwise}. */
  record Choice(Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** {@code value in ranges}. */
  record InRanges(Expr value, List<Range> ranges) implements Expr {
    public InRanges {
      ranges = List.copyOf(ranges);
    }
  }

  /** {@code select(index, options...)}, of integers. */
  record Select(Expr index, List<Expr> options) implements Expr {
    public Select {
      options = List.copyOf(options);
    }
  }

  /** {@code sum}, {@code any} or {@code all}. Its variable hides no other. */
  record Aggregate(Fold fold, String variable, FieldPath list, Expr body) implements Expr {}

  /** How an aggregate combines its terms. */
  enum Fold {
    SUM,
    ANY,
    ALL
  }

  default boolean isBool() {
    if (this instanceof Binary binary) {
      return binary.operator.givesBool();
    } else if (this instanceof Choice choice) {
      return choice.then.isBool();
    } else if (this instanceof Aggregate aggregate) {
      return aggregate.fold != Fold.SUM;
    }
    return this instanceof Truth
        || this instanceof Present
        || this instanceof Not
        || this instanceof InRanges;
  }

  /** The path that this node itself follows, if any. */
  default Optional<FieldPath> readPath() {
    if (this instanceof Read read) {
      return Optional.of(read.path);
    } else if (this instanceof CountOf count) {
      return Optional.of(count.path);
    } else if (this instanceof SizeOf size) {
      return Optional.of(size.path);
    } else if (this instanceof Present present) {
      return Optional.of(present.path);
    }
    return this instanceof Aggregate aggregate ? Optional.of(aggregate.list) : Optional.empty();
  }

  /** This node and all below it, in reading order. Lets are not followed. */
  default Stream<Expr> descendants() {
    return Stream.concat(Stream.of(this), children().flatMap(Expr::descendants));
  }

  /** The indices of its path, and then its operands. */
  default Stream<Expr> children() {
    Stream<FieldPath.Step> steps = readPath().stream().flatMap(path -> path.steps().stream());
    return Stream.concat(steps.flatMap(step -> step.indices().stream()), operands(this));
  }

  private static Stream<Expr> operands(Expr expr) {
    if (expr instanceof Not not) {
      return Stream.of(not.operand);
    } else if (expr instanceof Binary binary) {
      return Stream.of(binary.left, binary.right);
    } else if (expr instanceof Choice choice) {
      return Stream.of(choice.condition, choice.then, choice.otherwise);
    } else if (expr instanceof InRanges in) {
      return Stream.of(in.value);
    } else if (expr instanceof Select select) {
      return Stream.concat(Stream.of(select.index), select.options.stream());
    }
    return expr instanceof Aggregate aggregate ? Stream.of(aggregate.body) : Stream.empty();
  }

  /** The terms that {@code &&} joins, or this alone. */
  default Stream<Expr> conjuncts() {
    return this instanceof Binary binary && binary.operator == Operator.AND
        ? Stream.concat(binary.left.conjuncts(), binary.right.conjuncts())
        : Stream.of(this);
  }

  /** The name, if this only reads a field or let of its own struct. */
  default Optional<String> ownField() {
    return this instanceof Read read ? read.path.bareName() : Optional.empty();
  }
}
