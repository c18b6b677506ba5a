package dev.rtpgen.dsl.plan.passes;

import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Assign;
import dev.rtpgen.dsl.plan.Step.Branch;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Step.Repeat;
import dev.rtpgen.dsl.plan.Step.Require;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.StructInfo;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Local;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.WritePlan;
import java.util.List;
import java.util.stream.Collectors;

/** Lowers a struct named S, and writes steps as text that a test can compare. */
final class Plans implements Step.Visitor<String>, Term.Visitor<String> {
  private static final Plans TEXT = new Plans();

  private Plans() {}

  static ReadPlan reading(String source) {
    return ReadPlan.of(info(source));
  }

  static WritePlan writing(String source) {
    return WritePlan.of(info(source));
  }

  private static StructInfo info(String source) {
    Schema schema = SchemaCompiler.compile(List.of(new SchemaSource("s.rtpdl", source))).schema();
    return new StructInfo(schema, schema.struct(new TypeRef("", "S")));
  }

  static List<String> lines(List<Step> steps) {
    return steps.stream().map(step -> step.accept(TEXT)).toList();
  }

  static List<String> formulas(ReadPlan plan) {
    return plan.formulas().entrySet().stream()
        .map(f -> show(f.getKey()) + " = " + show(f.getValue()))
        .toList();
  }

  private static String show(Term term) {
    return term.accept(TEXT);
  }

  private static String show(List<Term> terms) {
    return terms.stream().map(Plans::show).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String block(List<Step> steps) {
    return steps.isEmpty() ? "" : " { " + String.join("; ", lines(steps)) + " }";
  }

  @Override
  public String need(Need step) {
    return "need " + show(step.amount());
  }

  @Override
  public String load(Load step) {
    return "load " + step.field().name() + block(step.steps());
  }

  @Override
  public String store(Store step) {
    return step.pieces().stream()
        .map(piece -> show(piece.value()) + "@" + piece.bit())
        .collect(Collectors.joining(" ", "store ", ""));
  }

  @Override
  public String assign(Assign step) {
    return show(step.target()) + " = " + show(step.value());
  }

  @Override
  public String branch(Branch step) {
    return "if "
        + show(step.condition())
        + (step.routine().isEmpty() ? "" : " " + step.routine())
        + block(step.then())
        + (step.otherwise().isEmpty() ? "" : " else" + block(step.otherwise()));
  }

  @Override
  public String repeat(Repeat step) {
    return "while " + show(step.condition()) + block(step.steps());
  }

  @Override
  public String call(Call step) {
    return "call " + step.field().name();
  }

  @Override
  public String check(Check step) {
    return "check " + step.subject().name();
  }

  @Override
  public String require(Require step) {
    return step.test() + " " + step.field();
  }

  @Override
  public String expression(Expr expr) {
    return ExprText.of(expr);
  }

  @Override
  public String text(String text) {
    return text;
  }

  @Override
  public String cursor(Cursor cursor) {
    return cursor.name();
  }

  @Override
  public String local(Local local) {
    return local.name();
  }

  @Override
  public String slot(Slot slot) {
    return slot.field().name() + "." + slot.fact();
  }

  @Override
  public String word(Word word) {
    return "word" + word.bits();
  }

  @Override
  public String binary(Term.Binary binary) {
    return "("
        + show(binary.left())
        + " "
        + binary.operator().symbol()
        + " "
        + show(binary.right())
        + ")";
  }

  @Override
  public String apply(Term.Apply apply) {
    return apply.function() + show(apply.arguments());
  }
}
