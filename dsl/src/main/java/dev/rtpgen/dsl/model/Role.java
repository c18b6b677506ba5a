package dev.rtpgen.dsl.model;

/** Where a field's bits come from when encoding. Numbers fit the field; booleans are 0 and 1. */
public sealed interface Role {
  /** From the value. */
  record Stored() implements Role {}

  /** Always the same. */
  record Constant(long value) implements Role {}

  /** A member's selector that can be changed at run time. */
  record Setting(String name, long defaultValue) implements Role {}

  /**
   * Computed from other fields.
   *
   * <p>Encoding measures fields in wire order, so nothing that it needs for that may depend,
   * through any chain of formulas and lets, on {@link Expr.StructSize}, on {@link Expr.SizeOf} of
   * anything but a bytes, text or trailer field, or on a field or let inside a later nested struct
   * that does (or that depends on a parameter). It needs: integer widths, row lengths, {@code bits}
   * counts, arguments, and the conditions of fields that are not stored.
   */
  record Derived(Expr formula) implements Role {}

  /**
   * The first unconditional field whose formula is the struct's size with constants added,
   * subtracted and divided by. It is an unsigned integer of at most 32 bits, and ends the struct
   * after {@code value * scale + bias} bytes. Any later one is {@link Derived}.
   */
  record Size(Expr formula, long scale, long bias) implements Role {}

  /** Reserved bits (an unsigned big-endian {@link Type.Int}), or {@link Type.Align}. */
  record Reserved(long value, Reaction otherwise) implements Role {}
}
