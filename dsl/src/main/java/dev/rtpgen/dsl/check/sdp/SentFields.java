package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Assignment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a sender must put in a packet's fields, by solving for them the expressions that a
 * receiver reads. The first value that a field is given holds.
 */
final class SentFields {
  private static final Expr COUNT = new Expr.Argument("count", false);

  private final Schema schema;
  private final Struct root;
  private final List<Expr> arguments;
  private final Map<FieldPath, Assignment> assigned = new LinkedHashMap<>();

  SentFields(Schema schema, Struct root, List<Expr> arguments) {
    this.schema = schema;
    this.root = root;
    this.arguments = arguments;
  }

  /** The struct that some steps lead to. */
  Struct structAt(List<Step> steps) {
    return steps.isEmpty() ? root : schema.struct(((Type.Nested) typeAt(steps)).name());
  }

  /** The field at the end of some steps; empty for a let. */
  Optional<Field> fieldAt(List<Step> steps) {
    return structAt(parent(steps)).field(last(steps).name());
  }

  Type typeAt(List<Step> steps) {
    Type type = fieldAt(steps).orElseThrow().type();
    return last(steps).indices().isEmpty() ? type : ((Type.ListOf) type).element();
  }

  static List<Step> parent(List<Step> steps) {
    return steps.subList(0, steps.size() - 1);
  }

  private static Step last(List<Step> steps) {
    return steps.get(steps.size() - 1);
  }

  /** The field that an expression reads, if a sender can set it. With one piece, [0] is [index]. */
  private Optional<FieldPath> settable(Expr expr) {
    if (!(expr instanceof Expr.Read read)
        || !FramePlan.readsPacket(read)
        || read.path().steps().size() < 2) {
      return Optional.empty();
    }
    List<Step> steps =
        FramePlan.inPacket(read.path()).steps().stream()
            .map(s -> s.indices().isEmpty() ? s : new Step(s.name(), List.of(FramePlan.INDEX)))
            .toList();
    return fieldAt(steps).filter(Field::isStored).map(field -> new FieldPath(steps));
  }

  /** Sets the field that an expression reads. Returns false if it reads no such field. */
  boolean set(Expr target, Expr value, @Nullable Operator fold) {
    Optional<FieldPath> field = settable(target);
    field.ifPresent(
        path -> assigned.putIfAbsent(path, new Assignment(path, value, fold, Expr.TRUE)));
    return field.isPresent();
  }

  boolean canSet(Expr expr) {
    return expr.descendants().anyMatch(part -> settable(part).isPresent());
  }

  boolean readsLet(Expr expr) {
    return expr.descendants()
        .filter(FramePlan::readsPacket)
        .map(part -> FramePlan.inPacket(part.readPath().orElseThrow()).steps())
        .anyMatch(steps -> !steps.isEmpty() && fieldAt(steps).isEmpty());
  }

  private boolean isSet(Expr expr) {
    return expr.descendants()
        .anyMatch(
            e ->
                e.equals(FramePlan.MARKER)
                    || settable(e).filter(assigned::containsKey).isPresent());
  }

  /** Makes an expression that a receiver reads give a value. Returns false if it cannot. */
  boolean solve(Expr read, Expr value) {
    if (read.isBool()) {
      // One flag is enough to tell true from false, so the comparisons can always hold.
      List<Expr> terms = read.conjuncts().toList();
      boolean told = terms.stream().anyMatch(this::isSet);
      for (Expr term : terms) {
        told |=
            term instanceof Expr.Not not
                ? set(not.operand(), new Expr.Not(value), null)
                : set(term, value, null);
      }
      for (Expr term : terms) {
        if (term instanceof Expr.Binary test
            && test.operator() == Operator.EQUAL
            && test.right() instanceof Expr.Literal literal) {
          Expr other = new Expr.Literal(literal.value() == 0 ? 1 : 0);
          boolean isBit =
              settable(test.left())
                  .filter(p -> typeAt(p.steps()) instanceof Type.Int i && i.bits() == 1)
                  .isPresent();
          if (told || isBit) {
            told |= set(test.left(), told ? literal : new Expr.Choice(value, literal, other), null);
          }
        }
      }
      return told;
    } else if (read instanceof Expr.Binary sum
        && sum.right() instanceof Expr.Literal
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
      Operator inverse = sum.operator() == Operator.ADD ? Operator.SUBTRACT : Operator.ADD;
      return solve(sum.left(), new Expr.Binary(inverse, value, sum.right()));
    }
    return set(read, value, null) || isSet(read);
  }

  /** Sets the fields that the layout needs to frame the data: its length, and the ends of lists. */
  void frame(FieldPath data, Expr length) {
    Field field = fieldAt(data.steps()).orElseThrow();
    Expr size = field.type() instanceof Type.ByteString bytes ? bytes.size() : field.within();
    if (size != null) {
      solve(lift(size, parent(data.steps())), length);
    }
    for (List<Step> steps : prefixes(data)) {
      if (!steps.isEmpty() && fieldAt(steps).orElseThrow().type() instanceof Type.ListOf list) {
        if (list.extent() instanceof Extent.Until until) {
          Expr lastIndex = new Expr.Binary(Operator.SUBTRACT, COUNT, new Expr.Literal(1));
          solve(
              lift(until.condition(), parent(steps)),
              new Expr.Binary(Operator.EQUAL, FramePlan.INDEX, lastIndex));
        } else if (list.extent() instanceof Extent.Count count) {
          solve(lift(count.count(), parent(steps)), COUNT);
        }
      }
    }
  }

