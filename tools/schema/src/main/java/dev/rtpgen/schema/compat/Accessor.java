package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Position;
import java.util.List;

/**
 * A method of a generated class that gives a field.
 *
 * @param component whether it is part of the record, rather than of the view alone
 */
record Accessor(String name, String type, boolean nullable, boolean component, Position position) {
  /** Reports the accessors that are gone or have another type. */
  static void compare(List<Accessor> before, List<Accessor> after, Report report) {
    for (Accessor was : before) {
      Accessor is = after.stream().filter(was::sameMethod).findFirst().orElse(null);
      if (is == null) {
        report.part(was.name, was.position).add(was.method() + " is gone");
        continue;
      }
      Report here = report.part(is.name, is.position);
      if (was.component && !is.component) {
        here.add(was.method() + " is no longer part of the record");
      } else if (!was.type.equals(is.type)
          || (was.nullable != is.nullable && (was.component || was.nullable))) {
        here.addChange("the type of " + was.method(), was.fullType(), is.fullType());
      }
    }
  }

  /** Reports components that are added or reordered. Other changes show in the accessors. */
  static void compareConstructors(List<Accessor> before, List<Accessor> after, Report report) {
    List<String> was = components(before);
    List<String> is = components(after);
    boolean reordered =
        was.stream().anyMatch(name -> is.contains(name) && is.indexOf(name) != was.indexOf(name));
    if (is.size() > was.size() || (is.size() == was.size() && reordered)) {
      report.addChange(
          "the record's constructor",
          "(" + String.join(", ", was) + ")",
          "(" + String.join(", ", is) + ")");
    }
  }

  private static List<String> components(List<Accessor> accessors) {
    return accessors.stream()
        .filter(a -> a.component)
        .map(a -> JavaSpelling.method(a.name))
        .toList();
  }

  private boolean sameMethod(Accessor other) {
    return method().equals(other.method());
  }

  private String method() {
    return JavaSpelling.method(name) + "()";
  }

  private String fullType() {
    return nullable ? type + " or null" : type;
  }
}
