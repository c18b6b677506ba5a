package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Where a record, a component or an enum is specified. Violations cite it. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
public @interface Spec {
  /** The document, such as {@code "RFC 3550"}. */
  String value();

  /** The section, such as {@code "5.1"}. */
  String section() default "";
}
