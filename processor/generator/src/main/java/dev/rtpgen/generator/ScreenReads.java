package dev.rtpgen.generator;

import static dev.rtpgen.generator.ViewScreen.require;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Rule;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.ViewScreen.CannotFollow;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Compiles a struct's expressions for a {@linkplain ViewScreen screen}, over its locals. What
 * ranges over a list is worked out while the list is walked.
 */
final class ScreenReads extends ExpressionCompiler {
  /** The element that a loop's variable stands at. */
  private record Position(ScreenScope element, Supplier<Code> index) {}

  /** A field, and the struct that it is in. */
  private record Target(ScreenScope scope, Field field) {}

  private final ScreenScope scope;
  private final Map<String, Position> positions;
  private final Map<Expr, Code> gathered = new HashMap<>();

  ScreenReads(ScreenScope scope) {
    this(scope, Map.of());
  }

  private ScreenReads(ScreenScope scope, Map<String, Position> positions) {
    this.scope = scope;
    this.positions = positions;
  }

  private ScreenReads at(String variable, ScreenScope element, Supplier<Code> index) {
    Map<String, Position> more = new HashMap<>(positions);
    more.put(variable, new Position(element, index));
    return new ScreenReads(scope, more);
  }

  /** The statement that turns away bytes which may break a rule, unless that goes into a loop. */
  CodeBlock check(Rule rule) {
    Rule.Loop loop = rule.loop();
    if (loop == null) {
      return turnAwayUnless(rule.condition());
    }
    scope.addStep(
        find(FieldPath.of(loop.list()).steps(), scope).field,
        new ScreenScope.Step(
            Flow.NOTHING,
            (element, index) ->
                at(loop.variable(), element, index).turnAwayUnless(rule.condition())));
    return Flow.NOTHING;
  }

  private CodeBlock turnAwayUnless(Expr condition) {
    return ScreenWalk.turnAway(mayFail(condition).orElseThrow(CannotFollow::new));
  }

  /** One side of an {@code ||} is enough to pass, so a side that is not known yet is left out. */
  private Optional<Code> mayFail(Expr condition) {
    if (condition instanceof Expr.Binary either && either.operator() == Operator.OR) {
      Optional<Code> left = mayFail(either.left());
      Optional<Code> right = mayFail(either.right());
      return left.map(one -> right.map(one::and).orElse(one)).or(() -> right);
    }
    try {
      return Optional.of(compileOpposite(condition));
    } catch (CannotFollow leftOut) {
      return Optional.empty();
    }
  }

  @Override
  Code operand(Expr expr) {
    if (expr instanceof Expr.Variable variable) {
      return position(variable).index.get();
    } else if (expr instanceof Expr.StructSize) {
      return ScreenWalk.declaredSize(scope).as(TypeName.INT);
    }
    FieldPath path = expr.readPath().orElseThrow(CannotFollow::new);
    if (expr instanceof Expr.Aggregate || isAtConstantIndex(path)) {
      Code known = gathered.get(expr);
      if (known == null) {
        known = expr instanceof Expr.Aggregate all ? aggregate(all) : pick(expr, path);
        gathered.put(expr, known);
      }
      return known;
    }
    return read(expr, find(path.steps(), scope));
  }

  private static boolean isAtConstantIndex(FieldPath path) {
    List<Expr> indices = path.first().indices();
    return path.steps().size() == 2
        && indices.size() == 1
        && indices.get(0) instanceof Expr.Literal;
  }

  private Position position(Expr index) {
    Position position = index instanceof Expr.Variable known ? positions.get(known.name()) : null;
    return Optional.ofNullable(position).orElseThrow(CannotFollow::new);
  }

