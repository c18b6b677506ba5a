package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Position;

/**
 * One change that users of the old version would notice.
 *
 * @param position in the new version, or in the old one for something that is gone
 * @param subject the type, and the field if there is one
 */
public record Break(Kind kind, Position position, String subject, String reason) {
  /** Whom it hurts. */
  public enum Kind {
    /** Bytes that the old version accepts are refused, or mean something else. */
    WIRE("Wire"),
    /** A description that the old version accepts is refused, or read or answered otherwise. */
    SDP("SDP"),
    /** Code that uses the old version's classes must change. */
    JAVA("Java source");

    private final String title;

    Kind(String title) {
      this.title = title;
    }

    /** As in {@code Wire breaks}. */
    public String title() {
      return title;
    }
  }

  @Override
  public String toString() {
    return position + ": " + subject + ": " + reason;
  }
}
