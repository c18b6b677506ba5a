package dev.rtpgen.generator.steps;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Fits;
import dev.rtpgen.core.spi.IntegerCode;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.core.spi.Utf8;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.Place;
import dev.rtpgen.dsl.plan.Term;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.dsl.plan.Term.Local;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.dsl.plan.Term.Word;
import dev.rtpgen.dsl.plan.Terms;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/**
 * Prints terms inside one view or writer, and collects the private variables and methods that they
 * need. A subclass says where a slot is kept.
 */
public abstract class TermPrinter implements Term.Visitor<Code> {
  private static final TypeName STRING = ClassName.get(String.class);

  public final JavaStruct shape;
  private final Expressions expressions;
  private final Map<String, FieldSpec> variables = new LinkedHashMap<>();
  private final List<MethodSpec> methods = new ArrayList<>();
  private final Map<Local, Code> locals = new HashMap<>();

  /** Takes whether derived fields are known to fit their width, as those that were read are. */
  protected TermPrinter(JavaStruct shape, boolean derivedFit) {
    this.shape = shape;
    this.expressions = new Expressions(shape, derivedFit, term -> term.accept(this), methods);
  }

  public final Code print(Term term) {
    return term.accept(this);
  }

  public final Code print(Field field, Fact fact) {
    return slot(Terms.slot(field, fact));
  }

  public final Address address(Place place) {
    return new Address(print(place.base()), shape.packed(), place.bits());
  }

  /** The call that gives a nested view or writer its arguments; empty if it takes none. */
  public final CodeBlock arguments(Field field) {
    List<Expr> arguments = ((Type.Nested) field.type().leaf()).arguments();
    return arguments.isEmpty()
        ? Flow.NOTHING
        : CodeBlock.of(
            ".arguments($L)", Flow.list(arguments.stream().map(a -> expression(a).text())));
  }

