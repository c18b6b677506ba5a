package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.sdp.spi.Agreement;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.sdp.Negotiation;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** Compiles an {@code answer} block. Each thing that it reads from a side becomes a method. */
final class AnswerBlockCode extends SdpExpressions {
  private final SdpTypes types;
  private final Negotiation negotiation;
  private final Map<Expr, MethodSpec> readers = new LinkedHashMap<>();

  AnswerBlockCode(SdpTypes types, Negotiation negotiation) {
    super(types);
    this.types = types;
    this.negotiation = negotiation;
  }

  void addTo(TypeSpec.Builder type) {
    MethodSpec.Builder method =
        Flow.override(Modifier.PROTECTED, TypeName.VOID, "negotiate")
            .addParameter(types.record(), Negotiation.OFFER)
            .addParameter(types.record(), Negotiation.LOCAL)
            .addParameter(Agreement.class, "answer");
    for (Negotiation.Step step : negotiation.steps()) {
      Code condition = compile(step.condition());
      Expr value = step.value();
      if (value == null) {
        method.addStatement("answer.require($L)", condition.text());
        continue;
      }
      Code number =
          value.isBool() ? compile(value).choose(Code.literal(1), Code.literal(0)) : compile(value);
      CodeBlock set =
          Flow.statement(
              "answer.set($L, $L)",
              number.text(),
              Flow.list(step.keys().stream().map(key -> CodeBlock.of("$S", key))));
      method.addCode(step.condition().equals(Expr.TRUE) ? set : Flow.when(condition, set));
    }
    type.addMethod(method.build()).addMethods(readers.values());
  }

  @Override
  Code compile(Expr expr) {
    FieldPath path = expr.readPath().orElse(null);
    if (path == null) {
      return super.compile(expr);
    }
    MethodSpec reader =
        readers.computeIfAbsent(negotiation.onItsSide(expr), read -> reader(read, path));
    return Code.of(reader.returnType(), "$N($L)", reader, path.first().name());
  }

  @Override
  boolean readsValue(Expr.Read read) {
    return false;
  }

  private MethodSpec reader(Expr read, FieldPath path) {
    String words =
        path.steps().stream().skip(1).map(FieldPath.Step::name).collect(Collectors.joining("_"));
    String name = Names.camel((read instanceof Expr.Present ? "has_" : "get_") + words);
    boolean taken =
        readers.values().stream().anyMatch(other -> other.name().equals(name))
            || name.equals("getClass");
    return MethodSpec.methodBuilder(taken ? name + "_" + readers.size() : name)
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
        .returns(read.isBool() ? TypeName.BOOLEAN : TypeName.LONG)
        .addParameter(types.record(), "value")
        .addStatement("return $L", new SdpExpressions(types).compile(read).text())
        .build();
  }
}
