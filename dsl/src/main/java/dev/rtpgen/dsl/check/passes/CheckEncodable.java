package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Encoding measures fields in wire order, so what it needs for that cannot wait for a measurement.
 */
final class CheckEncodable implements StructCheck {
  /** An expression of some struct; {@code ahead} if that is a nested one not yet measured. */
  private record Need(Expr expr, Struct owner, boolean ahead) {}

  @Override
  public void check(Struct struct, Program program, Diagnostics diagnostics) {
    if (program.flawed().contains(struct.name())) {
      return;
    }
    for (Rule rule : struct.rules()) {
      if (rule.derives()) {
        Derivations.fault(rule, struct, program.schema())
            .ifPresent(
                fault ->
                    diagnostics.report(
                        Code.NOT_ENCODABLE,
                        program.span(rule.position()),
                        fault,
                        "without derive, the rule only checks"));
      }
    }
    for (int i = 0; i < struct.fields().size(); i++) {
      Field field = struct.fields().get(i);
      List<Expr> needs = new ArrayList<>(neededToMeasure(field.type()));
      // Having a value does not tell whether such a field is on the wire.
      if (!field.isStored() || field.meaningful() != null || field.unavailable() != null) {
        field.condition().ifPresent(needs::add);
      }
      int measuredAt = struct.isMeasuredLast(field) ? struct.fields().size() : i;
      List<Expr> formula =
          field.isSizedByFormula() ? Models.formula(field).stream().toList() : List.of();
      obstacle(needs, struct, i, program.schema())
          .or(() -> obstacle(formula, struct, measuredAt, program.schema()))
          .ifPresent(
              obstacle ->
                  diagnostics.report(
                      Code.NOT_ENCODABLE,
                      program.span(field.position()),
                      field.name()
                          + " cannot be encoded: its size depends on "
                          + obstacle
                          + ", which is not known by then",
                      "store that number as a plain field, and check it with require"));
    }
  }

  private static List<Expr> neededToMeasure(Type type) {
    if (type instanceof Type.DynamicInt integer) {
      return List.of(integer.bits());
    } else if (type instanceof Type.BitString string) {
      return List.of(string.bits());
    } else if (type instanceof Type.ListOf list) {
      List<Expr> needs = new ArrayList<>(neededToMeasure(list.element()));
      list.rowLength().ifPresent(needs::add);
      return needs;
    }
    return type instanceof Type.Nested nested ? nested.arguments() : List.of();
  }

  private static Optional<String> obstacle(
      List<Expr> needs, Struct struct, int index, Schema schema) {
    Deque<Need> open = new ArrayDeque<>();
    needs.forEach(expr -> open.add(new Need(expr, struct, false)));
    Set<String> followed = new HashSet<>();
    while (!open.isEmpty()) {
      Need need = open.remove();
      for (Expr node : need.expr().descendants().toList()) {
        if (node instanceof Expr.StructSize) {
          return Optional.of("the size of " + need.owner().name().name());
        } else if (node instanceof Expr.Argument argument && need.ahead()) {
          return Optional.of(
              "the parameter " + argument.name() + " of " + need.owner().name().name());
        }
        FieldPath path = node.readPath().orElse(null);
        if (path == null) {
          continue;
        }
        Struct owner = Models.last(Models.owners(path, need.owner(), schema));
        String name = Models.last(path.steps()).name();
        boolean measured =
            index == struct.fields().size()
                && (path.steps().size() > 1
                    || owner.field(name).filter(struct::isMeasuredLast).isEmpty());
        if (node instanceof Expr.SizeOf
            && !measured
            && !owner
                .field(name)
                .map(Field::type)
                .filter(CheckEncodable::carriesItsSize)
                .isPresent()) {
          return Optional.of(ExprText.of(node));
        }
        // Rows can be neither counted nor picked from until their length is known.
        Optional<Expr> rowLength = owner.field(name).flatMap(field -> field.type().rowLength());
        if (rowLength.isPresent()
            && owner.name().equals(struct.name())
            && Models.indexOf(struct, name) == index) {
          return Optional.of("the shape of its own rows");
        }
        boolean nested = path.steps().size() > 1;
        boolean ahead =
            need.ahead() || (nested && Models.indexOf(struct, path.first().name()) >= index);
        if ((!nested || ahead) && followed.add(owner.name() + "." + name)) {
          Models.definition(owner, name)
              .or(() -> rowLength)
              .ifPresent(definition -> open.add(new Need(definition, owner, ahead)));
        }
      }
    }
    return Optional.empty();
  }

  static boolean carriesItsSize(Type type) {
    return type instanceof Type.ByteString || type instanceof Type.Trailer;
  }
}
