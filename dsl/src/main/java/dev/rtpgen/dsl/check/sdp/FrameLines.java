package dev.rtpgen.dsl.check.sdp;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration.Body;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.FrameSyntax.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches the lines of a {@code frame} block that name packets to the structs of one body. */
final class FrameLines {
  static final List<String> KEYWORDS = List.of("whole", "several", "piece", "skip");

  private static final Expr ZERO = new Expr.Literal(0);
  private static final Expr ONE = new Expr.Literal(1);

  private final SdpContext context;
  private final FrameResolver frame;
  private final List<Body> bodies;

  FrameLines(SdpContext context, FrameResolver frame, List<Body> bodies) {
    this.context = context;
    this.frame = frame;
    this.bodies = bodies;
  }

  List<Carrier> carriers(List<Line> lines, Body body) {
    List<Carrier> carriers = new ArrayList<>();
    for (Line line : lines) {
      Carrier carrier = KEYWORDS.contains(line.keyword().text()) ? carrier(line, body) : null;
      if (carrier != null) {
        carriers.add(after(carriers, carrier, line));
      }
    }
    return carriers;
  }

  /** Lines for one struct must name different bytes. The entire payload is the last resort. */
  private static Carrier after(List<Carrier> carriers, Carrier carrier, Line line) {
    Expr applies = carrier.applies();
    for (Carrier earlier :
        carriers.stream().filter(c -> c.struct().equals(carrier.struct())).toList()) {
      if (List.of(Expr.TRUE, carrier.applies()).contains(earlier.applies())
          || earlier.data().steps().isEmpty()) {
        throw new Refusal(
            Code.CANNOT_RECEIVE,
            line.keyword().span(),
            "a receiver cannot tell these packets from those of an earlier line",
            "use members of a union, or fields that have an if; a piece line alone also carries whole units");
      } else if (carrier.data().steps().isEmpty()) {
        Expr other = new Expr.Not(earlier.applies());
        applies = applies.equals(Expr.TRUE) ? other : new Expr.Binary(Operator.AND, applies, other);
      }
    }
    return new Carrier(
        carrier.packing(),
        carrier.struct(),
        carrier.selected(),
        applies,
        carrier.count(),
        carrier.data(),
        carrier.holdsHeader(),
        carrier.reading(),
        carrier.sentIf(),
        carrier.assignments());
  }

  /** A line for one body; null if it names a struct of another. */
  private @Nullable Carrier carrier(Line line, Body body) {
    Struct root = frame.schema().struct(body.struct());
    List<Step> path =
        line.is("skip")
            ? FieldPath.of(Objects.requireNonNull(line.name()).text()).steps()
            : path(line.operand());
    String name = path.get(0).name();
    Struct struct =
        structsOf(body).filter(s -> s.name().name().equals(name)).findFirst().orElse(null);
    if (struct != null) {
      path = path.subList(1, path.size());
    } else if (bodies.stream()
        .flatMap(this::structsOf)
        .anyMatch(s -> s.name().name().equals(name))) {
      return null;
    } else if (line.is("skip")
        || root.isUnion()
        || (root.field(name).isEmpty() && Character.isUpperCase(name.charAt(0)))) {
      throw new Refusal(
          Code.UNKNOWN_NAME,
          line.keyword().span(),
          name + " is not the body's struct, or a member of its union",
          Spelling.suggest(name, structsOf(body).map(s -> s.name().name()).toList()));
    } else {
      struct = root;
    }
    Expr selected = root.isUnion() ? selected(root, struct, body.arguments()) : Expr.TRUE;
    if (!line.is("skip")) {
      return new CarrierResolver(frame, line, struct, body.arguments(), path).resolve(selected);
    }
    Expr no = Expr.FALSE;
    FramePlan.Reading nothing =
        new FramePlan.Reading(no, ZERO, no, no, ZERO, ZERO, ZERO, no, no, no, no);
    return new Carrier(
        null,
        struct.name(),
        selected,
        Expr.TRUE,
        ZERO,
        new FieldPath(path),
        true,
        nothing,
        no,
        List.of());
  }

  private Stream<Struct> structsOf(Body body) {
    Struct struct = frame.schema().struct(body.struct());
    return struct.isUnion()
        ? frame.schema().membersOf(body.struct()).stream()
            .filter(s -> !context.program().flawed().contains(s.name()))
        : Stream.of(struct);
  }

  private static List<Step> path(ExpressionSyntax syntax) {
    if (syntax instanceof ExpressionSyntax.Reference reference) {
      return FieldPath.of(reference.name()).steps();
    } else if (syntax instanceof ExpressionSyntax.Dot dot) {
      return FrameScope.join(path(dot.target()), FieldPath.of(dot.name().text())).steps();
    } else if (syntax instanceof ExpressionSyntax.Subscript element
        && element.index().span().text().equals("index")) {
      List<Step> list = path(element.list());
      if (!FramePlan.isInList(new FieldPath(list))) {
        Step step = new Step(list.get(list.size() - 1).name(), List.of(FramePlan.INDEX));
        return FrameScope.join(SentFields.parent(list), new FieldPath(List.of(step))).steps();
      }
    }
    throw new Refusal(
        Code.BAD_FRAME,
        syntax.span(),
        "this is not the path of a field",
        "write it like data, Fragment.data or units[index].data, with one [index] at most");
  }

  private static Expr selected(Struct union, Struct member, List<Expr> arguments) {
    List<Expr> tests = new ArrayList<>();
    for (Membership.Selector selector : Objects.requireNonNull(member.membership()).selectors()) {
      Parameter parameter = union.parameter(selector.name()).orElse(null);
      Expr value =
          parameter != null
              ? arguments.get(union.parameters().indexOf(parameter))
              : new Expr.Read(
                  FrameScope.packet(FieldPath.of(selector.name())),
                  union.field(selector.name()).orElseThrow().type() instanceof Type.Bool);
      tests.add(
          new Expr.InRanges(
              value.isBool() ? new Expr.Choice(value, ONE, ZERO) : value, selector.values()));
    }
    return tests.stream()
        .reduce((one, other) -> new Expr.Binary(Operator.AND, one, other))
        .orElseThrow();
  }
}
