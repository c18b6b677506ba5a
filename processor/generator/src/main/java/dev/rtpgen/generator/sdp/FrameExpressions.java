package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import java.util.List;

/** Compiles the expressions of a {@link FramePlan}, over one view and the local {@code piece}. */
final class FrameExpressions extends SdpExpressions {
  private final FramePlan plan;
  private final JavaStruct root;
  private final String view;
  private final FieldPath data;

  /** The view of a nested struct, and whether it is there. */
  record Holder(CodeBlock view, JavaStruct shape, Code present) {}

  /**
   * Reads the packet through a view.
   *
   * @param data a path that is known to be there wherever the expressions are used
   */
  FrameExpressions(SdpTypes types, FramePlan plan, JavaStruct root, String view, FieldPath data) {
    super(types);
    this.plan = plan;
    this.root = root;
    this.view = view;
    this.data = data;
  }

  @Override
  Code compile(Expr expr) {
    if (expr instanceof Expr.Argument argument) {
      TypeName type = argument.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
      return switch (argument.name()) {
        case "rate", "channels", "marker" -> super.compile(expr);
        case "index", "count" -> Code.count(argument.name());
        case "sequence", "number", "pieceCount" -> Code.of(type, argument.name());
        case "length" -> Code.count("piece.length()");
        default ->
            plan.headerFields().containsKey(argument.name())
                ? Code.of(type, "$L(piece)", Names.camel(argument.name()))
                : Code.of(
                    type,
                    plan.constants().containsKey(argument.name()) ? "$L" : "piece.$L()",
                    argument.name());
      };
    } else if (!FramePlan.readsPacket(expr)) {
      return super.compile(expr);
    }
    FieldPath path = expr.readPath().orElseThrow();
    return path.steps().size() == 1
        ? Code.count("piece.data($L)", compile(path.first().indices().get(0)).text())
            .between(0, 255)
        : read(expr, FramePlan.inPacket(path).steps());
  }

  /** What is absent, or beyond its list, reads as 0 or false. */
  private Code read(Expr expr, List<FieldPath.Step> steps) {
    Holder holder = holder(steps);
    FieldPath.Step step = steps.get(steps.size() - 1);
    Field field = holder.shape.struct.field(step.name()).orElse(null);
    Code present = holder.present;
    Code value;
    if (field == null) {
      value =
          Code.of(
              expr.isBool() ? TypeName.BOOLEAN : TypeName.LONG,
              "$L.$L()",
              holder.view,
              holder.shape.names.accessor(step.name()));
    } else if (expr instanceof Expr.Present) {
      value = has(holder, field, step);
    } else if (expr instanceof Expr.CountOf) {
      value = Code.count("$L.$L()", holder.view, holder.shape.names.method(field, Extra.COUNT));
    } else {
      present = step.indices().isEmpty() ? present : present.and(has(holder, field, step));
      value =
          Code.scalar(
              field.type().leaf(),
              "$L.$L($L)",
              holder.view,
              holder.shape.names.number(field),
              index(step));
    }
    return value.isBool()
        ? present.and(value)
        : present.equals(Code.TRUE) ? value : present.choose(value, Code.literal(0));
  }

  /** The struct that has the field at the end of some steps. */
  Holder holder(List<FieldPath.Step> steps) {
    Holder holder = new Holder(CodeBlock.of("$L", view), root, Code.TRUE);
    for (FieldPath.Step step : steps.subList(0, steps.size() - 1)) {
      Field field = holder.shape.struct.field(step.name()).orElseThrow();
      holder =
          new Holder(
              CodeBlock.of(
                  "$L.$L($L)", holder.view, holder.shape.names.accessor(field), index(step)),
              root.context.shape((Type.Nested) field.type().leaf()),
              holder.present.and(has(holder, field, step)));
    }
    return holder;
  }

  private Code has(Holder holder, Field field, FieldPath.Step step) {
    if (!step.indices().isEmpty()) {
      Code count =
          Code.count("$L.$L()", holder.view, holder.shape.names.method(field, Extra.COUNT));
      boolean isLoop = holder.shape.equals(root) && data.steps().indexOf(step) == 0;
      return isLoop
          ? Code.TRUE
          : Operations.apply(Operator.LESS, compile(step.indices().get(0)), count);
    }
    return field.canBeAbsent()
        ? Code.of(
            TypeName.BOOLEAN,
            "$L.$L()",
            holder.view,
            holder.shape.names.method(field, Extra.PRESENT))
        : Code.TRUE;
  }

  CodeBlock index(FieldPath.Step step) {
    return step.indices().isEmpty() ? CodeBlock.of("") : compile(step.indices().get(0)).text();
  }
}
