package dev.rtpgen.dsl.interpret;

import dev.rtpgen.dsl.model.Struct;
import org.jspecify.annotations.Nullable;

/** One instance of a struct, decoded or about to be encoded, as its expressions see it. */
interface Scope {
  Struct struct();

  long argument(String name);

  /** The named field, or null if the name is a let's. */
  @Nullable Part field(String name);

  long sizeInBytes();

  /** A byte of a field of bytes or text; 0 beyond its ends. */
  int byteOf(String name, long index);

  /** A field or an element of a list. */
  interface Part {
    boolean hasValue();

    /** A scalar's value; booleans are 0 and 1. */
    long number();

    int count();

    Part element(int index);

    long sizeInBytes();

    /** A nested struct, or a union's shared layout. */
    Scope inner();
  }
}
