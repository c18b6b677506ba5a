package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Compares the classes that are generated for structs, unions and enums. */
final class JavaBreaks {
  private JavaBreaks() {}

  static void compare(Versions versions, Declaration before) {
    if (BindingBreaks.isHidden(before.doc())) {
      return;
    }
    Declaration after = versions.namesake(before.name());
    Position position = (after == null ? before : after).position();
    Report report = versions.report(Break.Kind.JAVA, before.name(), position);
    if (after == null) {
      report.add("the class " + before.name() + " is gone");
      return;
    }
    BindingBreaks.compare(before.doc(), after.doc(), report);
    if (!kind(before).equals(kind(after))) {
      report.addChange("it", kind(before), kind(after));
    } else if (before instanceof EnumType was && after instanceof EnumType is) {
      enums(was, is, report);
    } else if (before instanceof Struct was && after instanceof Struct is) {
      Accessor.compare(accessors(was), accessors(is), report);
      Accessor.compareConstructors(accessors(was), accessors(is), report);
      parameters(was.parameters(), is.parameters(), report);
      membership(was, is, report);
      if (versions.older.layout(was).constantBits().isPresent()
          && versions.newer.layout(is).constantBits().isEmpty()) {
        report.add("its size is no longer fixed, so WIRE_SIZE is gone");
      }
    }
  }

  private static String kind(Declaration declaration) {
    if (declaration instanceof Struct struct) {
      return struct.isUnion() ? "a union" : struct.isPacked() ? "a packed struct" : "a struct";
    } else if (declaration.doc().binding().isPresent()) {
      return "an annotated enum";
    }
    return ((EnumType) declaration).isComplete()
        ? "a Java enum (every value has a name)"
        : "a record with constants (not every value has a name)";
  }

  private static void enums(EnumType before, EnumType after, Report report) {
    report.addIfChanged(
        "the type of code()", integer(before.bits(), false), integer(after.bits(), false));
    List<String> names =
        after.constants().stream().map(constant -> JavaSpelling.constant(constant.name())).toList();
    for (EnumType.Constant constant : before.constants()) {
      String name = JavaSpelling.constant(constant.name());
      if (!names.contains(name)) {
        report.part(constant.name(), constant.position()).add("the constant " + name + " is gone");
      }
    }
  }

  /** Arguments go by position, and those with defaults can be left off the end. */
  private static void parameters(List<Parameter> before, List<Parameter> after, Report report) {
    boolean same = after.size() >= before.size() && required(after) <= required(before);
    for (int i = 0; same && i < before.size(); i++) {
      Parameter was = before.get(i);
      Parameter is = after.get(i);
      same =
          was.isBool() == is.isBool()
              && (was.name().equals(is.name())
                  || after.stream().noneMatch(other -> other.name().equals(was.name())));
    }
    if (!same) {
      report.addChange("the parameter list", text(before), text(after));
    }
  }

  private static int required(List<Parameter> parameters) {
    int count = parameters.size();
    while (count > 0 && parameters.get(count - 1).defaultValue() != null) {
      count--;
    }
    return count;
  }

  private static String text(List<Parameter> parameters) {
    return parameters.stream()
        .map(
            p ->
                p.name()
                    + (p.isBool() ? ": bool" : ": int")
                    + (p.defaultValue() == null ? "" : " with a default"))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static void membership(Struct before, Struct after, Report report) {
    Membership was = before.membership();
    Membership is = after.membership();
    if (was == null) {
      return;
    } else if (is == null || !is.union().equals(was.union())) {
      report.add("it no longer implements " + was.union());
      return;
    }
    for (Membership.Selector selector : was.selectors()) {
      String setting = selector.setting();
      if (setting != null && is.selectors().stream().noneMatch(s -> setting.equals(s.setting()))) {
        report.add("the setting " + setting + " is gone");
      }
    }
  }

  private static List<Accessor> accessors(Struct struct) {
    List<Accessor> accessors = new ArrayList<>();
    for (Field f : struct.fields()) {
      if (f.isNamed()) {
        accessors.add(
            new Accessor(f.name(), type(f.type()), f.canBeAbsent(), f.isStored(), f.position()));
      }
    }
    for (Let let : struct.lets()) {
      String type = let.value().isBool() ? "boolean" : "long";
      accessors.add(new Accessor(let.name(), type, false, false, let.position()));
    }
    return accessors;
  }

  private static String type(Type type) {
    if (type instanceof Type.Int integer) {
      return integer.isU64() ? "BigInteger" : integer(integer.bits(), integer.signed());
    } else if (type instanceof Type.ListOf list) {
      return "list of " + type(list.element());
    } else if (type instanceof Type.Nested nested) {
      return nested.name().toString();
    } else if (type instanceof Type.Enumerated enumerated) {
      return enumerated.name().toString();
    } else if (type instanceof Type.ByteString string) {
      return string.isText() ? "String" : "Bytes";
    } else if (type instanceof Type.BitString) {
      return "Bytes without an offset";
    } else if (type instanceof Type.Trailer) {
      return "Bytes";
    }
    return type instanceof Type.Bool ? "boolean" : "long";
  }

  private static String integer(int bits, boolean signed) {
    return bits < Integer.SIZE || (signed && bits == Integer.SIZE) ? "int" : "long";
  }
}
