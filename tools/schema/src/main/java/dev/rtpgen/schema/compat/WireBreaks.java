package dev.rtpgen.schema.compat;

import dev.rtpgen.dsl.model.Declaration;
import dev.rtpgen.dsl.model.EnumType;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Compares layouts: what the old version writes must keep its meaning. Names do not count. */
final class WireBreaks {
  private final Versions versions;
  private final Set<List<TypeRef>> compared = new HashSet<>();

  WireBreaks(Versions versions) {
    this.versions = versions;
  }

  void compare(Declaration before) {
    Declaration after = versions.namesake(before.name());
    if (before instanceof EnumType was && after instanceof EnumType is) {
      report(is).addIfChanged("the width in bits", was.bits(), is.bits());
      enums(was, is);
    } else if (before instanceof Struct && after instanceof Struct) {
      structs(before.name(), after.name());
    } else if (before instanceof Struct member && member.membership() != null) {
      Membership membership = member.membership();
      versions.newer.structs().stream()
          .filter(
              other -> other.membership() != null && claimsTheSame(membership, other.membership()))
          .findFirst()
          .ifPresentOrElse(
              renamed -> structs(member.name(), renamed.name()),
              () -> report(member).add("it is gone, so " + noLongerRead(membership)));
    }
  }

  private static String noLongerRead(Membership membership) {
    return membership.union().name() + " no longer reads it";
  }

  private boolean claimsTheSame(Membership before, Membership after) {
    Function<Membership, List<List<Range>>> values =
        membership -> membership.selectors().stream().map(Membership.Selector::values).toList();
    return isSameUnion(before.union(), after.union())
        && values.apply(before).equals(values.apply(after));
  }

  /** A union whose name is gone may have been renamed. */
  private boolean isSameUnion(TypeRef before, TypeRef after) {
    return before.equals(after) || (versions.owns(before) && versions.namesake(before) == null);
  }

  private void enums(EnumType before, EnumType after) {
    for (EnumType.Constant was : before.constants()) {
      after
          .constant(was.name())
          .ifPresent(
              is ->
                  report(after)
                      .part(is.name(), is.position())
                      .addIfChanged("the value", was.value(), is.value()));
    }
  }

  private void structs(TypeRef before, TypeRef after) {
    if (!compared.add(List.of(before, after))) {
      return;
    }
    Pairing pairing = versions.pairing(before, after);
    Report report = report(pairing.after);
    if (pairing.before.isUnion() != pairing.after.isUnion()) {
      report.add(pairing.before.isUnion() ? "it is no longer a union" : "it becomes a union");
    }
    parameters(pairing, report);
    membership(pairing, report);
    fields(pairing, report);
    new RuleBreaks(versions.terms, pairing.before.rules(), pairing.oldScope)
        .compare(pairing.after.rules(), pairing.newScope, report);
  }

  private static void parameters(Pairing pairing, Report report) {
    for (Parameter is : pairing.after.parameters()) {
      Parameter was = pairing.predecessor(is);
      if (was != null) {
        Report here = report.part(is.name(), is.position());
        Ranges.compare("the argument", was.allowed(), is.allowed(), here);
        if (was.defaultValue() != null && is.defaultValue() != null) {
          here.addIfChanged("the default", was.defaultValue(), is.defaultValue());
        }
      }
    }
  }

  /** A selector that is a field is compared as one. */
  private void membership(Pairing pairing, Report report) {
    Membership was = pairing.before.membership();
    Membership is = pairing.after.membership();
    if (was == null) {
      return;
    } else if (is == null || !isSameUnion(was.union(), is.union())) {
      report.add(noLongerRead(was));
      return;
    }
    for (Membership.Selector selector : is.selectors()) {
      Parameter parameter = pairing.after.parameter(selector.name()).orElse(null);
      if (parameter != null) {
        String name = Objects.requireNonNullElse(pairing.predecessor(parameter), parameter).name();
        List<Range> claimed =
            was.selectors().stream()
                .filter(old -> old.name().equals(name))
                .flatMap(old -> old.values().stream())
                .toList();
        Ranges.compare(selector.name(), claimed, selector.values(), report);
      }
    }
  }

