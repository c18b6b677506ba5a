package dev.rtpgen.generator;

import static dev.rtpgen.generator.ViewScreen.require;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The locals in which a {@linkplain ViewScreen screen} holds one struct: its own, or one inside it.
 * A screen is written from its last statement to its first, so a local is declared only if later
 * code has asked for it, and a field whose code has been written is not known yet.
 */
final class ScreenScope {
  static final String VALUE = "*";
  static final String SIZE = "*Size";
  static final String COUNT = "*Count";

  /**
   * What a rule needs done while a list is walked.
   *
   * @param each the statements for an element and its position
   */
  record Step(CodeBlock before, BiFunction<ScreenScope, Supplier<Code>, CodeBlock> each) {}

  final Shape shape;
  private final Names names;
  private final String prefix;
  private final Map<String, Shape> screens;
  private final Set<String> asked = new HashSet<>();
  private final Set<Field> written = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Field, ScreenScope> inner = new IdentityHashMap<>();
  private final IdentityHashMap<Field, List<Step>> steps = new IdentityHashMap<>();
  private boolean needsWalk;

  ScreenScope(Shape shape) {
    this(shape, shape.names, "", new LinkedHashMap<>());
  }

  private ScreenScope(Shape shape, Names names, String prefix, Map<String, Shape> screens) {
    this.shape = shape;
    this.names = names;
    this.prefix = prefix;
    this.screens = screens;
  }

  boolean isOutermost() {
    return prefix.isEmpty();
  }

  /** The name of one of a field's locals, by a pattern in which {@code *} is the field's name. */
  String local(Field field, String pattern) {
    return names.variable(key(field), pattern);
  }

  /** The local for the struct's first word. */
  String head() {
    return isOutermost() ? Head.NAME : names.variable(prefix + "head#");
  }

  /** A local for something that no field owns. */
  String freshLocal(Field list, String suffix) {
    return names.freshVariable(key(list) + "_" + suffix);
  }

  private String key(Field field) {
    return prefix + shape.names.key(field);
  }

  /** A scalar as it is on the wire. */
  Code raw(Field field) {
    return Code.scalar(field.type(), "$N", ask(field, VALUE));
  }

  /** Asks for one of a field's locals to be declared, and gives its name. */
  String ask(Field field, String pattern) {
    reach(field);
    String name = local(field, pattern);
    asked.add(name);
    return name;
  }

  boolean isAsked(Field field, String pattern) {
    return asked.contains(local(field, pattern));
  }

  /** The scope of a nested struct of fixed size. */
  ScreenScope nested(Field field) {
    require(field.type() instanceof Type.Nested && shape.isFixed(field));
    reach(field);
    return inside(field);
  }

  /** The scope of a nested struct, or of a list's present element. */
  ScreenScope inside(Field field) {
    Shape nested = shape.nested(field).orElseThrow(ViewScreen.CannotFollow::new);
    return inner.computeIfAbsent(
        field, key -> new ScreenScope(nested, names, key(field) + "_#", screens));
  }

  void addStep(Field list, Step step) {
    require(!shape.isFixed(list) && shape.nested(list).isPresent());
    reach(list);
    steps.computeIfAbsent(list, key -> new ArrayList<>()).add(step);
  }

  List<Step> steps(Field list) {
    return steps.getOrDefault(list, List.of());
  }

  /** Fails if the code that asks would run before the field has been passed. */
  void reach(Field field) {
    require(!written.contains(field) && !shape.packed());
    needsWalk |=
        !field.type().isScalar() || !shape.isFixed(field) || shape.place(field).after() != null;
  }

  void markWritten(Field field) {
    written.add(field);
  }

  /** Whether more has been asked for than the scalars of the first run. */
  boolean needsWalk() {
    return needsWalk;
  }

  /** The call that gives the view which screens a field. Getters never hand that view out. */
  CodeBlock screen(Field field) {
    String name = names.method(key(field), "*Screen");
    screens.put(name, shape.nested(field).orElseThrow());
    return CodeBlock.of("$N()", name);
  }

  /** The views that {@link #screen} has named, in this scope and those inside it. */
  Map<String, Shape> screens() {
    return screens;
  }

  /** Declares a local, if it has been asked for. */
  CodeBlock declare(Field field, String pattern, TypeName type, Object value) {
    return isAsked(field, pattern)
        ? Flow.statement("$T $N = $L", type, local(field, pattern), value)
        : Flow.NOTHING;
  }
}
