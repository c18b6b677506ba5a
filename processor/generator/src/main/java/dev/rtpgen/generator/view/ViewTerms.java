package dev.rtpgen.generator.view;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.plan.Place;
import dev.rtpgen.dsl.plan.ReadPlan;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.steps.Address;
import dev.rtpgen.generator.steps.Construction;
import dev.rtpgen.generator.steps.TermPrinter;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Where a view finds each slot: in a variable, by a formula of the plan, or in the bytes. */
final class ViewTerms extends TermPrinter {
  final ReadPlan plan;
  private final IdentityHashMap<Field, Place> places;
  private final List<Word> words;
  private final Set<Slot> assigned;
  private final Set<String> offsetMethods = new HashSet<>();

  ViewTerms(JavaStruct shape, ReadPlan plan) {
    super(shape, true);
    this.plan = plan;
    this.places = plan.places();
    this.words = plan.assigned(Word.class);
    this.assigned = new HashSet<>(plan.assigned(Slot.class));
  }

  Address address(Field field) {
    return address(place(field));
  }

  private Place place(Field field) {
    return Objects.requireNonNull(places.get(field));
  }

  /** The word that the view keeps, if a field starts in that word. */
  Optional<Word> wordOf(Field field) {
    Place place = place(field);
    return words.stream()
        .filter(
            word ->
                place.base() == Cursor.START && shape.isFixed(field) && place.bits() < word.bits())
        .findFirst();
  }

  boolean keeps(Field field, Fact fact) {
    return assigned.contains(Terms.slot(field, fact));
  }

  @Override
  public Code slot(Slot slot) {
    Field field = slot.field();
    Term formula = plan.formulas().get(slot);
    if (slot.fact() == Fact.VALUE) {
      String getter =
          field.canBeAbsent() ? shape.names.method(field, "raw*") : shape.names.number(field);
      return field.isNamed() ? Code.scalar(field.type(), "$N()", getter) : load(field);
    } else if (slot.fact() == Fact.ELEMENT) {
      return Code.count("$T.u8(memory, $L + (int) index)", Wire.class, address(field).byteIndex())
          .between(0, 255);
    } else if (slot.fact() == Fact.SIZE && shape.isFixed(field)) {
      return Code.literal(shape.units(shape.fixedBits(field.type()).orElseThrow()));
    } else if (formula == null) {
      return super.slot(slot);
    } else if (slot.fact() == Fact.AFTER) {
      String method = shape.names.method(field, "after*");
      if (offsetMethods.add(method)) {
        add(Flow.returning(Flow.privateMethod(TypeName.INT, method), print(formula).text()));
      }
      return Code.of(TypeName.INT, "$N()", method);
    }
    boolean hasGetter = slot.fact() == Fact.SIZE && !shape.packed();
    return hasGetter ? Code.count("$N()", shape.names.method(field, Extra.SIZE)) : print(formula);
  }

  /** What the getter of a variable field's size returns. */
  Code sizeFormula(Field field) {
    Slot size = Terms.slot(field, Fact.SIZE);
    return print(plan.formulas().getOrDefault(size, size));
  }

  /** A scalar's bits: from a word that the view keeps, or else from the wrapped bytes. */
  Code load(Field field) {
    Place place = place(field);
    long bits = shape.fixedBits(field.type()).orElse(0);
    for (Word word :
        place.base() == Cursor.START && shape.isFixed(field) ? words : List.<Word>of()) {
      if (place.bits() + bits <= word.bits()) {
        return new Loads(this).inWord(field, place.bits(), word);
      }
    }
    return new Loads(this).scalar(field, address(place), place.safeBits());
  }

  /** The array of where each element of a walked list starts, and then where the last ends. */
  String starts(Field field) {
    TypeName position = shape.positionType();
    return declare(
        FieldSpec.builder(ArrayTypeName.of(position), shape.names.variable(field, "*Starts"))
            .initializer("new $T[4]", position));
  }

  /** The call that gives a field's nested view. */
  CodeBlock view(Field field) {
    return view(shape.names.method(field, "*View"), shape.nested(field).orElseThrow(), "settings");
  }

  /** Views are made on first use, so that a one-off decode pays only for what it meets. */
  CodeBlock view(String method, JavaStruct nested, String settings) {
    String name = holderOf(method);
    if (!isDeclared(name)) {
      declare(FieldSpec.builder(shape.context.nullable(nested.viewClass()), name));
      CodeBlock create =
          Flow.statement(
              "$N = $L", name, Construction.create(nested, nested.viewClass(), settings));
      add(
          Flow.returning(
              Flow.privateMethod(nested.viewClass(), method)
                  .addCode(Flow.when(name + " == null", create)),
              CodeBlock.of("$N", name)));
    }
    return CodeBlock.of("$N()", method);
  }

  String holderOf(String method) {
    return shape.names.variable(method + "#");
  }

  /** The call that frames a nested view, and gives its end or -1. */
  CodeBlock frame(CodeBlock view, CodeBlock at, CodeBlock limit) {
    return CodeBlock.of(
        "$L($L, memory, $L, $L)", shape.packed() ? "frameBits" : "frame", view, at, limit);
  }
}
