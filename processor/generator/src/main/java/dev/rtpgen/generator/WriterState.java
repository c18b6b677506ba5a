package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.LongList;
import dev.rtpgen.core.spi.Slice;
import dev.rtpgen.core.spi.WriterList;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** The variables in which a writer holds its fields. */
final class WriterState {
  private final Shape shape;
  private final Expressions expressions;
  private final Map<String, FieldSpec> variables = new LinkedHashMap<>();
  private final CodeBlock.Builder initialize = CodeBlock.builder();

  WriterState(Shape shape, Expressions expressions) {
    this.shape = shape;
    this.expressions = expressions;
    shape.struct.storedFields().forEach(this::declare);
  }

  private void declare(Field field) {
    Type type = field.type();
    Shape nested = shape.nested(field).orElse(null);
    if (holdsSentinel(field)) {
      variables.put(
          value(field),
          FieldSpec.builder(JavaTypes.primitive(type), value(field), Modifier.PRIVATE)
              .initializer(blank(field))
              .build());
    } else if (type.isScalar()) {
      variable(value(field), JavaTypes.primitive(type));
    } else if (nested == null) {
      holder(value(field), JavaTypes.isString(type) ? Slice.class : LongList.class);
    } else {
      // Made in the constructor, where the settings are known.
      CodeBlock create = Construction.create(nested, nested.writerClass());
      TypeName held = nested.writerClass();
      if (type instanceof Type.ListOf) {
        held = ParameterizedTypeName.get(ClassName.get(WriterList.class), held);
        create = CodeBlock.of("new $T<>(() -> $L)", WriterList.class, create);
      }
      variables.put(
          value(field),
          FieldSpec.builder(held, value(field), Modifier.PRIVATE, Modifier.FINAL).build());
      initialize.addStatement("$N = $L", value(field), create);
    }
  }

  /** Whether a scalar's variable holds its sentinel while it has no value, ready to be written. */
  static boolean holdsSentinel(Field field) {
    return field.unavailable() != null
        && field.meaningful() == null
        && JavaTypes.storage(field.type()).isPresent();
  }

  /** What a scalar's variable holds until it is set. */
  static CodeBlock blank(Field field) {
    return holdsSentinel(field)
        ? Code.literal(Objects.requireNonNull(field.unavailable())).text()
        : CodeBlock.of("$L", JavaTypes.zero(JavaTypes.primitive(field.type())));
  }

  CodeBlock initialization() {
    return initialize.build();
  }

  /** Declares the variables that have been asked for. */
  void addTo(TypeSpec.Builder type) {
    type.addFields(variables.values());
  }

  private String variable(String name, TypeName type) {
    variables.computeIfAbsent(name, key -> FieldSpec.builder(type, name, Modifier.PRIVATE).build());
    return name;
  }

  private String holder(String name, Class<?> type) {
    variables.computeIfAbsent(
        name,
        key ->
            FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer("new $T()", type)
                .build());
    return name;
  }

  /** A primitive, a slice, a nested writer, or a list of numbers or writers. */
  String value(Field field) {
    return shape.names.variable(field, "*");
  }

  /** Whether a field that can be absent was given a value. */
  String given(Field field) {
    return variable(shape.names.variable(field, "*Present"), TypeName.BOOLEAN);
  }

  Code isGiven(Field field) {
    return field.canBeAbsent() ? Code.of(TypeName.BOOLEAN, "$N", given(field)) : Code.TRUE;
  }

  /** The measured bytes, or in a packed struct bits, of a variable field. */
  String size(Field field) {
    return variable(
        shape.names.variable(field, shape.packed() ? "*BitCount" : "*Size"), shape.positionType());
  }

  /** The measured width of an integer, or of a list's integers. */
  String width(Field field) {
    return variable(shape.names.variable(field, "*Width"), TypeName.INT);
  }

  /** The lengths of the rows that a record gave, kept to refuse ragged ones. */
  String rowLengths(Field field) {
    return holder(shape.names.variable(field, "*RowLengths"), LongList.class);
  }

  /** The first element of a list that runs to the end, as measured; or -1. */
  String firstOpen(Field field) {
    return variable(shape.names.variable(field, "*FirstOpen"), TypeName.INT);
  }

  String structSize() {
    return variable("structSize", TypeName.INT);
  }

  /** Whether a field's bits are written. Where its value can say, that decides. */
  Code isOnWire(Field field) {
    if (field.isAlwaysOnWire()) {
      return Code.TRUE;
    }
    boolean valueDecides =
        field.isStored() && field.meaningful() == null && field.unavailable() == null;
    return valueDecides || field.condition().isEmpty()
        ? isGiven(field)
        : expressions.compile(field.condition());
  }
}
