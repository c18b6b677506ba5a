package dev.rtpgen.core;

import dev.rtpgen.core.spi.Union;
import org.jspecify.annotations.Nullable;

/**
 * Writes one member of a union: the one given to {@link #member}, or else an unknown one, from this
 * writer's own setters.
 *
 * @param <T> the interface that the members' values implement
 */
public abstract class UnionWriter<T> extends Writer<T> {
  private final Settings settings;
  private final MemberTable<T> table;
  private final @Nullable Writer<? extends T>[] writers;
  private @Nullable Writer<? extends T> member;

  /** For generated classes. */
  @SuppressWarnings("unchecked") // The array holds only writers that the table made for T.
  protected UnionWriter(Union<T> union, Settings settings) {
    this.settings = settings;
    this.table = settings.membersOf(union);
    this.writers = (Writer<? extends T>[]) new Writer<?>[table.size()];
  }

  /** Writes the member through its own writer, which is read when writing. */
  public final UnionWriter<T> member(Writer<? extends T> writer) {
    if (writer == this) {
      throw new IllegalArgumentException("a union's writer cannot be its own member");
    }
    member = writer;
    return this;
  }

  /** Chooses the writer for a known member's value. */
  @SuppressWarnings("unchecked") // The table matched the writer to the value's class.
  protected final void setMember(T value) {
    int index = table.indexOf(value);
    Writer<? extends T> writer = writers[index];
    if (writer == null) {
      writer = table.member(index).newWriter().apply(settings);
      writers[index] = writer;
    }
    member = ((Writer<T>) writer).set(value);
  }

  /** Goes back to writing an unknown member. */
  protected final void clearMember() {
    member = null;
  }

  @Override
  protected final int measure() {
    if (member == null) {
      return measureUnknown();
    }
    long[] arguments = memberArguments();
    if (arguments != null) {
      member.bind(arguments);
    }
    return member.measure();
  }

  @Override
  protected final int emit(Object memory, int offset) {
    return member == null ? emitUnknown(memory, offset) : member.emit(memory, offset);
  }

  /** {@link #takesTheRest()} of the member, or the given answer if that is unknown. */
  protected final boolean takesTheRest(boolean ifUnknown) {
    return member == null ? ifUnknown : member.takesTheRest();
  }

  /** The union's arguments, if it takes any. */
  protected long @Nullable [] memberArguments() {
    return null;
  }

  /** Like {@link #measure}, for the shared layout. */
  protected abstract int measureUnknown();

  /** Like {@link #emit}, for the shared layout. */
  protected abstract int emitUnknown(Object memory, int offset);
}
