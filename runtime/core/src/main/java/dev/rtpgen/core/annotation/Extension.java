package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a {@link Layout} record the data of an RTP header extension (RFC 8285). For a record {@code
 * Level}, the processor also generates {@code LevelExtensionFormat}, and {@code LevelExtension} for
 * the attributes.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Extension {
  /** The URI in {@code a=extmap}. */
  String value();

  /** What follows the URI, as a schema has it between braces: {@code "[\"gain=\" gain: int]"}. */
  String attributes() default "";
}
