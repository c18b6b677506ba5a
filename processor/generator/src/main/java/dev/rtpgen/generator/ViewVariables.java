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
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** A view's private variables, each declared when it is first asked for. */
final class ViewVariables {
  private static final int FIRST_STARTS = 4;

  private final Shape shape;
  private final Map<String, FieldSpec> variables = new LinkedHashMap<>();
  private final List<MethodSpec> methods = new ArrayList<>();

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

  /** The call that gives a field's nested view. */
  CodeBlock view(Field field) {
    String method = shape.names.method(field, "*View");
    addView(method, shape.nested(field).orElseThrow());
    return CodeBlock.of("$N()", method);
  }

  /** Adds a private method that gives a view of a nested struct. */
  void addView(String method, Shape nested) {
    addLazy(method, nested, Construction.create(nested, nested.viewClass()), Modifier.PRIVATE);
  }

  /** Adds a method that gives the view of a union's member. */
  void addMemberView(String method, Shape member) {
    String settings = member.usesSettings() ? "memberSettings()" : "";
    addLazy(method, member, CodeBlock.of("new $T($L)", member.viewClass(), settings));
  }

  /** Views are made on first use, so that a one-off decode pays only for what it meets. */
  private void addLazy(String method, Shape nested, CodeBlock create, Modifier... access) {
    String name = holderOf(method);
    if (!variables.containsKey(name)) {
      TypeName held = shape.context.nullable(nested.viewClass());
      add(FieldSpec.builder(held, name, Modifier.PRIVATE).build());
      MethodSpec.Builder lazy =
          MethodSpec.methodBuilder(method)
              .addModifiers(access)
              .returns(nested.viewClass())
              .addCode(Flow.when(name + " == null", Flow.statement("$N = $L", name, create)));
      methods.add(Flow.returning(lazy, CodeBlock.of("$N", name)));
    }
  }

  private String holderOf(String method) {
    return shape.names.variable(method + "#");
  }

  /** Makes a nested struct's view, which callers can still reach, forget its bytes too. */
  CodeBlock forgetView(Field field) {
    return field.type() instanceof Type.Nested
        ? Flow.statement("unwrap($N)", holderOf(shape.names.method(field, "*View")))
        : Flow.NOTHING;
  }
}
