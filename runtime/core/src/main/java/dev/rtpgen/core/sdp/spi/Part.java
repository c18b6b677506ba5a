package dev.rtpgen.core.sdp.spi;

import java.util.List;

/**
 * A piece of a group's grammar.
 *
 * @param <R> the record that the group is read into
 */
public abstract class Part<R> {
  Part() {}

  /** Fixed text, which is read in any letter case. */
  public static <R> Part<R> literal(String text) {
    return new GroupSyntax.Literal<>(text);
  }

  /** Parts that are all there, or all left out. */
  public static <R> Part<R> optional(List<Part<R>> parts) {
    return new GroupSyntax.Option<>(parts);
  }

  abstract boolean read(Cursor cursor, FieldValues values);

  abstract void write(R record, StringBuilder out);

  /** The fields in this part. */
  abstract List<SdpField<R, ?>> fields();

  /** The characters that its literals start with. */
  abstract String stops();
}
