package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares one field of a new layout with what was in its place. */
record FieldBreaks(Pairing pairing, Report report) {
  /** Returns whether the field still takes the same bits. */
  boolean compareFraming(Field was, Field is) {
    boolean same = true;
    if (!pairing.oldScope.shape(was.type()).equals(pairing.newScope.shape(is.type()))) {
      change("the type", text(was.type()), text(is.type()));
      same = false;
    }
    if (!pairing.oldScope.presence(was).equals(pairing.newScope.presence(is))) {
      change("its presence", presence(was), presence(is));
      same = false;
    }
    compare("\"within\"", was.within(), is.within());
    return same;
  }

  void compareValues(Field was, Field is) {
    Expr before = formula(was);
    Expr after = formula(is);
    if (after != null || was.role() instanceof Role.Size) {
      compare(before == null ? "its fixed value" : "the value", before, after);
    } else {
      Ranges.compare("the value", written(was), accepted(is), report);
    }
    Expr wasMeaningful = was.meaningfulCondition().orElse(Expr.TRUE);
    compare("\"meaningful if\"", wasMeaningful, is.meaningfulCondition().orElse(Expr.TRUE));
    report.addIfChanged(
        "\"unavailable\"",
        Objects.toString(was.unavailable(), "none"),
        Objects.toString(is.unavailable(), "none"));
    if (!refusesOtherBits(was) && refusesOtherBits(is) && was.isStored() == is.isStored()) {
      report.add("bits that were tolerated are now an error");
    }
  }

  /** A new field in the place of reserved bits must accept what the old version sends there. */
  void compareWithReserved(Field is) {
    Meaning sent = pairing.reservedValue(is);
    Expr formula = formula(is);
    List<Range> accepted = accepted(is);
    boolean accepts =
        formula != null
            ? pairing.newScope.term(formula).equals(sent)
            : accepted.isEmpty() || (sent.isConstant() && Range.contain(accepted, sent.value()));
    if (!accepts || (is.isStored() && refusesOtherBits(is) && !sent.equals(Meaning.of(0)))) {
      String value = sent.isConstant() ? "the " + sent.value() : "what";
      String that = sent.isConstant() ? " that" : "";
      report.add(
          "it does not accept " + value + that + " the old version sends in these reserved bits");
    } else if (!is.isNamed()
        && refusesOtherBits(is)
        && pairing.reservedUnder(is).stream().anyMatch(bit -> bit.otherwise() != Reaction.ERROR)) {
      report.add("bits that were tolerated are now an error");
    }
  }

  private static boolean refusesOtherBits(Field field) {
    return field.role() instanceof Role.Reserved reserved
        ? reserved.otherwise() == Reaction.ERROR
        : field.meaningful() != null && field.meaningful().ifNotZero() == Reaction.ERROR;
  }

  /** What a field must hold, unless it is free. */
  private static @Nullable Expr formula(Field field) {
    Role role = field.role();
    if (role instanceof Role.Constant constant) {
      return new Expr.Literal(constant.value());
    } else if (role instanceof Role.Setting setting) {
      return new Expr.Literal(setting.defaultValue());
    } else if (role instanceof Role.Reserved reserved) {
      return new Expr.Literal(reserved.value());
    } else if (role instanceof Role.Size size) {
      return size.formula();
    }
    return role instanceof Role.Derived derived ? derived.formula() : null;
  }

  private static List<Range> accepted(Field field) {
    Field.Allowed allowed = field.allowed();
    return allowed == null || allowed.otherwise() == Reaction.WARNING
        ? List.of()
        : allowed.ranges();
  }

  private static List<Range> written(Field field) {
    Type.Int storage = StructScope.storage(field.type());
    if (formula(field) instanceof Expr.Literal only) {
      return List.of(new Range(only.value(), only.value()));
    } else if (!accepted(field).isEmpty() || storage == null || storage.bits() == Long.SIZE) {
      return accepted(field);
    }
    long low = storage.signed() ? -(1L << (storage.bits() - 1)) : 0;
    return List.of(new Range(low, low + ((1L << storage.bits()) - 1)));
  }

  private void compare(String what, @Nullable Expr was, @Nullable Expr is) {
    Meaning before = was == null ? null : pairing.oldScope.term(was);
    Meaning after = is == null ? null : pairing.newScope.term(is);
    if (!Objects.equals(before, after)) {
      change(what, was == null ? "none" : ExprText.of(was), is == null ? "none" : ExprText.of(is));
    }
  }

  private void change(String what, String before, String after) {
    if (before.equals(after)) {
      report.add(what + " is still " + after + ", but what that names has changed");
    } else {
      report.addChange(what, before, after);
    }
  }

  private static String presence(Field field) {
    return field.presence() instanceof Field.IfBytesLeft
        ? "optional"
        : field.condition().map(condition -> "if " + ExprText.of(condition)).orElse("always");
  }

  /** As a schema writes it. */
  private static String text(Type type) {
    if (type instanceof Type.Int integer) {
      String name = (integer.signed() ? "i" : "u") + integer.bits();
      Expr little = integer.little();
      return little.equals(Expr.FALSE)
          ? name
          : name + (little.equals(Expr.TRUE) ? "le" : "le if " + ExprText.of(little));
    } else if (type instanceof Type.DynamicInt integer) {
      return (integer.signed() ? "sint(" : "uint(") + ExprText.of(integer.bits()) + ")";
    } else if (type instanceof Type.VarInt varInt) {
      return varInt.code().keyword();
    } else if (type instanceof Type.Enumerated enumerated) {
      return enumerated.name().name() + " (" + text(enumerated.storage()) + ")";
    } else if (type instanceof Type.BitString string) {
      return "bits[" + ExprText.of(string.bits()) + "]";
    } else if (type instanceof Type.ByteString string) {
      String size = string.size() == null ? ".." : ExprText.of(string.size());
      return (string.isText() ? "text[" : "bytes[") + size + "]";
    } else if (type instanceof Type.Align align) {
      return "align " + align.bytes();
    } else if (type instanceof Type.Nested nested) {
      return nested.name().name();
    } else if (type instanceof Type.ListOf list) {
      return text(list.element()) + "[" + text(list.extent()) + "]";
    }
    return type instanceof Type.Bool ? "bool" : "trailer";
  }

  private static String text(Extent extent) {
    if (extent instanceof Extent.Count count) {
      return ExprText.of(count.count());
    } else if (extent instanceof Extent.Until until) {
      return "until " + ExprText.of(until.condition());
    } else if (extent instanceof Extent.Total total) {
      return "until " + total.text();
    }
    return extent instanceof Extent.Terminator end ? "until " + end.value() : "..";
  }
}
