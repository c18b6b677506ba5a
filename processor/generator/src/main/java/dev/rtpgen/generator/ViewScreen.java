package dev.rtpgen.generator;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/**
 * A view's {@code endIfValid}, the screen that valid bytes pass in one walk with no nested view
 * framed. It may turn valid bytes away, since the validator then looks at them, but must pass no
 * others. A layout that it cannot follow keeps the base class's method, which frames and validates.
 */
public final class ViewScreen {
  /** The JIT compiles no long method, and a screen's locals keep it from being split. */
  private static final int MOST_CHARACTERS = 8000;

  private final Shape shape;
  private final ScreenScope scope;
  private final Optional<CodeBlock> walk;

  /** Abandons a screen, or one way in which a rule can hold. */
  public static final class CannotFollow extends RuntimeException {
    private static final long serialVersionUID = 1;

    CannotFollow() {
      super(null, null, false, false);
    }
  }

  public ViewScreen(Shape shape) {
    this.shape = shape;
    this.scope = new ScreenScope(shape);
    boolean isPart =
        shape.struct.membership() != null
            || (shape.context.isNested(shape.struct) && !shape.isAlwaysValid());
    this.walk = !shape.struct.isUnion() && (isPart || screensItself()) ? walk() : Optional.empty();
  }

  private Optional<CodeBlock> walk() {
    try {
      return Optional.of(new ScreenWalk(scope).ofStruct())
          .filter(body -> body.toString().length() <= MOST_CHARACTERS);
    } catch (CannotFollow keepsInherited) {
      return Optional.empty();
    }
  }

  public static void require(boolean canFollow) {
    if (!canFollow) {
      throw new CannotFollow();
    }
  }

  /**
   * A call of a nested struct's screen. Java allows it directly only where the method is declared
   * in the caller's package, and the JIT inlines the way round less deeply.
   */
  public static CodeBlock call(
      Shape caller, Shape nested, CodeBlock view, CodeBlock at, CodeBlock limit) {
    return nested.isInPackageOf(caller) && nested.screen().walk.isPresent()
        ? CodeBlock.of("$L.endIfValid(memory, $L, $L)", view, at, limit)
        : CodeBlock.of("screen($L, memory, $L, $L)", view, at, limit);
  }

  public void addTo(TypeSpec.Builder type, ViewVariables variables) {
    if (walk.isEmpty()) {
      return;
    }
    type.addMethod(
        Flow.override(Modifier.PROTECTED, TypeName.INT, "endIfValid")
            .addJavadoc(
                "One quick pass. What it turns away may still be valid, and is looked at in full.\n")
            .addParameter(Object.class, "memory")
            .addParameter(int.class, "offset")
            .addParameter(int.class, "limit")
            .addCode(walk.get())
            .build());
    scope.screens().forEach(variables::addView);
    if (screensItself()) {
      type.addMethod(
          Flow.returning(
              Flow.override(Modifier.PUBLIC, JavaTypes.VIOLATIONS, "validate"),
              CodeBlock.of(
                  "endIfValid(memory, offset, end) < 0 ? findViolations() : $T.of()", List.class)));
    }
  }

  /**
   * A screen pays where there are lists of views. It is given the struct's end as its limit, so
   * that must frame the same fields as the limit that was wrapped.
   */
  private boolean screensItself() {
    List<Field> fields = shape.struct.fields();
    if (shape.struct.isUnion()
        || fields.stream()
            .noneMatch(field -> field.type() instanceof Type.ListOf && shape.holdsChecked(field))) {
      return false;
    }
    Field last = fields.get(fields.size() - 1);
    return !shape.layout.runsToEnd() || (last.isAlwaysOnWire() && last.runsToEndItself());
  }
}
