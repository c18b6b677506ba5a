package dev.rtpgen.generator.view;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.EditPlan;
import dev.rtpgen.dsl.plan.Step;
import dev.rtpgen.dsl.plan.Step.Piece;
import dev.rtpgen.dsl.plan.Step.Store;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.steps.Address;
import dev.rtpgen.generator.steps.StepPrinter;
import dev.rtpgen.generator.steps.Stores;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Prints the setters by which a view changes the bytes that it wraps. */
final class ViewSetters extends StepPrinter<ViewTerms> {
  private static final CodeBlock THIS = CodeBlock.of("this");

  ViewSetters(ViewTerms terms) {
    super(terms);
  }

  void addTo(TypeSpec.Builder type, EditPlan plan) {
    for (EditPlan.Edit edit : plan.edits()) {
      type.addMethod(Flow.returning(signature(edit.field()).addCode(print(edit.setting())), THIS));
      if (!edit.clearing().isEmpty()) {
        MethodSpec.Builder clear =
            Flow.publicMethod(
                shape.viewClass(), shape.names.method(edit.field(), Names.Extra.CLEAR));
        type.addMethod(Flow.returning(clear.addCode(print(edit.clearing())), THIS));
      }
    }
    plan.blank().ifPresent(pieces -> type.addMethod(blank(pieces)));
  }

  /** Starts a setter, and binds the plan's value to its parameter. */
  private MethodSpec.Builder signature(Field field) {
    Type leaf = field.type().leaf();
    String name = shape.names.method(field, leaf.isU64() ? "set*Bits" : "set*");
    MethodSpec.Builder method = Flow.publicMethod(shape.viewClass(), name);
    if (leaf.isString()) {
      return method.addParameter(JavaTypes.BYTE_ARRAY, "bytes").addParameter(int.class, "at");
    } else if (field.type() instanceof Type.ListOf) {
      ListGetters list = new ListGetters(terms, field);
      method = list.element(shape.viewClass(), name, "").addCode(list.checkIndex());
    }
    CodeBlock value = CodeBlock.of("value");
    terms.bind(
        EditPlan.VALUE,
        Code.scalar(
            leaf, "$L", leaf.isU64() ? value : JavaTypes.toPrimitive(shape.context, field, value)));
    return method.addParameter(
        leaf.isU64() ? TypeName.LONG : JavaTypes.value(shape.context, leaf), "value");
  }

  @Override
  public CodeBlock store(Store step) {
    Piece piece = step.pieces().get(0);
    Field field = piece.field();
    boolean isList = field.type() instanceof Type.ListOf;
    Address at = isList ? new ListGetters(terms, field).address() : terms.address(field);
    if (piece.type() instanceof Type.DynamicInt) {
      return Flow.statement(
          "$T.put(memory, $L, $L, value)",
          BitWire.class,
          at.bit(),
          terms.print(field, Fact.WIDTH).text());
    }
    boolean isString = piece.type().isString();
    CodeBlock store =
        isString
            ? Flow.statement(
                "$T.replace(bytes, at, memory, $L, $L)",
                BitWire.class,
                at.bit(),
                Code.literal(shape.fixedBits(piece.type()).orElseThrow()).text())
            : Stores.words(at, Stores.numbers(terms, step));
    Term.Word word = terms.wordOf(field).orElse(null);
    if (word == null
        || isList
        || isString
        || at.bits() + shape.fixedBits(piece.type()).orElseThrow() > word.bits()) {
      // Getters read only the scalars that lie wholly inside the word from it.
      return store;
    }
    // The word is patched, since loading it again would wait for the narrower store.
    Stores.Bits bits = Stores.numbers(terms, step).get(0);
    long mask = ((1L << bits.bits()) - 1) << (word.bits() - at.bits() - bits.bits());
    CodeBlock placed =
        Stores.word(List.of(new Stores.Bits(at.bits(), bits.bits(), bits.value())), 0, word.bits());
    return Flow.sequence(
        store,
        Flow.statement(
            "$1L = ($1L & ~0x$2L) | ($3L)",
            terms.print(word).text(),
            Long.toHexString(mask),
            placed));
  }

  private MethodSpec blank(List<Piece> pieces) {
    MethodSpec.Builder method =
        Flow.override(Modifier.PROTECTED, TypeName.INT, "blank")
            .addParameter(Object.class, "memory")
            .addParameter(int.class, "at")
            .addStatement("zero(memory, at, WIRE_SIZE)");
    List<Stores.Bits> numbers = Stores.numbers(terms, new Store(pieces));
    int from = 0;
    for (int to = 1; to <= numbers.size(); to++) {
      Stores.Bits last = numbers.get(to - 1);
      if (to == numbers.size() || numbers.get(to).offset() != last.offset() + last.bits()) {
        method.addCode(
            Stores.words(new Address(Code.count("at"), false, 0), numbers.subList(from, to)));
        from = to;
      }
    }
    return Flow.returning(method, CodeBlock.of("WIRE_SIZE"));
  }

  @Override
  public CodeBlock need(Step.Need step) {
    throw misplaced(step);
  }

  @Override
  public CodeBlock load(Step.Load step) {
    throw misplaced(step);
  }

  @Override
  public CodeBlock call(Step.Call step) {
    throw misplaced(step);
  }

  @Override
  public CodeBlock check(Step.Check step) {
    throw misplaced(step);
  }
}