  /** The paths of the data and the fields that are set, and of the structs that hold them. */
  private Set<List<Step>> prefixes(FieldPath data) {
    Set<List<Step>> prefixes = new LinkedHashSet<>();
    for (FieldPath path : Stream.concat(Stream.of(data), assigned.keySet().stream()).toList()) {
      for (int i = 0; i <= path.steps().size(); i++) {
        prefixes.add(path.steps().subList(0, i));
      }
    }
    return prefixes;
  }

  /** An expression of the struct that some steps lead to, as one of the frame block. */
  private Expr lift(Expr expr, List<Step> steps) {
    return replace(
        expr,
        leaf -> {
          if (leaf instanceof Expr.Argument argument) {
            Struct struct = structAt(steps);
            int position =
                struct.parameters().indexOf(struct.parameter(argument.name()).orElseThrow());
            return steps.isEmpty()
                ? arguments.get(position)
                : lift(((Type.Nested) typeAt(steps)).arguments().get(position), parent(steps));
          } else if (leaf instanceof Expr.Read read && !hasByte(read, steps)) {
            return new Expr.Read(
                FrameScope.packet(FrameScope.join(steps, read.path())), read.isBool());
          }
          return leaf instanceof Expr.Variable ? FramePlan.INDEX : leaf;
        });
  }

  private boolean hasByte(Expr.Read read, List<Step> steps) {
    return structAt(steps)
        .field(read.path().first().name())
        .filter(f -> f.type() instanceof Type.ByteString)
        .isPresent();
  }

  private static Expr replace(Expr expr, UnaryOperator<Expr> leaves) {
    if (expr instanceof Expr.Not not) {
      return new Expr.Not(replace(not.operand(), leaves));
    } else if (expr instanceof Expr.Binary binary) {
      return new Expr.Binary(
          binary.operator(), replace(binary.left(), leaves), replace(binary.right(), leaves));
    } else if (expr instanceof Expr.InRanges in) {
      return new Expr.InRanges(replace(in.value(), leaves), in.ranges());
    }
    return leaves.apply(expr);
  }

  /** The assignments, each made only where its field is on the wire. */
  List<Assignment> finish(FieldPath data, Span at) {
    Set<List<Step>> given = prefixes(data);
    for (List<Step> steps : given) {
      if (steps.isEmpty()
          ? !data.steps().isEmpty()
          : !steps.equals(data.steps()) && typeAt(steps) instanceof Type.Nested) {
        structAt(steps).storedFields().stream()
            .filter(
                field ->
                    given.stream()
                        .noneMatch(
                            other ->
                                !other.isEmpty()
                                    && parent(other).equals(steps)
                                    && last(other).name().equals(field.name())))
            .forEach(field -> requireZero(field, steps, at));
      }
    }
    List<Assignment> guarded = new ArrayList<>();
    assigned
        .values()
        .forEach(
            a ->
                guarded.add(
                    new Assignment(a.field(), a.value(), a.fold(), guard(a.field().steps()))));
    return guarded;
  }

  private static void requireZero(Field field, List<Step> owner, Span at) {
    Field.Allowed allowed = field.allowed();
    String name = text(FrameScope.join(owner, FieldPath.of(field.name())));
    if (!field.canBeAbsent() && allowed != null && !Range.contain(allowed.ranges(), 0)) {
      throw new Refusal(
          Code.CANNOT_SEND,
          at,
          "nothing says what to send in " + name + ", and it cannot be 0",
          "add send " + name + " = ...");
    } else if (!field.canBeAbsent()
        && field.type() instanceof Type.ByteString bytes
        && bytes.size() instanceof Expr.Literal size
        && size.value() > 0) {
      throw new Refusal(
          Code.CANNOT_SEND,
          at,
          "nothing says what to send in " + name,
          "make it integers, and give them with send");
    }
  }

  static String text(FieldPath path) {
    return ExprText.of(new Expr.Read(path, false));
  }

  /** The terms of the field's conditions that the sender can work out. Other flags are raised. */
  private Expr guard(List<Step> steps) {
    Expr guard = steps.size() == 1 ? Expr.TRUE : guard(parent(steps));
    Field field = fieldAt(steps).orElseThrow();
    for (Expr term :
        Stream.concat(field.condition().stream(), field.meaningfulCondition().stream())
            .flatMap(Expr::conjuncts)
            .toList()) {
      Expr known =
          replace(
              lift(term, parent(steps)),
              leaf -> settable(leaf).map(assigned::get).map(Assignment::value).orElse(leaf));
      if (isLiftable(term)
          && known
              .descendants()
              .noneMatch(
                  e ->
                      FramePlan.readsPacket(e)
                          || e instanceof Expr.CountOf
                          || e instanceof Expr.SizeOf)) {
        guard = guard.equals(Expr.TRUE) ? known : new Expr.Binary(Operator.AND, guard, known);
      }
    }
    return guard;
  }

  private static boolean isLiftable(Expr term) {
    return term.descendants()
        .allMatch(
            e ->
                e instanceof Expr.Not
                    || e instanceof Expr.Binary
                    || e instanceof Expr.InRanges
                    || e instanceof Expr.Literal
                    || e instanceof Expr.Argument
                    || e.ownField().isPresent());
  }
}
