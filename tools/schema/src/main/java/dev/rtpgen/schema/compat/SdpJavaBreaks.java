package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares the classes that are generated for {@code payload} and {@code xr} declarations. */
final class SdpJavaBreaks {
  private SdpJavaBreaks() {}

  static void compare(Versions versions, SdpDeclaration before) {
    if (BindingBreaks.isHidden(before.doc())) {
      return;
    }
    SdpDeclaration after = SdpBreaks.namesake(versions, before);
    Position position = (after == null ? before : after).position();
    Report report = versions.report(Break.Kind.JAVA, before.name(), position);
    if (after == null) {
      report.add("the class " + before.name() + " is gone");
      return;
    }
    BindingBreaks.compare(before.doc(), after.doc(), report);
    if (before instanceof PayloadDeclaration) {
      fields(before.fields(), after.fields(), report);
      // A payload's record is made by its builder, which a new optional parameter does not break.
      for (TextField is : after.fields()) {
        TextField was = sameAccessor(before.fields(), is);
        if (is.required() && (was == null || was.defaultText() != null)) {
          report.part(is.name(), is.position()).add("it must now be given a value");
        }
      }
    } else {
      group(before.fields(), after.fields(), report);
    }
  }

  private static void group(List<TextField> before, List<TextField> after, Report report) {
    fields(before, after, report);
    Accessor.compareConstructors(accessors(before), accessors(after), report);
  }

  private static void fields(List<TextField> before, List<TextField> after, Report report) {
    Accessor.compare(accessors(before), accessors(after), report);
    for (TextField field : after) {
      TextField old = sameAccessor(before, field);
      TextType was = old == null ? null : old.type().leaf();
      TextType is = field.type().leaf();
      Report here = report.part(field.name(), field.position());
      if (was instanceof TextType.Group wasGroup && is instanceof TextType.Group isGroup) {
        group(wasGroup.fields(), isGroup.fields(), here);
      } else if (was instanceof TextType.Words wasWords && is instanceof TextType.Words isWords) {
        constants(wasWords).stream()
            .filter(name -> !constants(isWords).contains(name))
            .forEach(name -> here.add("the constant " + name + " is gone"));
      }
    }
  }

  private static List<String> constants(TextType.Words words) {
    return words.words().stream().map(word -> JavaSpelling.constant(word.name())).toList();
  }

  private static @Nullable TextField sameAccessor(List<TextField> fields, TextField field) {
    return fields.stream()
        .filter(each -> JavaSpelling.method(each.name()).equals(JavaSpelling.method(field.name())))
        .findFirst()
        .orElse(null);
  }

  private static List<Accessor> accessors(List<TextField> fields) {
    return fields.stream()
        .map(f -> new Accessor(f.name(), type(f.type()), f.canBeNull(), true, f.position()))
        .toList();
  }

  private static String type(TextType type) {
    if (type instanceof TextType.Int integer) {
      return integer.needsLong() ? "long" : "int";
    } else if (type instanceof TextType.Words words) {
      return "enum " + words.className();
    } else if (type instanceof TextType.Group group) {
      return "record " + group.className();
    } else if (type instanceof TextType.ListOf list) {
      return "list of " + type(list.element());
    } else if (type instanceof TextType.NumberSet) {
      return "list of int";
    } else if (type instanceof TextType.Flag) {
      return "boolean";
    } else if (type instanceof TextType.Binary) {
      return "Bytes";
    }
    return type instanceof TextType.Decimal ? "BigDecimal" : "String";
  }
}
