package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A rule of a {@link Layout} or an {@link Encoding}. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Require.List.class)
public @interface Require {
  /** The condition that must hold. */
  String value();

  /** What to say if it does not. An expression in braces shows its value. */
  String message();

  /** Whether breaking it is only a warning. */
  boolean warning() default false;

  /** Makes it a rule for each position of a list, as in {@code "i in blocks"}. */
  String forEach() default "";

  /** Where the rule is specified, if that is not where its record is. At most one. */
  Spec[] spec() default {};

  /** Holds several. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /** In the order written. */
    Require[] value();
  }
}
