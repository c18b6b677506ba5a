package dev.rtpgen.generator.view;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Place;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.steps.StepPrinter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * Prints the method that checks a view's bounds and finds its variable fields. It allocates
 * nothing.
 */
final class FramingPrinter extends StepPrinter<ViewTerms> {
  /** What no getter reads once the counts and flags are zero. */
  private static final Set<Fact> HIDDEN =
      Set.of(Fact.ELEMENT_END, Fact.ELEMENT_LIMIT, Fact.CURRENT, Fact.LAST_SIZE, Fact.SURPLUS);

  FramingPrinter(ViewTerms terms) {
    super(terms);
  }

  void addTo(TypeSpec.Builder type) {
    TypeName position = shape.positionType();
    MethodSpec.Builder method =
        Flow.override(Modifier.PROTECTED, position, shape.packed() ? "frameBits" : "frameFields")
            .addParameter(position, "limit")
            .addStatement("$T at = $L", position, terms.print(Cursor.START).text())
            .addCode(print(terms.plan.framing()));
    type.addMethod(Flow.returning(method, terms.print(terms.plan.end()).text()));
    CodeBlock forget = forget();
    if (!forget.isEmpty()) {
      type.addMethod(
          Flow.override(Modifier.PROTECTED, TypeName.VOID, "forget").addCode(forget).build());
    }
  }

  /** After a failed wrap, nothing of the last packet shows. */
  private CodeBlock forget() {
    CodeBlock.Builder code = CodeBlock.builder();
    terms.plan.assigned(Word.class).forEach(word -> code.add(set(word, Code.literal(0))));
    terms.plan.assigned(Slot.class).stream()
        .filter(slot -> !HIDDEN.contains(slot.fact()))
        .forEach(slot -> code.add(set(slot, Code.literal(0))));
    for (Field field : shape.variableFields()) {
      if (field.type() instanceof Type.Nested) {
        code.addStatement("unwrap($N)", terms.holderOf(shape.names.method(field, "*View")));
      }
    }
    return code.build();
  }

  @Override
  public CodeBlock routine(String name, List<Step> steps) {
    TypeName position = shape.positionType();
    MethodSpec method =
        Flow.returning(
            Flow.privateMethod(position, shape.names.freshMethod(name))
                .addParameter(position, "at")
                .addParameter(position, "limit")
                .addCode(print(steps)),
            CodeBlock.of("at"));
    terms.add(method);
    return Flow.sequence(
        Flow.statement("at = $N(at, limit)", method),
        Flow.when("at < 0", Flow.statement("return -1")));
  }

  @Override
  public CodeBlock need(Need step) {
    CodeBlock from = terms.print(step.from()).text();
    CodeBlock limit = terms.print(step.limit()).text();
    CodeBlock sizes =
        CodeBlock.of(
            "$S, $L, $L, $L", step.field(), from, terms.print(step.amount()).text(), limit);
    return guard(
        step.lacking(),
        () ->
            switch (step.what()) {
              case RUN ->
                  Flow.statement(
                      "return $L($S, $L, $L)",
                      shape.packed() ? "truncatedBits" : "truncated",
                      step.field(),
                      from,
                      limit);
              case FIELD ->
                  Flow.statement(
                      "return $L($L)", shape.packed() ? "tooFewBits" : "tooShort", sizes);
              case ELEMENTS -> Flow.statement("return partialElement($L)", sizes);
            });
  }

  /** Getters read the field when they are called. */
  @Override
  public CodeBlock load(Load step) {
    boolean walked = terms.keeps(step.field(), Fact.ELEMENT_END);
    return Flow.sequence(
        walked ? Flow.statement("$N[0] = at", terms.starts(step.field())) : Flow.NOTHING,
        print(step.steps()));
  }

  @Override
  public CodeBlock assign(Assign step) {
    if (step.target() instanceof Word word) {
      return set(word, Loads.word(terms.address(Place.of(step.value())), word.bits()));
    } else if (step.target() instanceof Slot slot && slot.fact() == Fact.ELEMENT_END) {
      String starts = terms.starts(slot.field());
      return Flow.sequence(
          Flow.when(
              "index + 1 == " + starts + ".length",
              Flow.statement("$1N = $2T.copyOf($1N, 2 * $1N.length)", starts, Arrays.class)),
          Flow.statement("$N[index + 1] = $L", starts, terms.print(step.value()).text()));
    }
    return super.assign(step);
  }

  @Override
  public CodeBlock call(Call step) {
    CodeBlock view = terms.view(step.field());
    CodeBlock bound = CodeBlock.of("$L$L", view, terms.arguments(step.field()));
    return Flow.sequence(
        Flow.statement(
            "at = $L",
            terms.frame(
                bound,
                CodeBlock.of("at"),
                terms.print(Objects.requireNonNull(step.operand())).text())),
        Flow.when(
            "at < 0", Flow.statement("return failedIn($L, $L)", nameAndIndex(step.field()), view)));
  }

  /** The message is put together only if someone asks why the wrap failed. */
  @Override
  public CodeBlock check(Check step) {
    String pattern =
        step.message().stream()
            .map(part -> part instanceof Term.Text text ? text.text() : "{}")
            .collect(Collectors.joining());
    Term value =
        step.message().stream()
            .filter(part -> !(part instanceof Term.Text))
            .findFirst()
            .orElse(Terms.number(0));
    return ifBroken(
        step,
        () ->
            Flow.statement(
                "return invalid($L, $L, $S, $L)",
                path(step.subject()),
                terms.address(step.subject().place()).byteIndex(),
                pattern,
                terms.print(value).text()));
  }

  @Override
  public CodeBlock store(Store step) {
    throw misplaced(step);
  }
}
