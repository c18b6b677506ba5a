package dev.rtpgen.generator.steps;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Fit;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Local;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Prints the steps of one method. It has control flow and assignment, which all methods print
 * alike.
 */
public abstract class StepPrinter<T extends TermPrinter> implements Step.Visitor<CodeBlock> {
  protected final T terms;
  protected final JavaStruct shape;
  private final Set<Local> declared = new HashSet<>();

  protected StepPrinter(T terms) {
    this.terms = terms;
    this.shape = terms.shape;
  }

  public final CodeBlock print(List<Step> steps) {
    return steps.stream().map(step -> step.accept(this)).collect(CodeBlock.joining(""));
  }

  /** Adds a method that has these steps, and gives the statements that call it. */
  public CodeBlock routine(String name, List<Step> steps) {
    CodeBlock body = print(steps);
    if (body.isEmpty()) {
      return body;
    }
    MethodSpec method =
        Flow.privateMethod(TypeName.VOID, shape.names.freshMethod(name)).addCode(body).build();
    terms.add(method);
    return Flow.statement("$N()", method);
  }

  @Override
  public CodeBlock assign(Assign step) {
    if (step.value() instanceof Term.Binary sum
        && sum.left().equals(step.target())
        && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)) {
      Code target = terms.print(step.target());
      Code amount = terms.print(sum.right()).assignedTo(target.type());
      return Flow.statement("$L $L= $L", target.text(), sum.operator().symbol(), amount.text());
    }
    return set(step.target(), terms.print(step.value()));
  }

  protected final CodeBlock set(Term target, Code value) {
    if (target instanceof Local local && declared.add(local)) {
      return terms.define(local, value);
    }
    Code variable = terms.print(target);
    return Flow.statement("$L = $L", variable.text(), value.assignedTo(variable.type()).text());
  }

  @Override
  public final CodeBlock branch(Branch step) {
    Code condition = terms.print(step.condition());
    CodeBlock then =
        step.routine().isEmpty() ? print(step.then()) : routine(step.routine(), step.then());
    return condition.isFalse() && step.otherwise().isEmpty()
        ? Flow.NOTHING
        : Flow.either(condition, then, print(step.otherwise()));
  }

  @Override
  public final CodeBlock repeat(Repeat step) {
    CodeBlock variable = terms.expression(new Expr.Variable(step.variable())).text();
    Code condition = terms.print(step.condition());
    CodeBlock body = print(step.steps());
    return condition.isFalse() || body.isEmpty()
        ? Flow.NOTHING
        : CodeBlock.builder()
            .beginControlFlow("for (int $1L = 0; $2L; $1L++)", variable, condition.text())
            .add(body)
            .endControlFlow()
            .build();
  }

  @Override
  public CodeBlock require(Require step) {
    CodeBlock arguments =
        Flow.list(step.arguments().stream().map(argument -> terms.print(argument).text()));
    Code call =
        Code.count(
            "$T.$L($S, $L)", Fits.class, Names.camel(step.test().name()), step.field(), arguments);
    return step.test() == Fit.OUTSIDE
        ? Flow.statement("throw $L", call.text())
        : keep(step.result(), call);
  }

  protected final CodeBlock keep(@Nullable Term result, Code call) {
    return result == null ? Flow.statement("$L", call.text()) : set(result, call);
  }

  /** Reacts to a check that fails, under the rule that it comes from. */
  protected final CodeBlock ifBroken(Check step, Supplier<CodeBlock> reaction) {
    CodeBlock comment =
        step.rule().isEmpty() ? Flow.NOTHING : CodeBlock.of("// require $L\n", step.rule());
    return Flow.sequence(comment, guard(step.broken(), reaction));
  }

  /** Keeps the {@code if} of a condition that always holds, or what follows would not compile. */
  protected final CodeBlock guard(Term condition, Supplier<CodeBlock> reaction) {
    Code code = terms.print(condition);
    return code.isFalse() ? Flow.NOTHING : Flow.when(code.between(0, 1), reaction.get());
  }

  protected final CodeBlock refusal(Check step) {
    return Flow.statement(
        "throw new $T($L, $L)",
        EncodeException.class,
        path(step.subject()),
        terms.message(step.message()));
  }

  /** The path of the field or element that a fault is about. */
  protected final CodeBlock path(Step.Subject subject) {
    return subject.index() == null
        ? CodeBlock.of("$S", subject.name())
        : terms.message(
            List.of(Terms.text(subject.name() + "["), subject.index(), Terms.text("]")));
  }

  /** The arguments by which the runtime names a nested struct, or its place in a list. */
  protected static CodeBlock nameAndIndex(Field field) {
    return CodeBlock.of(
        "$S, $L", field.name(), field.type() instanceof Type.ListOf ? "index" : "-1");
  }

  protected static RuntimeException misplaced(Step step) {
    return new IllegalArgumentException(
        "these steps cannot have a " + step.getClass().getSimpleName());
  }
}
