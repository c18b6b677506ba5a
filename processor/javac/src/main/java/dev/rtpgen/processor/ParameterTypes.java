package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.After;
import dev.rtpgen.core.annotation.Answer;
import dev.rtpgen.core.annotation.Before;
import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Field;
import dev.rtpgen.core.annotation.Group;
import dev.rtpgen.core.annotation.Name;
import dev.rtpgen.core.annotation.Param;
import dev.rtpgen.core.annotation.Require;
import dev.rtpgen.core.annotation.Unrecognized;
import dev.rtpgen.dsl.model.JavaBinding;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;

/** Lowers the Java types of one payload's parameters, and names the classes that they use. */
final class ParameterTypes {
  /** A bracket, a component's name as group 1, or text as group 2. */
  private static final Pattern PART =
      Pattern.compile("[\\[\\]]|<(\\w+)>|((?:\\\\.|(?!<\\w+>)[^\\[\\]])++)");

  private final Lowering lowering;
  private final Set<String> aliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<TypeElement> openGroups = new HashSet<>();

  ParameterTypes(Lowering lowering) {
    this.lowering = lowering;
    aliases.addAll(List.of(lowering.name(), "Builder"));
  }

  static String answer(Answer policy) {
    return policy == Answer.DEFAULT ? "" : " answer " + policy.name().toLowerCase(Locale.ROOT);
  }

  String of(RecordComponentElement component) throws Fault {
    Lowering.refuse(
        component, "a @Layout", List.of(Bits.class, Field.class, Before.class, After.class));
    ComponentType type = ComponentType.of(component.asType());
    Param param = component.getAnnotation(Param.class);
    String syntax = param == null ? "" : param.syntax();
    String ranges = param == null || param.in().isEmpty() ? "" : " in " + param.in();
    String separator = param == null ? "," : param.separator();
    int lists = type.depth() - (syntax.equals("ranges") ? 1 : 0);
    if (lists > 1) {
      throw new Fault(
          "a list of lists needs two separators; put the inner one in a record with @Group");
    } else if (lists < 1 && !separator.equals(",")) {
      throw new Fault("separator is for a List");
    } else if (lists < 1 && param != null && (param.repeated() || param.unordered())) {
      throw new Fault("repeated and unordered are for a List");
    } else if (type.named() != null && !(syntax + ranges).isEmpty()) {
      throw new Fault("in and syntax are not for an enum or a group");
    }
    String leaf = syntax.isEmpty() ? usual(type, ranges.isEmpty()) : syntax;
    if (param != null && param.repeated()) {
      return leaf + ranges + " repeated";
    }
    String list = param != null && param.unordered() ? "set(" : "list(";
    return (lists == 1 ? list + SchemaText.quote(separator) + ") of " : "") + leaf + ranges;
  }

  private String usual(ComponentType type, boolean unlimited) throws Fault {
    int bits = type.javaBits() == 0 ? Long.SIZE : type.javaBits();
    return switch (type.kind()) {
      case BOOLEAN -> "flag";
      case INTEGER ->
          unlimited && bits != Integer.SIZE
              ? "int in 0.." + (-1L >>> (Long.SIZE - bits + 1))
              : "int";
      case DECIMAL -> "decimal";
      case TEXT -> "text";
      case BYTES -> "hex";
      case NAMED -> named(Objects.requireNonNull(type.named()));
      case UNRESOLVED -> throw SchemaTypes.unresolved(Objects.requireNonNull(type.named()));
    };
  }

  private String named(TypeElement type) throws Fault {
    Group group = type.getKind() == ElementKind.RECORD ? type.getAnnotation(Group.class) : null;
    if (group == null && type.getKind() != ElementKind.ENUM) {
      throw new Fault(
          type
              + " has no text in SDP; use a number, boolean, String, Bytes, byte[], List, an enum, or a record with @Group");
    }
    String description = lowering.describe(type);
    if (!description.startsWith("public ")
        && !lowering
            .schemaTypes
            .packageOf(type)
            .equals(lowering.schemaTypes.packageOf(lowering.type))) {
      throw new Fault(type + " is not public, so another package cannot use it");
    }
    String alias =
        type.getSimpleName().toString().matches("[A-Z]\\w*")
            ? type.getSimpleName().toString()
            : "Value";
    String stem = alias;
    for (int copy = 2; !aliases.add(alias); copy++) {
      alias = stem + copy;
    }
    lowering.bind(type, description + " as " + alias);
    return group == null ? "enum " + alias + words(type) : alias + parts(type, group);
  }

  private static String words(TypeElement type) throws Fault {
    StringJoiner words = new StringJoiner(", ", " { ", " }");
    for (Element constant : EnumLowering.constantsOf(type)) {
      Lowering.refuse(
          constant,
          "numbers on the wire; for an unknown word, use @Param(tolerant = true)",
          List.of(Unrecognized.class));
      String name = Lowering.identifier(constant.getSimpleName().toString());
      Name given = constant.getAnnotation(Name.class);
      words.add(
          name
              + " "
              + SchemaText.quote(
                  given == null ? name.toLowerCase(Locale.ROOT).replace('_', '-') : given.value()));
    }
    return words.toString();
  }

  private String parts(TypeElement record, Group group) throws Fault {
    Lowering.refuse(record, "the @Encoding that holds the group", List.of(Require.class));
    if (!openGroups.add(record)) {
      throw new Fault(record.getSimpleName() + " contains itself");
    }
    try {
      StringJoiner parts = new StringJoiner(" ", " { ", " }");
      for (MatchResult part : PART.matcher(group.value()).results().toList()) {
        if (part.group(1) != null) {
          parts.add(field(record, part.group(1)));
        } else {
          parts.add(
              part.group(2) == null
                  ? part.group()
                  : SchemaText.quote(part.group(2).replaceAll("\\\\(.)", "$1")));
        }
      }
      return parts.toString();
    } finally {
      openGroups.remove(record);
    }
  }

  private String field(TypeElement record, String name) throws Fault {
    RecordComponentElement component =
        record.getRecordComponents().stream()
            .filter(each -> each.getSimpleName().contentEquals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new Fault(
                        "the @Group of "
                            + record.getSimpleName()
                            + " names <"
                            + name
                            + ">, which is none of its components"));
    Param param = component.getAnnotation(Param.class);
    try {
      Lowering.refuse(component, "a parameter", List.of(Name.class));
      if (param != null && (param.optional() || param.tolerant() || !param.orElse().isEmpty())) {
        throw new Fault(
            "optional, orElse and tolerant are for a parameter; a group's optional part goes in square brackets");
      }
      return JavaBinding.fieldName(name)
          + ": "
          + of(component)
          + (param == null ? "" : answer(param.answer()));
    } catch (Fault inner) {
      throw new Fault(
          record.getSimpleName() + "." + name + ": " + inner.getMessage(), inner.mayPass);
    }
  }
}
