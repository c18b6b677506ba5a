package dev.rtpgen.dsl.model;

/** The full name of a declaration. The unnamed package is the empty string. */
public record TypeRef(String packageName, String name) {
  @Override
  public String toString() {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }
}
