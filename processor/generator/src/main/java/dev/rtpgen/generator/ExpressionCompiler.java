package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Operations;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Compiles literals and operators. A subclass knows where the operands are. */
abstract class ExpressionCompiler {
  private static final Map<Operator, Operator> OPPOSITES =
      Map.of(
          Operator.EQUAL, Operator.NOT_EQUAL,
          Operator.NOT_EQUAL, Operator.EQUAL,
          Operator.LESS, Operator.GREATER_OR_EQUAL,
          Operator.GREATER_OR_EQUAL, Operator.LESS,
          Operator.GREATER, Operator.LESS_OR_EQUAL,
          Operator.LESS_OR_EQUAL, Operator.GREATER);

  /** An argument, a position, the struct's size, a path, a selection or an aggregate. */
  abstract Code operand(Expr expr);

  final Code compile(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      Code code = Code.literal(literal.value());
      return literal.label() == null ? code : labelled(code, literal.label());
    } else if (expr instanceof Expr.Truth truth) {
      return Code.of(TypeName.BOOLEAN, "$L", truth.value());
    } else if (expr instanceof Expr.Not not) {
      return compile(not.operand()).not();
    } else if (expr instanceof Expr.Binary binary) {
      return Operations.apply(binary.operator(), compile(binary.left()), compile(binary.right()));
    } else if (expr instanceof Expr.Choice choice) {
      return compile(choice.condition())
          .choose(compile(choice.then()), compile(choice.otherwise()));
    } else if (expr instanceof Expr.InRanges in) {
      return compile(in.value()).in(in.ranges());
    }
    return operand(expr);
  }

  /** A condition that may be missing, and then holds. */
  final Code compile(Optional<Expr> condition) {
    return condition.map(this::compile).orElse(Code.TRUE);
  }

  /** The condition's negation, as a person would write it. */
  final Code compileOpposite(Expr condition) {
    if (condition instanceof Expr.Not not) {
      return compile(not.operand());
    } else if (condition instanceof Expr.Binary test && test.operator() == Operator.OR) {
      return compileOpposite(test.left()).and(compileOpposite(test.right()));
    } else if (condition instanceof Expr.Binary test && OPPOSITES.containsKey(test.operator())) {
      Operator opposite = Objects.requireNonNull(OPPOSITES.get(test.operator()));
      return compile(new Expr.Binary(opposite, test.left(), test.right()));
    }
    return compile(condition).not();
  }

  private static Code labelled(Code code, String label) {
    CodeBlock text = CodeBlock.of("$L /* $L */", code.text(), label);
    return new Code(text, code.type(), code.min(), code.max(), code.precedence());
  }
}
