package dev.rtpgen.dsl.plan;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value that a step works with. Positions and sizes count bytes in a plain struct, and bits in a
 * packed one. {@link Terms} builds them.
 */
public sealed interface Term {
  <R> R accept(Visitor<R> visitor);

  /** What a printer must be able to print. */
  interface Visitor<R> {
    R expression(Expr expr);

    R text(String text);

    R cursor(Cursor cursor);

    R local(Local local);

    R slot(Slot slot);

    R word(Word word);

    R binary(Binary binary);

    R apply(Apply apply);
  }

  /** An expression of the schema. */
  record Of(Expr expr) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.expression(expr);
    }
  }

  /** Part of a message. */
  record Text(String text) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.text(text);
    }
  }

  /** The positions in a struct, and its size. */
  enum Cursor implements Term {
    START,
    /** Where the next field starts. */
    AT,
    /** Where the bytes that fields may take end. */
    LIMIT,
    END,
    STRUCT_SIZE;

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.cursor(this);
    }
  }

  /**
   * A variable of one list of steps, which its first assignment declares.
   *
   * @param field the field that it serves, or null for the struct
   * @param changes whether it is assigned again; it is then a 64-bit integer or a boolean
   */
  record Local(String name, @Nullable Field field, boolean changes) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.local(this);
    }
  }

  /** Something known about a field, which outlives the steps that find it. */
  record Slot(Field field, Fact fact) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.slot(this);
    }

    // Reserved fields can be equal in every component, so fields are compared by identity.
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Slot slot && slot.field == field && slot.fact == fact;
    }

    @Override
    public int hashCode() {
      return 31 * field.name().hashCode() + fact.hashCode();
    }
  }

  /** What a {@link Slot} holds. Those about an element mean the one at {@code index}. */
  enum Fact {
    /** A scalar's bits, even where they stand for no value. In a writer, what was set. */
    VALUE,
    /** A list's element, or a string's byte. */
    ELEMENT,
    SIZE,
    /** The size when the field was last on the wire. */
    LAST_SIZE,
    /** The position after the field. */
    AFTER,
    /** A list's elements or rows. In a writer, its integers, however many make a row. */
    COUNT,
    COLUMNS,
    /** The bits of an integer whose width is computed. */
    WIDTH,
    /** Whether the field's bits are there at all. */
    ON_WIRE,
    /** The bytes that a field leaves over of its {@code within}. */
    SURPLUS,
    /** The position after an element, in a list whose elements differ in size. */
    ELEMENT_END,
    /** The limit that a list's elements were framed with. */
    ELEMENT_LIMIT,
    /** The element that was framed last. */
    CURRENT,
    /** The {@code IntegerCode} of a variable-length integer. */
    CODE,
    /** The value of a selector's {@code setting}. */
    SETTING,
    /** Whether a writer was given a value. */
    GIVEN,
    /** The lengths of the rows that a writer was given. */
    ROW_LENGTHS,
    /** Whether a nested writer's value would be decoded together with any bytes after it. */
    OPEN_ENDED,
    /** The first such element, or -1. */
    FIRST_OPEN,
    /** The bits of a small nested struct, as one integer. */
    AS_WORD
  }

  /** A copy of the struct's first 8, 16 or 32 bits. */
  record Word(int bits) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.word(this);
    }
  }

  /** Unlike an expression's, this arithmetic is known not to overflow, nor to divide below zero. */
  record Binary(Operator operator, Term left, Term right) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.binary(this);
    }
  }

  /** A function of some terms. */
  record Apply(Builtin function, List<Term> arguments) implements Term {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.apply(this);
    }
  }

  /** The functions, each with its arguments. */
  enum Builtin {
    /** (condition) */
    NOT,
    /** (condition, then, otherwise) */
    CHOOSE,
    /** (count, size): negative if either is, and never wrapped. */
    PRODUCT,
    /** (argument): a parameter that has not yet been checked against its range. */
    UNCHECKED,
    /** (size): a size, which is refused if no array can hold it. */
    ARRAY_SIZE,
    /** (position): the byte there. */
    BYTE_AT,
    /** (position, size) */
    ALL_ZERO,
    /** (position, size) */
    IS_UTF8,
    /** (code, position, limit): the bits of the variable-length integer there, or -1. */
    CODE_BITS,
    /** (number), as text. */
    HEX,
    /** (64 bits), as text. */
    UNSIGNED,
    /** (bytes): the message that so many are skipped. */
    SKIPPED
  }
}
