package dev.rtpgen.generator.view;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.rtpgen.core.Severity;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.UserTypes;
import dev.rtpgen.generator.steps.StepPrinter;
import java.util.List;
import javax.lang.model.element.Modifier;

/**
 * Prints a view's validator, which looks at each field and rule once and allocates only for a
 * violation.
 */
final class ValidatorPrinter extends StepPrinter<ViewTerms> {
  private final boolean refuses;

  private ValidatorPrinter(ViewTerms terms, boolean refuses) {
    super(terms);
    this.refuses = refuses;
  }

  static MethodSpec validator(ViewTerms terms) {
    JavaStruct shape = terms.shape;
    MethodSpec.Builder method =
        Flow.override(
            Modifier.PROTECTED,
            JavaTypes.VIOLATIONS,
            shape.struct.isUnion() ? "validateUnknown" : "findViolations");
    CodeBlock checks = new ValidatorPrinter(terms, false).print(terms.plan.checks());
    CodeBlock found = CodeBlock.of("$T.of()", List.class);
    if (!checks.isEmpty()) {
      method.addStatement("$T found = $L", JavaTypes.VIOLATIONS, found).addCode(checks);
      found = CodeBlock.of("found");
    }
    return Flow.returning(method, UserTypes.violations(shape, found));
  }

  /** The method through which a writer checks what it has written. */
  static MethodSpec writtenChecks(ViewTerms terms, List<Step> checks) {
    return MethodSpec.methodBuilder("requireUnionRules")
        .addJavadoc(
            "For the writer, which cannot see a member's shared fields until they are written.\n")
        .addCode(new ValidatorPrinter(terms, true).print(checks))
        .build();
  }

  @Override
  public CodeBlock check(Check step) {
    return ifBroken(
        step,
        () ->
            refuses
                ? refusal(step)
                : Flow.statement(
                    "found = $L(found, $L, $L, $L, $S)",
                    step.severity() == Severity.ERROR ? "error" : "warning",
                    path(step.subject()),
                    terms.address(step.subject().place()).byteIndex(),
                    terms.message(step.message()),
                    step.spec()));
  }

  @Override
  public CodeBlock call(Call step) {
    Field field = step.field();
    return Flow.statement(
        "found = include(found, $L, $N($L))",
        nameAndIndex(field),
        shape.names.accessor(field),
        field.type() instanceof Type.ListOf ? "index" : "");
  }

  @Override
  public CodeBlock need(Need step) {
    throw misplaced(step);
  }

  @Override
  public CodeBlock load(Load step) {
    throw misplaced(step);
  }

  @Override
  public CodeBlock store(Store step) {
    throw misplaced(step);
  }
}
