package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.spi.LongList;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** What a view remembers from framing, and the addresses that follow from it. */
final class ViewState {
  private final Shape shape;
  private final Map<String, FieldSpec> variables = new LinkedHashMap<>();
  private final List<MethodSpec> methods = new ArrayList<>();
  private final Set<Field> lazyViews = Collections.newSetFromMap(new IdentityHashMap<>());

  ViewState(Shape shape) {
    this.shape = shape;
  }

  /** Declares the variables that have been asked for. */
  void addTo(TypeSpec.Builder type) {
    type.addFields(variables.values()).addMethods(methods);
  }

  private String variable(Field field, String pattern, TypeName type) {
    String name = shape.names.variable(field, pattern);
    variables.computeIfAbsent(name, key -> FieldSpec.builder(type, name, Modifier.PRIVATE).build());
    return name;
  }

  /** Where a variable field ends. */
  String after(Field field) {
    return variable(field, "after*", shape.positionType());
  }

  /** The bytes of a variable field of a plain struct. */
  String size(Field field) {
    return variable(field, "*Size", TypeName.INT);
  }

  /** The elements of a variable list of uniform elements. */
  String count(Field field) {
    return variable(field, "*Count", TypeName.INT);
  }

  String onWire(Field field) {
    return variable(field, "*OnWire", TypeName.BOOLEAN);
  }

  /** The computed width of an integer, or of a list's integers. */
  String width(Field field) {
    return JavaTypes.leaf(field.type()) instanceof Type.DynamicInt
        ? variable(field, "*Width", TypeName.INT)
        : "";
  }

  /** The bits of a variable bit string. */
  String bitCount(Field field) {
    return variable(field, "*BitCount", TypeName.LONG);
  }

  /** The bytes that a {@code within} field leaves over. */
  String surplus(Field field) {
    return variable(field, "*Surplus", TypeName.INT);
  }

  /** The limit that a list's elements were framed with. */
  String limit(Field field) {
    return variable(field, "*Limit", shape.positionType());
  }

  /** The element that a list's view is on, so that asking for it again frames nothing. */
  String current(Field field) {
    return variable(field, "*Current", TypeName.INT);
  }

  /** The integers in a row. */
  Code columns(Field field) {
    return JavaTypes.rowLength(field.type()).orElseThrow() instanceof Expr.Literal literal
        ? Code.literal(Math.min(literal.value(), Integer.MAX_VALUE))
        : Code.count("$N", variable(field, "*Columns", TypeName.INT));
  }

  /** Where each element of a list starts, if arithmetic cannot say. */
  String starts(Field field) {
    String name = shape.names.variable(field, "*Starts");
    variables.computeIfAbsent(
        name,
        key ->
            FieldSpec.builder(LongList.class, name, Modifier.PRIVATE, Modifier.FINAL)
                .initializer("new $T()", LongList.class)
                .build());
    return name;
  }

  /** The nested view, made on first use so that a one-off decode pays only for what it meets. */
  CodeBlock view(Field field) {
    String method = shape.names.method(field, "*View");
    if (lazyViews.add(field)) {
      Shape nested = shape.nested(field).orElseThrow();
      String name = variable(field, "*View", shape.context.nullable(nested.viewClass()));
      CodeBlock create =
          Flow.statement("$N = $L", name, Construction.create(nested, nested.viewClass()));
      MethodSpec.Builder lazy = Flow.privateMethod(nested.viewClass(), method);
      methods.add(
          Flow.returning(
              lazy.addCode(Flow.when(name + " == null", create)), CodeBlock.of("$N", name)));
    }
    return CodeBlock.of("$N()", method);
  }

  Address address(Field field) {
    if (field.type() instanceof Type.Trailer) {
      return new Address(
          Operations.infix(Operator.SUBTRACT, Code.count("end"), Code.count(size(field))),
          false,
          0);
    }
    return address(shape.place(field).after(), shape.place(field).offset());
  }

  /** So many bits after a variable field, or after the start if that is null. */
  Address address(@Nullable Field after, long bits) {
    String start = shape.packed() ? "offsetBit" : "offset";
    return new Address(
        Code.of(shape.positionType(), "$N", after == null ? start : after(after)),
        shape.packed(),
        bits);
  }

  /** Whether a field's bits are there at all. */
  Code isOnWire(Field field) {
    return field.isAlwaysOnWire() ? Code.TRUE : Code.of(TypeName.BOOLEAN, "$N", onWire(field));
  }

  /** Whether bytes can lie between the last field and the struct's declared end. */
  boolean canHaveSurplus() {
    List<Layout.Segment> segments = shape.layout.segments();
    Field last = segments.size() < 2 ? null : segments.get(segments.size() - 2).variable();
    boolean fills =
        last != null
            && last.isAlwaysOnWire()
            && last.within() == null
            && ((last.type() instanceof Type.ByteString bytes && bytes.size() == null)
                || (last.type() instanceof Type.ListOf list
                    && list.extent() instanceof Extent.ToEnd));
    return !fills && (shape.layout.sizeField().isPresent() || shape.layout.trailer() != null);
  }

  /** Makes a variable field read as empty. */
  CodeBlock clear(Field field) {
    CodeBlock.Builder code = CodeBlock.builder();
    if (!shape.packed()) {
      code.addStatement("$N = 0", size(field));
    }
    if (field.type() instanceof Type.ListOf list) {
      code.add(
          shape.isUniform(list)
              ? Flow.statement("$N = 0", count(field))
              : Flow.statement("$N.clear()", starts(field)));
    } else if (field.type() instanceof Type.BitString) {
      code.addStatement("$N = 0", bitCount(field));
    }
    return code.build();
  }
}
