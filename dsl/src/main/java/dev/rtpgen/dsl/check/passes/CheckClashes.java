package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * No two members of a union could claim the same bytes or have one name, and no two settings do.
 */
final class CheckClashes implements Pass {
  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Map<TypeRef, List<Struct>> members = new HashMap<>();
    Map<String, Struct> settings = new HashMap<>();
    Set<TypeRef> flawed = new HashSet<>();
    // Library packages go first, so that a clash is reported in a file that the user can change.
    Comparator<Struct> ownLast =
        Comparator.comparing(
            struct -> program.schema().ownPackages().contains(struct.name().packageName()));
    for (Struct struct : program.schema().structs().stream().sorted(ownLast).toList()) {
      Membership membership = struct.membership();
      if (membership == null) {
        continue;
      }
      int before = diagnostics.errorCount();
      Span at = program.span(struct.position());
      List<Struct> earlier =
          members.computeIfAbsent(membership.union(), union -> new ArrayList<>());
      if (earlier.size() == Limits.UNION_MEMBERS) {
        String union = membership.union().name();
        diagnostics.report(
            Code.LIMIT, at, union + " has more than " + Limits.UNION_MEMBERS + " members");
        return program.withFlawed(Set.of(membership.union()));
      }
      earlier.stream()
          .flatMap(other -> clash(struct, other, at).stream())
          .findFirst()
          .ifPresent(diagnostics::add);
      earlier.add(struct);
      for (Membership.Selector selector : membership.selectors()) {
        String setting = selector.setting();
        Struct owner = setting == null ? null : settings.putIfAbsent(setting, struct);
        if (owner != null) {
          diagnostics.report(
              Code.SETTING_CLASH,
              at,
              "the setting "
                  + setting
                  + " of "
                  + struct.name()
                  + " is already one of "
                  + named(owner),
              "choose another name");
        } else if (setting != null && struct.parameter(setting).isPresent()) {
          diagnostics.report(
              Code.SETTING_CLASH,
              at,
              "the setting " + setting + " has the name of a parameter of " + membership.union(),
              "choose another name");
        }
      }
      if (diagnostics.errorCount() > before) {
        flawed.add(struct.name());
      }
    }
    return program.withFlawed(flawed);
  }

  private static Optional<Diagnostic> clash(Struct struct, Struct other, Span at) {
    Membership own = Objects.requireNonNull(struct.membership());
    if (struct.name().name().equals(other.name().name())) {
      return Optional.of(
          new Diagnostic(
              Code.MEMBER_CLASH,
              at,
              struct.name()
                  + " and "
                  + named(other)
                  + " are members of "
                  + own.union().name()
                  + " with one name",
              "choose another name"));
    }
    List<String> witness = new ArrayList<>();
    for (Membership.Selector mine : own.selectors()) {
      List<Range> theirs =
          Objects.requireNonNull(other.membership()).selectors().stream()
              .filter(selector -> selector.name().equals(mine.name()))
              .map(Membership.Selector::values)
              .findFirst()
              .orElse(mine.values());
      if (!Models.overlap(mine.values(), theirs)) {
        return Optional.empty();
      }
      long common =
          Stream.concat(mine.values().stream(), theirs.stream())
              .mapToLong(Range::low)
              .filter(value -> Range.contain(mine.values(), value) && Range.contain(theirs, value))
              .min()
              .orElseThrow();
      witness.add(mine.name() + " = " + common);
    }
    return Optional.of(
        new Diagnostic(
            Code.MEMBER_CLASH,
            at,
            struct.name()
                + " and "
                + named(other)
                + " could both claim the "
                + own.union().name()
                + " with "
                + String.join(", ", witness),
            "select them by different values of one field"));
  }

  private static String named(Struct struct) {
    return struct.name() + " (" + struct.position().file() + ":" + struct.position().line() + ")";
  }
}
