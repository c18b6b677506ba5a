package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The bits of one field of an {@link Instance}, or of one element or row of a list. */
final class FramedField implements Scope.Part {
  /** What was found, and why there may be no value. */
  enum State {
    NOT_ON_WIRE,
    UNREPORTED,
    UNAVAILABLE,
    IGNORED,
    PRESENT
  }

  final Field field;
  final Type type;

  /** The position in the list, or -1 for the field itself. */
  final int index;

  final long start;
  final List<FramedField> elements;

  long end;

  /** Bytes at the end of a {@code within} region that the type did not take. */
  long surplusBytes;

  State state = State.PRESENT;
  long number;
  @Nullable Instance nested;

  FramedField(Field field, Type type, int index, long start) {
    this.field = field;
    this.type = type;
    this.index = index;
    this.start = start;
    this.end = start;
    this.elements = type instanceof Type.ListOf ? new ArrayList<>(0) : List.of();
  }

  String pathIn(Instance owner) {
    return Messages.path(owner.path, -1, Messages.path(field.name(), index, ""));
  }

  long bits() {
    return end - start;
  }

  @Override
  public boolean hasValue() {
    return state == State.PRESENT;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public int count() {
    return elements.size();
  }

  @Override
  public FramedField element(int position) {
    return elements.get(position);
  }

  @Override
  public long sizeInBytes() {
    return bits() / 8;
  }

  @Override
  public Instance inner() {
    return Objects.requireNonNull(nested);
  }
}
