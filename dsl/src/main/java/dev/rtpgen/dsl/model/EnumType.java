package dev.rtpgen.dsl.model;

import java.util.List;
import java.util.Optional;

/** Names for some values of an unsigned integer of 1 to 32 bits. Names and values are distinct. */
public record EnumType(TypeRef name, int bits, List<Constant> constants, Doc doc, Position position)
    implements Declaration {
  public EnumType {
    constants = List.copyOf(constants);
  }

  /** One named value. */
  public record Constant(String name, long value, Doc doc, Position position) {}

  public Optional<Constant> constant(long value) {
    return constants.stream().filter(constant -> constant.value == value).findFirst();
  }

  public Optional<Constant> constant(String name) {
    return constants.stream().filter(constant -> constant.name.equals(name)).findFirst();
  }

  /** Whether every value that the bits can hold has a name. */
  public boolean isComplete() {
    return constants.size() == 1L << bits;
  }
}
