package dev.rtpgen.core;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Union;
import dev.rtpgen.core.spi.Violations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A view of the layout that a union's members share. {@link #member} gives the member's own view.
 *
 * @param <T> the interface that the members' values implement
 * @param <V> the view's own class
 */
public abstract class UnionView<T, V extends UnionView<T, V>> extends View<T, V> {
  private final Settings settings;
  private final MemberTable<T> table;
  private final @Nullable View<? extends T, ?>[] views;

  /** For generated classes. */
  @SuppressWarnings("unchecked") // The array holds only views that the table made for T.
  protected UnionView(Union<T> union, Settings settings) {
    this.settings = settings;
    this.table = settings.membersOf(union);
    this.views = (View<? extends T, ?>[]) new View<?, ?>[table.size()];
  }

  /**
   * The view of the member that the bytes hold, for {@code instanceof}. It is null if no member
   * claims them, or if the one that does cannot frame them.
   */
  public @Nullable View<? extends T, ?> member() {
    View<? extends T, ?> claimant = claimant();
    return claimant == null ? null : framedAs(claimant);
  }

  /** Frames the bytes as the member that claims them. Null if that fails. */
  protected final @Nullable View<? extends T, ?> framedAs(View<? extends T, ?> claimant) {
    return frame(claimant, memory, offset, end) >= 0 ? claimant : null;
  }

  @Override
  public final T toValue() {
    View<? extends T, ?> member = member();
    try {
      return member == null ? toUnknown() : member.toValue();
    } catch (DecodeException refusedByConstructor) {
      // One bad member must not cost its neighbours; validation reports it.
      return toUnknown();
    }
  }

  @Override
  protected List<Violation> findViolations() {
    View<? extends T, ?> claimant = claimant();
    return claimant == null ? validateUnknown() : violationsAs(claimant);
  }

  /** The violations of the bytes as the member that claims them. */
  protected final List<Violation> violationsAs(View<? extends T, ?> claimant) {
    int used = frame(claimant, memory, offset, end);
    return used < 0
        ? unframed(claimant)
        : Violations.withSurplus(claimant.findViolations(), used - offset, wireSize());
  }

  private List<Violation> unframed(View<? extends T, ?> claimant) {
    return List.of(Messages.unframed(claimant.failure().toException(offset)));
  }

  // Part of release 0.1.0's listing of this class.
  @Override
  protected int endIfValid(Object memory, int offset, int limit) {
    return super.endIfValid(memory, offset, limit);
  }

  private @Nullable View<? extends T, ?> claimant() {
    int index = table.find(this);
    if (index < 0) {
      return null;
    }
    View<? extends T, ?> view = views[index];
    if (view == null) {
      view = table.member(index).newView().apply(settings);
      views[index] = view;
    }
    long[] arguments = memberArguments();
    if (arguments != null) {
      view.bind(arguments);
    }
    return view;
  }

  /** The settings that members' views are made with. */
  protected final Settings memberSettings() {
    return settings;
  }

  /** The value of the field or parameter at this position of {@link Union#selectors}. */
  protected abstract long selector(int position);

  /** The union's arguments, if it takes any. */
  protected long @Nullable [] memberArguments() {
    return null;
  }

  /** The bytes as the union's {@code Unknown}. */
  protected abstract T toUnknown();

  /** The violations of the shared layout. */
  protected abstract List<Violation> validateUnknown();
}
