package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The width of an integer, of each integer in a list, of a string of bits, or of an enum. An
 * integer without it is signed, and as wide as its Java type.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
public @interface Bits {
  /** The number of bits: 1 to 64 for an integer, and 1 to 32 for an enum. */
  int value();

  /** Whether an integer is in two's complement. */
  boolean signed() default false;

  /** Whether an integer has its least significant byte first. */
  boolean littleEndian() default false;
}