  /** Text and values, joined into one string. */
  public final CodeBlock message(List<Term> parts) {
    List<CodeBlock> pieces = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Term part : parts) {
      if (part instanceof Term.Text words) {
        text.append(words.text());
      } else if (part instanceof Term.Of of && of.expr() instanceof Expr.Literal literal) {
        text.append(literal.value());
      } else {
        Code value = print(part);
        if (!text.isEmpty() || (pieces.isEmpty() && !value.type().equals(STRING))) {
          pieces.add(CodeBlock.of("$S", text));
        }
        pieces.add(value.operand(Code.UNARY));
        text = new StringBuilder();
      }
    }
    if (!text.isEmpty() || pieces.isEmpty()) {
      pieces.add(CodeBlock.of("$S", text));
    }
    return CodeBlock.join(pieces, " + ");
  }

  /** Declares a private variable, unless that has been done. */
  public final String declare(FieldSpec.Builder variable) {
    FieldSpec declared = variable.addModifiers(Modifier.PRIVATE).build();
    variables.putIfAbsent(declared.name(), declared);
    return declared.name();
  }

  protected final boolean isDeclared(String variable) {
    return variables.containsKey(variable);
  }

  public final void add(MethodSpec helper) {
    methods.add(helper);
  }

  /** Adds the variables and methods that have been asked for. */
  public final TypeSpec.Builder addTo(TypeSpec.Builder type) {
    return type.addFields(variables.values()).addMethods(methods);
  }

  /** Lets a local stand for code that needs no declaration, such as a method's parameter. */
  public final void bind(Local local, Code value) {
    locals.put(local, value);
  }

  /** Gives a local its name, and the declaration that it needs. */
  public final CodeBlock define(Local local, Code value) {
    if (!local.changes() && value.isLiteral(value.min())) {
      locals.put(local, value);
      return Flow.NOTHING;
    }
    String name =
        local.field() == null
            ? local.name()
            : shape.names.variable(local.field(), local.name() + "Of*");
    Code variable =
        Code.of(local.changes() && !value.isBool() ? TypeName.LONG : value.type(), "$N", name);
    locals.put(local, local.changes() ? variable : variable.between(value.min(), value.max()));
    return Flow.statement("$T $N = $L", variable.type(), name, value.text());
  }

  @Override
  public final Code expression(Expr expr) {
    return expressions.compile(expr);
  }

  @Override
  public final Code text(String text) {
    return Code.of(STRING, "$S", text);
  }

  @Override
  public final Code local(Local local) {
    return Objects.requireNonNull(locals.get(local), local.name());
  }

  @Override
  public Code cursor(Cursor cursor) {
    return switch (cursor) {
      case START -> Code.of(shape.positionType(), shape.packed() ? "offsetBit" : "offset");
      case AT -> Code.of(shape.positionType(), "at");
      case LIMIT -> Code.of(shape.positionType(), "limit");
      case END -> Code.of(TypeName.INT, "end");
      case STRUCT_SIZE -> Code.count("wireSize()");
    };
  }

  /** A constant, or else a variable named after the field and the fact. */
  @Override
  public Code slot(Slot slot) {
    return switch (slot.fact()) {
      case CODE ->
          Code.of(
              ClassName.OBJECT,
              "$T.$L",
              IntegerCode.class,
              ((Type.VarInt) slot.field().type().leaf()).code());
      case SETTING -> Construction.setting(shape, slot.field());
      case ON_WIRE, GIVEN -> variable(slot, TypeName.BOOLEAN);
      case SIZE, LAST_SIZE -> variable(slot, shape.positionType()).notNegative();
      case AFTER, ELEMENT_LIMIT -> variable(slot, shape.positionType());
      case COUNT, COLUMNS, SURPLUS -> variable(slot, TypeName.INT).notNegative();
      case WIDTH -> variable(slot, TypeName.INT).between(0, 63);
      case CURRENT, FIRST_OPEN -> variable(slot, TypeName.INT);
      case VALUE, ELEMENT, ELEMENT_END, ROW_LENGTHS, OPEN_ENDED, AS_WORD ->
          throw new IllegalArgumentException("this class does not keep " + slot.fact());
    };
  }

  private Code variable(Slot slot, TypeName type) {
    String name =
        shape.names.variable(
            slot.field(), "*" + Names.capitalized(Names.camel(slot.fact().name())));
    return Code.of(type, "$N", declare(FieldSpec.builder(type, name)));
  }

  @Override
  public final Code word(Word word) {
    return Code.of(TypeName.INT, "$N", declare(FieldSpec.builder(int.class, "header")));
  }

  @Override
  public final Code binary(Term.Binary binary) {
    return Operations.simplified(binary.operator(), print(binary.left()), print(binary.right()));
  }

  @Override
  public final Code apply(Term.Apply apply) {
    List<Code> all = apply.arguments().stream().map(this::print).toList();
    Code first = all.get(0);
    CodeBlock list = Flow.list(all.stream().map(Code::text));
    return switch (apply.function()) {
      case NOT -> first.not();
      case CHOOSE -> first.choose(all.get(1), all.get(2));
      case PRODUCT -> Operations.product(first, all.get(1));
      case UNCHECKED -> Code.of(first.type(), "$L", first.text()).assignedTo(TypeName.LONG);
      case ARRAY_SIZE -> Code.count("$T.total($L)", Fits.class, list);
      case BYTE_AT -> Code.count("$T.u8(memory, $L)", Wire.class, list).between(0, 255);
      case ALL_ZERO ->
          Code.of(
              TypeName.BOOLEAN,
              shape.packed() ? "$T.isZero(memory, $L)" : "$T.areZero(memory, $L)",
              BitWire.class,
              list);
      case IS_UTF8 -> Code.of(TypeName.BOOLEAN, "$T.isValid(memory, $L)", Utf8.class, list);
      case CODE_BITS ->
          Code.of(
              TypeName.INT,
              "$L.bitsAt(memory, $L, $L)",
              first.text(),
              new Address(all.get(1), shape.packed(), 0).bit(),
              new Address(all.get(2), shape.packed(), 0).bit());
      case HEX -> Code.of(STRING, "$T.toHexString($L)", Long.class, list);
      case UNSIGNED -> Code.of(STRING, "$T.toUnsignedString($L)", Long.class, list);
      case SKIPPED -> Code.of(STRING, "$T.surplus($L)", Messages.class, list);
    };
  }
}
