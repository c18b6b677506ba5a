package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a record usable as a value in an {@link Encoding}. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Group {
  /**
   * Its text, with each component's name in angle brackets, and optional parts in square ones:
   * <code>"&lt;width&gt;x&lt;height&gt;[/&lt;rate&gt;]"</code>. A backslash makes the next sign
   * plain text.
   */
  String value();
}
