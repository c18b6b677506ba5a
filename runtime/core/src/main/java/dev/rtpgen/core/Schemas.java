package dev.rtpgen.core;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Generates this package's codecs from schema files. Put it in {@code package-info.java}. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PACKAGE)
public @interface Schemas {
  /**
   * The files' names. They lie in the package's folder, among the resources or beside {@code
   * package-info.java}, and declare this package.
   */
  String[] value();
}
