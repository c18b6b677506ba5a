package dev.rtpgen.dsl.model;

/** A named type. */
public sealed interface Declaration permits Struct, EnumType {
  TypeRef name();

  Doc doc();

  Position position();
}
