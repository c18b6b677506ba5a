package dev.rtpgen.dsl.model;

/** A place in a schema file. Lines and columns count from 1. */
public record Position(String file, int line, int column) {
  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
