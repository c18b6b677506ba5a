package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Like {@link Before}, behind a component or, on a record, at its end. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
@Repeatable(After.List.class)
public @interface After {
  /** The number of reserved bits. */
  int reserved() default 0;

  /** Pads with zeros up to a multiple of this many bytes from the layout's start. */
  int align() default 0;

  /** The name of a one-bit boolean that {@link #is} computes. */
  String flag() default "";

  /** The name of an integer that {@link #is} computes. */
  String name() default "";

  /** The width of that integer, which is unsigned. */
  int bits() default 0;

  /**
   * A constant or a formula, such as {@code "2"} or {@code "count(items)"}; for reserved bits,
   * another value than zero.
   */
  String is() default "";

  /** The condition under which these bits are on the wire. */
  String when() default "";

  /** What other reserved bits or padding than the expected are. */
  Otherwise otherwise() default Otherwise.WARNING;

  /** Holds several. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
  @interface List {
    /** In the order written. */
    After[] value();
  }
}