  private Target find(List<FieldPath.Step> steps, ScreenScope owner) {
    FieldPath.Step step = steps.get(0);
    Field field = owner.shape.struct.field(step.name()).orElseThrow(CannotFollow::new);
    if (steps.size() == 1) {
      require(step.indices().isEmpty());
      return new Target(owner, field);
    }
    List<FieldPath.Step> rest = steps.subList(1, steps.size());
    if (step.indices().isEmpty()) {
      return find(rest, owner.nested(field));
    }
    // A position in one list can be used to index another.
    ScreenScope element = position(step.indices().get(0)).element;
    require(element.equals(owner.inside(field)));
    return find(rest, element);
  }

  private static Code read(Expr expr, Target target) {
    ScreenScope owner = target.scope;
    Field field = target.field;
    ScreenReads reads = new ScreenReads(owner);
    owner.reach(field);
    if (expr instanceof Expr.SizeOf) {
      return owner.shape.isFixed(field)
          ? Code.literal(owner.shape.fixedBits(field.type()).orElseThrow() / 8)
          : Code.count("$N", owner.ask(field, ScreenScope.SIZE));
    } else if (expr instanceof Expr.CountOf) {
      require(!owner.shape.isFixed(field));
      return Code.count("$N", owner.ask(field, ScreenScope.COUNT));
    } else if (!field.type().isScalar()) {
      require(expr instanceof Expr.Present && !(field.presence() instanceof Field.IfBytesLeft));
      return reads.compile(field.condition());
    }
    require(field.isAlwaysOnWire());
    Code present = reads.faults(field).present();
    if (expr instanceof Expr.Present) {
      return present;
    }
    Code raw = owner.raw(field);
    return field.type() instanceof Type.Bool || present.equals(Code.TRUE)
        ? present.and(raw)
        : present.choose(raw, Code.literal(0));
  }

  /** For a scalar that is always on the wire. */
  ScalarFaults faults(Field field) {
    return new ScalarFaults(scope.shape, this, field, Code.TRUE, () -> scope.raw(field));
  }

  /** A scalar of the element at a constant index, or zero if the list is too short. */
  private Code pick(Expr expr, FieldPath path) {
    Field list = scope.shape.struct.field(path.first().name()).orElseThrow();
    Target target = find(path.steps().subList(1, 2), scope.inside(list));
    require(expr instanceof Expr.Read && target.field.type().isScalar());
    Code wanted = compile(path.first().indices().get(0));
    TypeName type = JavaTypes.primitive(target.field.type());
    String name = scope.freshLocal(list, target.field.name() + "_at_" + wanted.min());
    scope.addStep(
        list,
        new ScreenScope.Step(
            Flow.statement("$T $N = $L", type, name, JavaTypes.zero(type)),
            (element, index) ->
                Flow.when(
                    Operations.apply(Operator.EQUAL, index.get(), wanted),
                    Flow.statement("$N = $L", name, read(expr, target).text()))));
    return Code.scalar(target.field.type(), "$N", name);
  }

  private Code aggregate(Expr.Aggregate aggregate) {
    Target list = find(aggregate.list().steps(), scope);
    Expr.Fold fold = aggregate.fold();
    TypeName type = aggregate.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
    String name = list.scope.freshLocal(list.field, fold.name().toLowerCase(Locale.ROOT));
    Object first = fold == Expr.Fold.SUM ? 0 : (Object) (fold == Expr.Fold.ALL);
    list.scope.addStep(
        list.field,
        new ScreenScope.Step(
            CodeBlock.of("// $L\n$T $N = $L;\n", ExprText.of(aggregate), type, name, first),
            (element, index) -> at(aggregate.variable(), element, index).gather(aggregate, name)));
    return Code.of(type, "$N", name);
  }

  private CodeBlock gather(Expr.Aggregate aggregate, String name) {
    Expr term = aggregate.body();
    return switch (aggregate.fold()) {
      case SUM -> Flow.statement("$N += $L", name, compile(term).text());
      case ANY -> Flow.when(compile(term), Flow.statement("$N = true", name));
      case ALL -> Flow.when(compileOpposite(term), Flow.statement("$N = false", name));
    };
  }
}
