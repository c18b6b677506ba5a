package dev.rtpgen.dsl.model;

/** What an {@code else} asks for. */
public enum Reaction {
  ERROR,
  WARNING,
  IGNORE
}
