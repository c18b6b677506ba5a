package dev.rtpgen.dsl.plan;

import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of a plan. Printers are visitors, so a new kind does not compile until each has it. */
public sealed interface Step {
  <R> R accept(Visitor<R> visitor);

  /** What a printer must be able to print. */
  interface Visitor<R> {
    R need(Need step);

    R load(Load step);

    R store(Store step);

    R assign(Assign step);

    R branch(Branch step);

    R repeat(Repeat step);

    R call(Call step);

    R check(Check step);

    R require(Require step);
  }

  /**
   * Framing fails if bytes are lacking.
   *
   * @param field its name; for a run, the fields as {@code name:bits name:bits}
   */
  record Need(Term lacking, For what, String field, Term from, Term amount, Term limit)
      implements Step {
    /**
     * What the amount is the size of: a run of fixed fields, one field, or each of its elements.
     */
    public enum For {
      RUN,
      FIELD,
      ELEMENTS
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.need(this);
    }
  }

  /**
   * A field can be read at a place, at once or when it is asked for.
   *
   * @param steps find its size and, for a variable field, move the cursor past it
   */
  record Load(Field field, Place place, List<Step> steps) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.load(this);
    }
  }

  /**
   * Writes pieces that follow each other, and no bit outside them. One nested struct or
   * variable-length integer, whose size only writing shows, also moves the cursor past itself.
   */
  record Store(List<Piece> pieces) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.store(this);
    }
  }

  /**
   * A field or element to be written.
   *
   * @param bit its offset from the cursor
   * @param stride the bits by which {@code index} moves it, in a list of fixed size; otherwise 0
   */
  record Piece(Field field, Type type, long bit, long stride, Term value) {}

  /**
   * Sets a cursor, local, slot or word; in a writer, also a nested struct's field that a rule
   * derives. A word's value is the position that it is read from.
   */
  record Assign(Term target, Term value) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /**
   * Chooses between two lists of steps.
   *
   * @param routine if not empty, a name under which {@code then} should be printed out of line
   */
  record Branch(Term condition, List<Step> then, List<Step> otherwise, String routine)
      implements Step {
    public Branch(Term condition, List<Step> then) {
      this(condition, then, List.of(), "");
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.branch(this);
    }
  }

  /** Counts a variable up from 0 while a condition holds. */
  record Repeat(String variable, Term condition, List<Step> steps) implements Step {
    /** Counts {@code index} up to a number. */
    public Repeat(Term count, List<Step> steps) {
      this("index", Terms.less(Terms.INDEX, count), steps);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.repeat(this);
    }
  }

  /**
   * Hands the work in progress to a nested struct, or to the element at {@code index}.
   *
   * @param operand when framing, the limit, and the cursor moves past the struct; when measuring,
   *     what takes its size, if anything does; null when validating
   */
  record Call(Field field, @Nullable Term operand) implements Step {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }
  }

  /**
   * A fault, if a condition holds. Framing then fails, a validator reports it, and a writer
   * refuses.
   *
   * @param message text and values. While framing, at most one value.
   * @param rule the schema's own words, if it is a {@code require}; otherwise empty
   */
  record Check(
      Term broken, Severity severity, Subject subject, List<Term> message, String spec, String rule)
      implements Step {
    /** An error that cites no specification. */
    public Check(Term broken, Subject subject, List<Term> message) {
      this(broken, Severity.ERROR, subject, message, "", "");
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.check(this);
    }
  }

  /**
   * What a fault is about.
   *
   * @param name of a field or parameter; empty for the whole struct
   * @param index the element, in a rule about each of them
   */
  record Subject(String name, @Nullable Field field, @Nullable Term index, Place place) {}

  /**
   * A writer refuses a value that fails one of the runtime's tests.
   *
   * @param result what takes the size or width that the test finds
   */
  record Require(Fit test, String field, List<Term> arguments, @Nullable Term result)
      implements Step {
    public Require(Fit test, Field field, Term... arguments) {
      this(test, field.name(), List.of(arguments), null);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.require(this);
    }
  }
}
