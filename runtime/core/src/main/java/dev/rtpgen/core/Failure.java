package dev.rtpgen.core;

import dev.rtpgen.core.spi.Messages;
import org.jspecify.annotations.Nullable;

/** Why a view could not be framed. It is reused, and holds no text until someone asks. */
final class Failure {
  private static final String RUN = "run";
  private static final String SHORTAGE = "shortage";

  private String kind = "";
  private String field = "";
  private int index;
  private long atBit;
  private long limitBit;
  private long value;
  private @Nullable Failure inner;

  /** One of the fields listed as {@code name:bits name:bits} goes past the limit. */
  void run(String fields, long atBit, long limitBit) {
    set(RUN, fields, -1, atBit, limitBit, 0);
  }

  void shortage(String field, int index, long atBit, long limitBit, long neededBits) {
    set(SHORTAGE, field, index, atBit, limitBit, neededBits);
  }

  void invalid(String field, long atBit, String reason, long value) {
    set(reason, field, -1, atBit, 0, value);
  }

  void inside(String field, int index, Failure inner) {
    this.field = field;
    this.index = index;
    this.inner = inner;
  }

  private void set(String kind, String field, int index, long atBit, long limitBit, long value) {
    this.kind = kind;
    this.field = field;
    this.index = index;
    this.atBit = atBit;
    this.limitBit = limitBit;
    this.value = value;
    this.inner = null;
  }

  DecodeException toException(int origin) {
    return toException("", origin);
  }

  private DecodeException toException(String parent, int origin) {
    if (inner != null) {
      return inner.toException(Messages.path(parent, -1, Messages.path(field, index, "")), origin);
    }
    if (kind.equals(RUN)) {
      return firstThatDoesNotFit(parent, origin);
    }
    String path = Messages.path(parent, -1, Messages.path(field, index, ""));
    return kind.equals(SHORTAGE)
        ? Messages.shortage(path, atBit - origin * 8L, limitBit - origin * 8L, value)
        : new DecodeException(path, (int) (atBit / 8) - origin, 0, 0, Messages.fill(kind, value));
  }

  private DecodeException firstThatDoesNotFit(String parent, int origin) {
    long start = atBit;
    for (String entry : field.split(" ", -1)) {
      int colon = entry.indexOf(':');
      long bits = Long.parseLong(entry.substring(colon + 1));
      if (start + bits > limitBit) {
        String path = Messages.path(parent, -1, entry.substring(0, colon));
        return Messages.shortage(path, start - origin * 8L, limitBit - origin * 8L, bits);
      }
      start += bits;
    }
    throw new IllegalStateException("every field fits: " + field);
  }
}
