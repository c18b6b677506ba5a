package dev.rtpgen.generator.writer;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.plan.Place;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Call;
import dev.rtpgen.dsl.plan.Step.Check;
import dev.rtpgen.dsl.plan.Step.Load;
import dev.rtpgen.dsl.plan.Step.Need;
import dev.rtpgen.dsl.plan.Step.Piece;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.steps.Address;
import dev.rtpgen.generator.steps.StepPrinter;
import dev.rtpgen.generator.steps.Stores;
import dev.rtpgen.generator.steps.WordCopy;
import java.util.List;

/** Prints the steps by which a writer measures, checks and stores. */
final class WriterPrinter extends StepPrinter<WriterTerms> {
  WriterPrinter(WriterTerms terms) {
    super(terms);
  }

  @Override
  public CodeBlock assign(Step.Assign step) {
    if (!(step.target() instanceof Term.Of of)) {
      return super.assign(step);
    }
    List<FieldPath.Step> path = of.expr().readPath().orElseThrow().steps();
    Field holder = shape.struct.field(path.get(0).name()).orElseThrow();
    JavaStruct nested = shape.nested(holder).orElseThrow();
    Field field = nested.struct.field(path.get(1).name()).orElseThrow();
    CodeBlock element =
        path.get(0).indices().stream()
            .map(index -> CodeBlock.of(".get($L)", terms.expression(index).text()))
            .collect(CodeBlock.joining(""));
    // A value that the cast changes then breaks the rule that it comes from.
    Code value = terms.print(step.value()).assignedTo(JavaTypes.primitive(field.type()));
    return Flow.statement(
        "$N$L.$N($L)", terms.value(holder), element, nested.names.accessor(field), value.text());
  }

  @Override
  public CodeBlock call(Call step) {
    Field field = step.field();
    return keep(
        step.operand(),
        Code.of(
            shape.positionType(),
            "$L($L$L, $L)",
            shape.packed() ? "measureBits" : "measure",
            terms.writer(field),
            terms.arguments(field),
            nameAndIndex(field)));
  }

  @Override
  public CodeBlock check(Check step) {
    return ifBroken(step, () -> refusal(step));
  }

  @Override
  public CodeBlock store(Store step) {
    Piece first = step.pieces().get(0);
    Field field = first.field();
    Address at = address(first);
    CodeBlock value = terms.print(first.value()).text();
    return switch (first.type().kind()) {
      case INT, BOOL, ENUM -> Stores.words(at.plusBits(-first.bit()), Stores.numbers(terms, step));
      case DYNAMIC_INT ->
          shape.packed()
              ? Flow.statement(
                  "$T.put(memory, at, $L, $L)",
                  BitWire.class,
                  terms.print(field, Fact.WIDTH).text(),
                  value)
              : Flow.statement(
                  "$T.put(memory, at, $L / 8, $L)",
                  Wire.class,
                  terms.print(field, Fact.WIDTH).text(),
                  value);
      case VAR_INT ->
          Flow.statement(
              "at += $L.put(memory, $L, $L)$L",
              terms.print(field, Fact.CODE).text(),
              at.bit(),
              value,
              shape.packed() ? "" : " / 8");
      case BITS, BYTES, TRAILER -> string(field, at);
      case ALIGN ->
          Flow.statement(
              "$T.zero(memory, $L, $L)",
              BitWire.class,
              at.bit(),
              new Address(terms.print(field, Fact.SIZE), shape.packed(), 0).bit());
      case NESTED ->
          keep(
              shape.isFixed(field) ? null : Cursor.AT,
              shape.packed()
                  ? Code.of(
                      TypeName.LONG, "emitBitsOf($L, memory, $L)", terms.writer(field), at.bit())
                  : Code.count(
                      "emit($L, $L, memory, $L)",
                      terms.writer(field),
                      nameAndIndex(field),
                      at.byteIndex()));
      case LIST -> throw new IllegalArgumentException("a list is stored element by element");
    };
  }

  private Address address(Piece piece) {
    Address at = terms.address(new Place(Cursor.AT, piece.bit(), 0));
    Code index = terms.print(Terms.INDEX);
    if (piece.stride() == 0) {
      return at;
    }
    return at.isByteAligned() && piece.stride() % 8 == 0
        ? at.plus(Operations.simplified(Operator.MULTIPLY, index, Code.literal(piece.stride() / 8)))
        : at.toBits()
            .plus(Operations.apply(Operator.MULTIPLY, index, Code.literal(piece.stride())));
  }

  private CodeBlock string(Field field, Address at) {
    String slice = terms.value(field);
    if (!shape.isFixed(field)) {
      return shape.packed()
          ? Flow.statement(
              "$N.copyBitsTo(memory, at, $L)", slice, terms.print(field, Fact.SIZE).text())
          : Flow.statement("$N.copyTo(memory, at)", slice);
    }
    long bits = shape.fixedBits(field.type()).orElseThrow();
    if (WordCopy.suits(at, bits)) {
      // Measuring has found the spare bits to be zero.
      return WordCopy.of(
          (bits + 7) / 8 * 8,
          i -> shape.names.variable(field, "*Word" + i),
          skip -> CodeBlock.of("$N.wordAt($L)", slice, skip),
          "memory",
          at);
    }
    return at.isByteAligned()
        ? Flow.statement("$N.copyTo(memory, $L, $L)", slice, at.byteIndex(), (bits + 7) / 8)
        : Flow.statement(
            "$N.copyBitsTo(memory, $L, $L)", slice, at.bit(), Code.literal(bits).text());
  }

  @Override
  public CodeBlock need(Need step) {
    throw misplaced(step);
  }

  @Override
  public CodeBlock load(Load step) {
    throw misplaced(step);
  }
}
