package dev.rtpgen.core;

/** How serious a violation is. */
public enum Severity {
  /** The data can be used, but its sender should have done otherwise. */
  WARNING,
  /** The data breaks its specification. */
  ERROR
}
