package dev.rtpgen.core.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a record the value of a payload format's fmtp parameters. Components named {@code rate},
 * {@code channels} and {@code unknown} hold the clock rate, the channel count and the undeclared
 * parameters. For a record {@code Studio}, the processor generates {@code StudioFormat}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Encoding {
  /** The media types with the encoding's name, such as {@code "audio/aptx"}. */
  String[] value();

  /** The allowed clock rates, such as {@code "8000, 16000"}. */
  String rate() default "";

  /**
   * The allowed channel counts, such as {@code "1..6"}. Without it and without the component, there
   * is one channel.
   */
  String channels() default "";

  /**
   * The payload types, such as {@code "10 rate 44100 channels 2"}; dynamic ones need no mention.
   */
  String[] types() default {};

  /** The ptime of a description that gives none, in milliseconds. */
  int ptime() default 0;

  /** The maxptime of a description that gives none, in milliseconds. */
  int maxptime() default 0;

  /** The milliseconds that ptime and maxptime should be a multiple of. */
  int ptimeStep() default 0;

  /** How ptime, maxptime and the parameters without a policy of their own are answered. */
  Answer answer() default Answer.DEFAULT;

  /** Computed values and tables, each as it follows the word {@code let} in a schema. */
  String[] lets() default {};

  /** The lines of an {@code answer} block, such as {@code "require offer.mode <= local.mode"}. */
  String[] answerRules() default {};

  /** Whether an answer leaves out undeclared parameters. */
  boolean dropUnknown() default false;

  /** Whether its one parameter is the whole fmtp line, without a name. */
  boolean keyless() default false;

  /** Whether it only accompanies another format. */
  boolean auxiliary() default false;

  /**
   * The payload's layouts, such as {@code "Samples(channels, depth) if aligned"}. The first whose
   * condition holds applies.
   */
  String[] body() default {};

  /** The list that a body consists of, such as {@code "blocks lasts 4 ticks"}. */
  String unit() default "";

  /**
   * How frames map to packets: what follows the word {@code frame} in a schema, such as <code>
   * "{ piece data first if start last if marker; }"</code>.
   */
  String frame() default "";

  /** The sound's samples in a second, where that is not the clock rate. */
  int sampleRate() default 0;
}
