package dev.rtpgen.dsl.diagnostic;

import java.util.Locale;

/**
 * The kinds of diagnostic. Their ids never change, and docs/reference/diagnostics.md lists them
 * all.
 */
public enum Code {
  SYNTAX,
  BAD_NUMBER,
  MISPLACED_DOC(Diagnostic.Severity.WARNING),
  LIMIT,
  UNKNOWN_PACKAGE,
  UNREADABLE_PACKAGE,
  UNKNOWN_TYPE,
  AMBIGUOUS_TYPE,
  UNKNOWN_NAME,
  DUPLICATE_NAME,
  DUPLICATE_VALUE,
  RESERVED_NAME,
  BAD_ANNOTATION,
  BAD_BINDING,
  BAD_TYPE,
  BAD_ARGUMENTS,
  BAD_CLAUSE,
  TYPE_MISMATCH,
  NOT_CONSTANT,
  OUT_OF_RANGE,
  TYPE_CYCLE,
  FORMULA_CYCLE,
  NOT_YET_READ,
  NOT_AVAILABLE,
  NOT_ENCODABLE,
  PARTIAL_BYTE,
  MISALIGNED,
  NOT_IN_PACKED,
  NEEDS_PACKED,
  FIELD_ORDER,
  PADDING_IN_VALUE(Diagnostic.Severity.WARNING),
  OPEN_ELEMENT(Diagnostic.Severity.WARNING),
  RESERVED_AS_NAME(Diagnostic.Severity.WARNING),
  BAD_SIZE_FIELD,
  UNFRAMED_UNION,
  BAD_MEMBER,
  BAD_SELECTOR,
  MEMBER_CLASH,
  SETTING_CLASH,
  RTPMAP_AS_MEDIA_TYPE(Diagnostic.Severity.WARNING),
  BAD_FRAME,
  CANNOT_SEND,
  CANNOT_RECEIVE,
  BAD_EXAMPLE,
  EXAMPLE_FAILS;

  private final Diagnostic.Severity severity;

  Code() {
    this(Diagnostic.Severity.ERROR);
  }

  Code(Diagnostic.Severity severity) {
    this.severity = severity;
  }

  /** The code as it is shown, such as {@code unknown-type}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Diagnostic.Severity severity() {
    return severity;
  }
}
