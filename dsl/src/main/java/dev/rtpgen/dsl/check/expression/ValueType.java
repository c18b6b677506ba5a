package dev.rtpgen.dsl.check.expression;

import java.util.Map;

/** What an expression can do with a value. */
public sealed interface ValueType {
  /** How a message calls it, such as "an integer". */
  String description();

  /** A value without parts. */
  enum Scalar implements ValueType {
    INT("an integer"),
    U64("a u64"),
    BOOL("a boolean");

    private final String description;

    Scalar(String description) {
      this.description = description;
    }

    @Override
    public String description() {
      return description;
    }
  }

  /** An integer, some of whose values have names. */
  record Named(String name, Map<String, Long> constants) implements ValueType {
    @Override
    public String description() {
      return "the enum " + name;
    }
  }

  /**
   * Something that can be measured or present, but has no value in an expression.
   *
   * @param hasBytes whether a subscript gives one of its bytes
   */
  record Opaque(String description, boolean hasBytes) implements ValueType {
    public Opaque(String description) {
      this(description, false);
    }
  }

  /** A list. */
  record Sequence(ValueType element) implements ValueType {
    @Override
    public String description() {
      return "a list";
    }
  }

  /** Something with named parts. */
  record Group(String name, Map<String, ValueType> parts) implements ValueType {
    @Override
    public String description() {
      return "the struct " + name;
    }
  }

  /** Whether arithmetic applies. */
  default boolean isInteger() {
    return this == Scalar.INT || this instanceof Named;
  }
}