  private void fields(Pairing pairing, Report report) {
    // One added, removed or resized field moves all that follow, which is not worth saying.
    boolean shifted = false;
    for (Field was : pairing.before.fields()) {
      if (!pairing.survives(was) && !Pairing.isFixedReserve(was, pairing.oldScope)) {
        report
            .part(was.name(), was.position())
            .add("the field at " + pairing.oldPlace(was) + " is gone");
        shifted = true;
      }
    }
    for (Field is : pairing.after.fields()) {
      Field was = pairing.predecessor(is);
      FieldStart place = pairing.newPlace(is);
      if (place == null) {
        continue;
      }
      Report here = report.part(is.name(), is.position());
      FieldBreaks breaks = new FieldBreaks(pairing, here);
      if (was != null) {
        if (!shifted && !place.equals(pairing.oldPlace(was))) {
          here.add("it moves from " + pairing.oldPlace(was) + " to " + place);
          shifted = true;
        }
        shifted |= !breaks.compareFraming(was, is);
        breaks.compareValues(was, is);
        elements(pairing, was, is, here);
      } else if (!pairing.reservedUnder(is).isEmpty()) {
        breaks.compareWithReserved(is);
      } else if (is.isNamed() || !shifted) {
        here.add("it is added at " + place + ", where the old version has no reserved bits for it");
        shifted = true;
      }
    }
    if (!shifted && !pairing.oldEnd.equals(pairing.newEnd)) {
      report.add("its end moves from " + pairing.oldEnd + " to " + pairing.newEnd);
    }
  }

  private void elements(Pairing pairing, Field was, Field is, Report report) {
    Type before = was.type().leaf();
    Type after = is.type().leaf();
    if (before instanceof Type.Enumerated old && after instanceof Type.Enumerated now) {
      enums(versions.older.enumType(old.name()), versions.newer.enumType(now.name()));
    } else if (before instanceof Type.Nested old && after instanceof Type.Nested now) {
      nested(old, pairing.oldScope, now, pairing.newScope, report);
      boolean bounded = is.within() != null && !(is.type() instanceof Type.ListOf);
      if (!bounded
          && !versions.older.layout(versions.older.struct(old.name())).runsToEnd()
          && versions.newer.layout(versions.newer.struct(now.name())).runsToEnd()) {
        report.add(now.name().name() + " can now take the bytes that follow it");
      }
    }
  }

  /** Compares two uses of a struct, each with the scope of its arguments. */
  void nested(
      Type.Nested before,
      Meanings.Scope oldScope,
      Type.Nested after,
      Meanings.Scope newScope,
      Report report) {
    Pairing inner = versions.pairing(before.name(), after.name());
    if (inner.before.isUnion() && !isSameUnion(before.name(), after.name())) {
      report.addChange("the union", before.name(), after.name());
      return;
    }
    for (int i = 0; i < after.arguments().size(); i++) {
      Parameter parameter = inner.after.parameters().get(i);
      Parameter old = inner.predecessor(parameter);
      Expr is = after.arguments().get(i);
      Expr was = null;
      if (old != null) {
        was = before.arguments().get(inner.before.parameters().indexOf(old));
      } else if (parameter.defaultValue() != null) {
        // The layouts are compared as if a new parameter had its default.
        was = new Expr.Literal(parameter.defaultValue());
      }
      if (was != null
          && !versions.terms.of(was, oldScope).equals(versions.terms.of(is, newScope))) {
        report.addChange("the argument " + parameter.name(), ExprText.of(was), ExprText.of(is));
      }
    }
    structs(before.name(), after.name());
  }

  private Report report(Declaration declaration) {
    return versions.report(Break.Kind.WIRE, declaration.name(), declaration.position());
  }
}
