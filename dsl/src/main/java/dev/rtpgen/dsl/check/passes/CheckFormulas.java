package dev.rtpgen.dsl.check.passes;

import dev.rtpgen.dsl.check.Pass;
import dev.rtpgen.dsl.check.Program;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Position;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** No formula or let depends on itself, or grows too large when those it uses are written out. */
final class CheckFormulas implements Pass {
  private record Key(TypeRef struct, String name) {}

  /** The height and the node count of an expression. */
  private record Weight(int depth, long nodes) {}

  @Override
  public Program run(Program program, Diagnostics diagnostics) {
    Scales scales = new Scales(program);
    StructCheck each =
        (struct, unused, found) -> {
          for (Field field : struct.fields()) {
            scales.check(field.position(), found, () -> scales.named(struct, field.name(), 0));
            field
                .framing()
                .forEach(
                    expr ->
                        scales.check(field.position(), found, () -> scales.weigh(expr, struct, 1)));
          }
          for (Let let : struct.lets()) {
            scales.check(let.position(), found, () -> scales.named(struct, let.name(), 0));
          }
          for (Rule rule : struct.rules()) {
            rule.expressions()
                .forEach(
                    expr ->
                        scales.check(rule.position(), found, () -> scales.weigh(expr, struct, 1)));
          }
        };
    return each.run(program, diagnostics);
  }

  private static final class Scales {
    private final Program program;
    private final Map<Key, Weight> known = new HashMap<>();
    private final Set<Key> refused = new HashSet<>();
    private final List<Key> open = new ArrayList<>();
    private Position at = new Position("", 1, 1);

    Scales(Program program) {
      this.program = program;
    }

    void check(Position position, Diagnostics diagnostics, Runnable weighing) {
      at = position;
      try {
        weighing.run();
      } catch (Refusal refusal) {
        refusal.reportTo(diagnostics);
        refused.addAll(open);
        open.clear();
      }
    }

    Weight named(Struct struct, String name, int above) {
      Key key = new Key(struct.name(), name);
      Optional<Expr> definition = Models.definition(struct, name);
      if (definition.isEmpty() || known.containsKey(key)) {
        return known.getOrDefault(key, new Weight(0, 0));
      }
      if (refused.contains(key)) {
        throw Refusal.silent();
      }
      if (open.contains(key)) {
        List<String> through = open.stream().skip(open.indexOf(key) + 1L).map(Key::name).toList();
        Position place =
            struct
                .field(name)
                .map(Field::position)
                .orElseGet(() -> struct.let(name).orElseThrow().position());
        throw new Refusal(
            Code.FORMULA_CYCLE,
            program.span(place),
            name
                + " depends on itself"
                + (through.isEmpty() ? "" : ", through " + String.join(", ", through)));
      }
      open.add(key);
      Weight weight = weigh(definition.get(), struct, above + 1);
      open.remove(key);
      known.put(key, weight);
      return weight;
    }

    Weight weigh(Expr expr, Struct struct, int level) {
      if (level > Limits.EXPRESSION_DEPTH) {
        throw tooLarge(Limits.EXPRESSION_DEPTH + " operators deep");
      }
      List<Weight> parts = new ArrayList<>();
      expr.children().forEach(child -> parts.add(weigh(child, struct, level + 1)));
      if (expr instanceof Expr.Read read) {
        Struct owner = Models.last(Models.owners(read.path(), struct, program.schema()));
        parts.add(named(owner, Models.last(read.path().steps()).name(), level));
      }
      int below = parts.stream().mapToInt(Weight::depth).max().orElse(0);
      long nodes = 1 + parts.stream().mapToLong(Weight::nodes).sum();
      if (level + below > Limits.EXPRESSION_DEPTH) {
        throw tooLarge(Limits.EXPRESSION_DEPTH + " operators deep");
      }
      if (nodes > Limits.EXPRESSION_TERMS) {
        throw tooLarge(Limits.EXPRESSION_TERMS + " terms long");
      }
      return new Weight(below + 1, nodes);
    }

    private Refusal tooLarge(String limit) {
      return new Refusal(
          Code.LIMIT,
          program.span(at),
          "with the lets and formulas that it uses, this is more than " + limit);
    }
  }
}
