package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The order in which a struct is framed, which every back end follows.
 *
 * <p>First the arguments are checked. Then, for each segment: the run must fit; if it holds the
 * size field, the declared size must fit and becomes the limit, and the run must fit that too; the
 * trailer is cut off the limit, if this is the place; and the variable field is framed.
 *
 * <p>In a plain struct every run is whole bytes. The struct ends at its declared size if it has
 * one, else after its trailer if that is present, else after its last field. Bytes between the last
 * field and the limit that either sets are surplus.
 *
 * @param segments at least one. Only the last has no variable field, and its run may be empty.
 * @param trailer in no segment
 * @param runsToEnd whether the struct can take all the bytes that it is given
 */
public record Layout(List<Segment> segments, @Nullable Field trailer, boolean runsToEnd) {
  public Layout {
    segments = List.copyOf(segments);
  }

  /** A field of fixed size, at a bit offset from the start of its run. */
  public record Placed(Field field, long offset, long bits) {}

  /**
   * A run of fixed fields, and the field of variable size or presence after it.
   *
   * @param keptBytes what the variable field must leave for later fixed fields. It is 0 unless that
   *     field is optional or can run to the end. Its limit is lowered by this, but not below its
   *     start.
   */
  public record Segment(
      List<Placed> run, long bits, boolean cutsTrailer, @Nullable Field variable, long keptBytes) {
    public Segment {
      run = List.copyOf(run);
    }

    public Optional<Placed> sizeField() {
      return run.stream().filter(placed -> placed.field.role() instanceof Role.Size).findFirst();
    }
  }

  /** The bits of a struct that has only fixed fields, not counting any surplus. */
  public OptionalLong constantBits() {
    return segments.size() == 1 && trailer == null
        ? OptionalLong.of(segments.get(0).bits)
        : OptionalLong.empty();
  }

  public Optional<Field> sizeField() {
    return segments.stream().flatMap(s -> s.sizeField().stream()).map(Placed::field).findFirst();
  }
}
