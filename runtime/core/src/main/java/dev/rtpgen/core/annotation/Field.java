package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The length, presence and limits of a component of a {@link Layout}. Strings are expressions over
 * the components and parameters.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.RECORD_COMPONENT)
public @interface Field {
  /**
   * The elements of a list, or the bytes of bytes or text; or where a list ends, as in {@code
   * "until !it.more"}. Without it, the component runs to the end.
   */
  String length() default "";

  /** The exact number of bytes that a list or a nested value takes. */
  String within() default "";

  /** The values for the parameters of a nested layout, with commas between them. */
  String arguments() default "";

  /** The condition under which it is on the wire. */
  String when() default "";

  /** Whether it is on the wire only when bytes are left. */
  boolean optional() default false;

  /** The condition under which it has a value. Otherwise it is still on the wire, as zero. */
  String meaningfulIf() default "";

  /** What other bits than zero are while {@link #meaningfulIf} does not hold. */
  Otherwise ifNotZero() default Otherwise.IGNORE;

  /** The number that stands for "no value". */
  String unavailable() default "";

  /** The allowed values, such as {@code "1..14, 20"}. */
  String in() default "";

  /** What a value outside {@link #in} is. One that is ignored is reported as absent. */
  Otherwise outside() default Otherwise.ERROR;

  /** The unit, for documentation. */
  String unit() default "";

  /**
   * The whole type in the schema language, for those that the Java type and {@link Bits} cannot
   * give, such as {@code "ue"} or {@code "uint(depth)[channels][..]"}.
   */
  String type() default "";
}
