package dev.rtpgen.analysis.stream;

import java.util.Locale;

/**
 * Something that happened to a stream at one time.
 *
 * @param frame the first that shows it: for an outage or a stall, the first after it
 * @param timeNanos when it began, since 1970
 * @param millis how long it lasted, or 0
 * @param detail what happened, in words that follow the type's name
 */
public record Event(Type type, long frame, long timeNanos, double millis, String detail) {
  /** The kinds of event, the most serious first. */
  public enum Type {
    /** Nothing arrived for a while, and the packets of that time are lost. */
    OUTAGE,
    /** Nothing arrived for a while, and nothing is lost: the packets came late. */
    STALL,
    TIMESTAMP_JUMP,
    CODEC_CHANGE,
    KEY_PRESS;

    /** Such as {@code key_press}. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Such as {@code key press}. */
    public String words() {
      return key().replace('_', ' ');
    }
  }
}
