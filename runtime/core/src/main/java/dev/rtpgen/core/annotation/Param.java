package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** How a component of an {@link Encoding} or a {@link Group} is written in SDP. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Param {
  /** The allowed numbers, such as {@code "16, 24"}; for bytes, the allowed sizes. */
  String in() default "";

  /**
   * Whether it may be left out. An {@code Optional}, a boxed number and a {@code Nullable} may
   * anyway.
   */
  boolean optional() default false;

  /** The value if it is left out, as SDP spells it. */
  String orElse() default "";

  /** How it is answered. */
  Answer answer() default Answer.DEFAULT;

  /** Whether an unreadable value is only a warning. */
  boolean tolerant() default false;

  /** Whether a list is written as one parameter for each element: {@code id=1; id=2}. */
  boolean repeated() default false;

  /** Whether an answer disregards the order of a list's elements. */
  boolean unordered() default false;

  /** What stands between the elements of a list. */
  String separator() default ",";

  /**
   * Another way to write it than its Java type's usual one: {@code "hexint"}, {@code "hexint(2)"},
   * {@code "base64"}, {@code "ranges"} or {@code "flag bare"}.
   */
  String syntax() default "";
}
