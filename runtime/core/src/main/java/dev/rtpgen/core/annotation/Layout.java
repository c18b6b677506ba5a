package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a record the value of a binary layout, whose fields are its components from the most
 * significant bit on. For a record {@code Frame}, the processor generates {@code FrameCodec},
 * {@code FrameView} and {@code FrameWriter}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Layout {
  /** Whether fields of any kind may start and end inside a byte. */
  boolean packed() default false;

  /** Whether integers and enums wider than 8 bits have their least significant byte first. */
  boolean littleEndian() default false;

  /**
   * What picks this record among the members of the union that it implements, such as {@code
   * "blockType = 240"}.
   */
  String selector() default "";

  /** Values that come from outside, such as {@code "channels: int in 1..64"}. */
  String[] parameters() default {};

  /** Computed values for rules and views, such as {@code "ticks = count(frames) * 160"}. */
  String[] lets() default {};
}
