package dev.rtpgen.generator.writer;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.LongList;
import dev.rtpgen.core.spi.Slice;
import dev.rtpgen.core.spi.WriterList;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.plan.FieldTerms;
import dev.rtpgen.dsl.plan.Term.Cursor;
import dev.rtpgen.dsl.plan.Term.Slot;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.steps.Construction;
import dev.rtpgen.generator.steps.TermPrinter;
import java.util.Objects;
import java.util.OptionalLong;
import javax.lang.model.element.Modifier;

/** The variables in which a writer holds its fields, and what it has measured. */
final class WriterTerms extends TermPrinter {
  private final CodeBlock.Builder initialize = CodeBlock.builder();

  WriterTerms(JavaStruct shape) {
    super(shape, false);
    shape.struct.storedFields().forEach(field -> declare(holder(field)));
  }

  private FieldSpec.Builder holder(Field field) {
    Type type = field.type();
    JavaStruct nested = shape.nested(field).orElse(null);
    if (type.isScalar()) {
      FieldSpec.Builder variable = FieldSpec.builder(JavaTypes.primitive(type), value(field));
      return FieldTerms.holdsSentinel(field) ? variable.initializer(blank(field)) : variable;
    } else if (nested == null) {
      return reusable(value(field), type.isString() ? Slice.class : LongList.class);
    }
    // Made in the constructor, where the settings are known.
    CodeBlock create = Construction.create(nested, nested.writerClass(), "settings");
    TypeName held = nested.writerClass();
    if (type instanceof Type.ListOf) {
      held = ParameterizedTypeName.get(ClassName.get(WriterList.class), held);
      create = CodeBlock.of("new $T<>(() -> $L)", WriterList.class, create);
    }
    initialize.addStatement("$N = $L", value(field), create);
    return FieldSpec.builder(held, value(field), Modifier.FINAL);
  }

  private static FieldSpec.Builder reusable(String name, Class<?> type) {
    return FieldSpec.builder(type, name, Modifier.FINAL).initializer("new $T()", type);
  }

  /** What a scalar's variable holds until it is set. */
  static CodeBlock blank(Field field) {
    Code blank =
        Code.literal(
            FieldTerms.holdsSentinel(field) ? Objects.requireNonNull(field.unavailable()) : 0);
    return blank.assignedTo(JavaTypes.primitive(field.type())).text();
  }

  CodeBlock initialization() {
    return initialize.build();
  }

  /** A primitive, a slice, a nested writer, or a list of numbers or writers. */
  String value(Field field) {
    return shape.names.variable(field, "*");
  }

  /** A nested writer, or that of the element at {@code index}. */
  String writer(Field field) {
    return value(field) + (field.type() instanceof Type.ListOf ? ".get(index)" : "");
  }

  @Override
  public Code cursor(Cursor cursor) {
    if (cursor != Cursor.STRUCT_SIZE) {
      return super.cursor(cursor);
    }
    OptionalLong constant = shape.layout.constantBits();
    return constant.isPresent()
        ? Code.literal(constant.getAsLong() / 8)
        : Code.count(declare(FieldSpec.builder(int.class, "structSize")));
  }

  @Override
  public Code slot(Slot slot) {
    Field field = slot.field();
    boolean isSlice = field.type().isString() && !shape.packed();
    return switch (slot.fact()) {
      case VALUE -> Code.scalar(field.type(), "$N", value(field));
      case ELEMENT ->
          isSlice
              ? Code.count("$N.byteAt((int) index)", value(field)).between(0, 255)
              : Code.of(TypeName.LONG, "$N.get(index)", value(field));
      case COUNT -> Code.count("$N.size()", value(field));
      case SIZE -> isSlice ? Code.count("$N.size()", value(field)) : super.slot(slot);
      case ROW_LENGTHS ->
          Code.of(
              ClassName.OBJECT,
              "$N",
              declare(reusable(shape.names.variable(field, "*RowLengths"), LongList.class)));
      case OPEN_ENDED -> Code.of(TypeName.BOOLEAN, "isOpenEnded($L)", writer(field));
      case AS_WORD ->
          Code.of(
              TypeName.INT,
              "$N.$N()",
              value(field),
              shape.nested(field).orElseThrow().names.asWord());
      default -> super.slot(slot);
    };
  }
}
