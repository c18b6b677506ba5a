package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.check.expression.ExpressionChecker;
import dev.rtpgen.dsl.check.expression.Scope;
import dev.rtpgen.dsl.check.expression.Term;
import dev.rtpgen.dsl.check.expression.ValueType;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names in the expressions of a {@code frame} block: its own, and then the SDP parameters. */
record FrameScope(Map<String, Term> terms, SdpScope parameters) implements Scope {
  /** This scope with more names, which hide others of that spelling. */
  FrameScope and(Map<String, Term> more) {
    Map<String, Term> all = new LinkedHashMap<>(terms);
    all.putAll(more);
    return new FrameScope(all, parameters);
  }

  @Override
  public Optional<Term> find(String name, Span at) {
    return Optional.ofNullable(terms.get(name)).or(() -> parameters.find(name, at));
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(terms.keySet().stream(), parameters.names().stream()).toList();
  }

  /** An expression of a shape; without one, an integer or a boolean. */
  Expr resolve(ExpressionSyntax syntax, @Nullable ValueType wanted) {
    ExpressionChecker checker = new ExpressionChecker(this);
    Expr expr = wanted == null ? checker.scalar(syntax) : checker.expect(syntax, wanted);
    for (Expr part : expr.descendants().toList()) {
      if (!FramePlan.readsPacket(part)) {
        SdpScope.refuseSizes(part instanceof Expr.SizeOf ? part : Expr.TRUE, syntax.span());
      } else if (part instanceof Expr.Aggregate
          || part instanceof Expr.SizeOf
          || (!(part instanceof Expr.Read) && part.readPath().orElseThrow().steps().size() == 1)
          || part.readPath().orElseThrow().steps().stream()
              .skip(1)
              .anyMatch(step -> !step.indices().stream().allMatch(FrameScope::isPlainIndex))) {
        throw new Refusal(
            Code.NOT_AVAILABLE,
            syntax.span(),
            "a frame block reads fields, lets, and the elements [index] and [0] of lists",
            "give the struct a let for this, and name the let here");
      }
    }
    return expr;
  }

  private static boolean isPlainIndex(Expr index) {
    return index.equals(FramePlan.INDEX) || index.equals(new Expr.Literal(0));
  }

  static Term term(Expr value) {
    return new Term.Computed(value, value.isBool() ? ValueType.Scalar.BOOL : ValueType.Scalar.INT);
  }

  /** The fields and lets of a packet's struct. */
  static Map<String, Term> fieldsOf(Schema schema, Struct struct) {
    Map<String, Term> terms = new LinkedHashMap<>();
    parts(schema, struct)
        .forEach(
            (name, shape) -> terms.put(name, new Term.Place(packet(FieldPath.of(name)), shape)));
    return terms;
  }

  /** The path by which an expression reads a field of the packet. */
  static FieldPath packet(FieldPath field) {
    return join(FieldPath.of(FramePlan.PACKET).steps(), field);
  }

  static FieldPath join(List<FieldPath.Step> prefix, FieldPath path) {
    return new FieldPath(Stream.concat(prefix.stream(), path.steps().stream()).toList());
  }

  private static Map<String, ValueType> parts(Schema schema, Struct struct) {
    Map<String, ValueType> parts = new LinkedHashMap<>();
    struct.fields().stream()
        .filter(Field::isNamed)
        .forEach(field -> parts.put(field.name(), shape(schema, field.type())));
    struct.lets().forEach(let -> parts.put(let.name(), term(let.value()).shape()));
    return parts;
  }

  static ValueType shape(Schema schema, Type type) {
    if (type instanceof Type.Enumerated enumerated) {
      Map<String, Long> constants = new LinkedHashMap<>();
      schema
          .enumType(enumerated.name())
          .constants()
          .forEach(c -> constants.put(c.name(), c.value()));
      return new ValueType.Named(enumerated.name().name(), constants);
    } else if (type instanceof Type.Nested nested && !schema.struct(nested.name()).isUnion()) {
      return new ValueType.Group(nested.name().name(), parts(schema, schema.struct(nested.name())));
    } else if (type instanceof Type.ListOf list && !(list.element() instanceof Type.ListOf)) {
      return new ValueType.Sequence(shape(schema, list.element()));
    } else if (type instanceof Type.Bool) {
      return ValueType.Scalar.BOOL;
    }
    boolean isNumber = type.isScalar() && !(type instanceof Type.Int integer && integer.isU64());
    return isNumber ? ValueType.Scalar.INT : new ValueType.Opaque("not a number");
  }
}
