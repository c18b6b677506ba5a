package dev.rtpgen.generator;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** A view's private variables, each declared when it is first asked for. */
final class ViewVariables {
  private static final int FIRST_STARTS = 4;

  private final Shape shape;
  private final Map<String, FieldSpec> variables = new LinkedHashMap<>();
  private final List<MethodSpec> methods = new ArrayList<>();
  private final Set<Field> lazyViews = Collections.newSetFromMap(new IdentityHashMap<>());

  ViewVariables(Shape shape) {
    this.shape = shape;
  }

  void add(FieldSpec variable) {
    variables.put(variable.name(), variable);
  }

  /** Adds a method that stands in for a variable. */
  void add(MethodSpec method) {
    methods.add(method);
  }

  /** Declares the variables that have been asked for. */
  void addTo(TypeSpec.Builder type) {
    type.addFields(variables.values()).addMethods(methods);
  }

  String variable(Field field, String pattern, TypeName type) {
    String name = shape.names.variable(field, pattern);
    variables.computeIfAbsent(name, key -> FieldSpec.builder(type, name, Modifier.PRIVATE).build());
    return name;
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

  /** Whether a walked list's view must frame an element again to move to it. */
  boolean reframes(Field field) {
    return shape.nested(field).filter(element -> !Envelope.describes(element)).isPresent();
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

  /**
   * Where each element of a list starts, if arithmetic cannot say, and then where the last ends.
   */
  String starts(Field field) {
    String name = shape.names.variable(field, "*Starts");
    TypeName position = shape.positionType();
    variables.computeIfAbsent(
        name,
        key ->
            FieldSpec.builder(ArrayTypeName.of(position), name, Modifier.PRIVATE)
                .initializer("new $T[$L]", position, FIRST_STARTS)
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

  /** Makes a nested struct's view, which callers can still reach, forget its bytes too. */
  CodeBlock forgetView(Field field) {
    return field.type() instanceof Type.Nested
        ? Flow.statement("unwrap($N)", shape.names.variable(field, "*View"))
        : Flow.NOTHING;
  }
}
