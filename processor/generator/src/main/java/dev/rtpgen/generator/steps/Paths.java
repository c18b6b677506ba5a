package dev.rtpgen.generator.steps;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compiles the paths in expressions. One that can miss gets a method of its own, which also makes
 * sure that every index is known before a reused view is moved.
 */
final class Paths {
  private final JavaStruct root;
  private final boolean derivedFit;
  private final Function<Term, Code> terms;
  private final List<MethodSpec> helpers;
  private final Map<CodeBlock, String> helperNames = new HashMap<>();

  Paths(JavaStruct root, boolean derivedFit, Function<Term, Code> terms, List<MethodSpec> helpers) {
    this.root = root;
    this.derivedFit = derivedFit;
    this.terms = terms;
    this.helpers = helpers;
  }

  Code follow(Expr expr) {
    List<FieldPath.Step> steps = expr.readPath().orElseThrow().steps();
    List<Code> conditions = new ArrayList<>();
    List<CodeBlock> arguments = new ArrayList<>();
    JavaStruct owner = root;
    String receiver = "";
    for (int i = 0; ; i++) {
      FieldPath.Step step = steps.get(i);
      Field field = owner.struct.field(step.name()).orElse(null);
      if (field == null) {
        TypeName type = expr.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
        return guarded(
            expr,
            Code.of(type, "$L$N()", receiver, owner.names.accessor(step.name())),
            conditions,
            arguments);
      }
      boolean last = i == steps.size() - 1;
      boolean isByte = field.type() instanceof Type.ByteString && !step.indices().isEmpty();
      if (field.canBeAbsent() && (isByte || (!last && step.indices().isEmpty()))) {
        conditions.add(
            Code.of(
                TypeName.BOOLEAN, "$L$N()", receiver, owner.names.method(field, Extra.PRESENT)));
      }
      StringJoiner indices = new StringJoiner(", ");
      for (int depth = 0; depth < step.indices().size(); depth++) {
        Code bound =
            isByte
                ? terms.apply(Terms.slot(field, Fact.SIZE))
                : Code.count(
                    "$L$N()",
                    receiver,
                    owner.names.method(field, depth == 0 ? Extra.COUNT : Extra.COLUMNS));
        String name = parameterName(arguments.size());
        arguments.add(terms.apply(Terms.term(step.indices().get(depth))).text());
        conditions.add(
            Code.bool(
                CodeBlock.of("$1N >= 0 && $1N < $2L", name, bound.text()),
                Operator.AND.precedence()));
        indices.add("(int) " + name);
      }
      if (last) {
        Code read =
            isByte
                ? terms.apply(Terms.slot(field, Fact.ELEMENT))
                : read(expr, owner, receiver, field, indices.toString());
        return guarded(expr, read, conditions, arguments);
      }
      receiver += owner.names.accessor(field) + "(" + indices + ").";
      owner = owner.nested(field).orElseThrow();
    }
  }

  private static String parameterName(int position) {
    return position == 0 ? "index" : "index" + (position + 1);
  }

  private Code read(Expr expr, JavaStruct owner, String receiver, Field field, String indices) {
    Names names = owner.names;
    if (expr instanceof Expr.CountOf) {
      return Code.count("$L$N()", receiver, names.method(field, Extra.COUNT));
    } else if (expr instanceof Expr.SizeOf) {
      return owner.isFixed(field)
          ? Code.literal(owner.fixedBits(field.type()).orElseThrow() / 8)
          : Code.count("$L$N()", receiver, names.method(field, Extra.SIZE));
    } else if (expr instanceof Expr.Present) {
      return field.canBeAbsent()
          ? Code.of(TypeName.BOOLEAN, "$L$N()", receiver, names.method(field, Extra.PRESENT))
          : Code.TRUE;
    } else if (!derivedFit && !field.isStored() && !expr.isBool()) {
      return Code.of(TypeName.LONG, "$L$N()", receiver, names.number(field));
    }
    return Code.scalar(field.type().leaf(), "$L$N($L)", receiver, names.number(field), indices);
  }

  /** What is absent, or beyond its list, reads as 0 or false. */
  private Code guarded(Expr expr, Code read, List<Code> conditions, List<CodeBlock> arguments) {
    if (conditions.isEmpty()) {
      return read;
    }
    String reachable =
        conditions.stream()
            .map(condition -> condition.text().toString())
            .collect(Collectors.joining(" && "));
    CodeBlock value =
        CodeBlock.of(
            read.isBool() ? "$L && $L" : "$L ? $L : 0",
            reachable,
            read.operand(Operator.EQUAL.precedence()));
    String name =
        helperNames.computeIfAbsent(
            value,
            key -> {
              StringJoiner words =
                  new StringJoiner(
                      "_",
                      "",
                      expr instanceof Expr.CountOf
                          ? "_count"
                          : expr instanceof Expr.SizeOf
                              ? "_size"
                              : expr instanceof Expr.Present ? "_present" : "");
              expr.readPath().orElseThrow().steps().forEach(step -> words.add(step.name()));
              MethodSpec.Builder method =
                  Flow.privateMethod(
                      read.type(),
                      root.names.freshMethod(words + (arguments.isEmpty() ? "_or_zero" : "_at")));
              IntStream.range(0, arguments.size())
                  .forEach(i -> method.addParameter(long.class, parameterName(i)));
              MethodSpec helper = Flow.returning(method, value);
              helpers.add(helper);
              return helper.name();
            });
    return Code.of(read.type(), "$N($L)", name, Flow.list(arguments.stream()))
        .between(Math.min(0, read.min()), Math.max(0, read.max()));
  }
}
