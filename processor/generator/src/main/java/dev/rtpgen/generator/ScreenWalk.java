package dev.rtpgen.generator;

import static dev.rtpgen.generator.ViewScreen.require;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The statements with which a {@linkplain ViewScreen screen} moves {@code at} over a struct, in the
 * order of its {@link Layout}. They are made last first, for the reason in {@link ScreenScope}.
 */
final class ScreenWalk {
  static final Address CURSOR = new Address(Code.count("at"), false, 0);

  private final ScreenScope scope;
  private final Shape shape;
  private final ScreenReads reads;
  private final Deque<CodeBlock> code = new ArrayDeque<>();

  ScreenWalk(ScreenScope scope) {
    this.scope = scope;
    this.shape = scope.shape;
    this.reads = new ScreenReads(scope);
  }

  static CodeBlock turnAway(Code condition) {
    // The test stays even if it always holds, or what follows it would not compile.
    return Flow.when(Code.bool(condition.text(), 0), Flow.statement("return -1"));
  }

  static CodeBlock turnAway(String format, Object... arguments) {
    return turnAway(Code.of(TypeName.BOOLEAN, format, arguments));
  }

  /** The bytes that a struct's size field stands for. */
  static Code declaredSize(ScreenScope scope) {
    Field field = scope.shape.layout.sizeField().orElseThrow(ViewScreen.CannotFollow::new);
    return ViewFraming.declared(scope.raw(field), (Role.Size) field.role());
  }

  /** The whole body of a struct's method. */
  CodeBlock ofStruct() {
    boolean sized = shape.layout.sizeField().isPresent();
    CodeBlock surplus = shape.canHaveSurplus() ? turnAway("at != limit") : Flow.NOTHING;
    return Flow.sequence(
        Flow.statement("int at = offset"),
        fieldsAndRules("offset"),
        surplus,
        Flow.statement(sized ? "return end" : "return at"));
  }

  /**
   * Walks and checks every field.
   *
   * @param start the variable that holds where the struct starts
   */
  CodeBlock fieldsAndRules(String start) {
    require(!shape.packed() && shape.struct.parameters().isEmpty());
    require(shape.struct.doc().binding().isEmpty());
    require(shape.layout.trailer() == null || shape.layout.sizeField().isPresent());
    CodeBlock.Builder last = CodeBlock.builder();
    // A formula can read fields that come after its own.
    shape.struct.fields().stream()
        .filter(field -> field.role() instanceof Role.Derived)
        .forEach(field -> last.add(ScreenRun.faults(scope, reads, field)));
    shape.struct.rules().forEach(rule -> last.add(reads.check(rule)));
    code.push(last.build());
    List<Layout.Segment> segments = shape.layout.segments();
    for (int i = segments.size() - 1; i >= 0; i--) {
      Layout.Segment segment = segments.get(i);
      if (segment.variable() != null) {
        require(segment.keptBytes() == 0);
        code.push(new ScreenField(scope, segment.variable()).variable(start));
      }
      run(segment);
    }
    return CodeBlock.join(code, "");
  }

  private void run(Layout.Segment segment) {
    if (segment.cutsTrailer() && shape.layout.trailer() != null) {
      code.push(cutTrailer(shape.layout.trailer()));
    }
    if (segment.bits() == 0) {
      require(segment.run().isEmpty());
      return;
    }
    CodeBlock size = Code.literal(segment.bits() / 8).text();
    CodeBlock fits = turnAway("limit - at < $L", size);
    code.push(Flow.statement("at += $L", size));
    if (segment.sizeField().isPresent()) {
      Code declared = declaredSize(scope);
      boolean first = shape.place(segment.sizeField().get().field()).after() == null;
      code.push(first && declared.min() >= segment.bits() / 8 ? Flow.NOTHING : fits);
      code.push(endAt(declared));
    }
    code.push(new ScreenRun(scope, segment, CURSOR).readAndCheck());
    code.push(fits);
  }

  private static CodeBlock endAt(Code declared) {
    Code size = Code.of(declared.type(), "declared");
    return Flow.sequence(
        Flow.statement("$T declared = $L", declared.type(), declared.text()),
        turnAway(declared.min() < 0 ? "declared < 0 || $L" : "$L", "declared > limit - offset"),
        Flow.statement("int end = offset + $L", size.as(TypeName.INT).text()),
        Flow.statement("limit = end"));
  }

  private CodeBlock cutTrailer(Field trailer) {
    scope.markWritten(trailer);
    String size = scope.local(trailer, ScreenScope.SIZE);
    CodeBlock cut =
        Flow.sequence(
            Flow.statement("$N = $T.u8(memory, limit - 1)", size, Wire.class),
            turnAway("$1N == 0 || $1N > limit - at", size),
            Flow.statement("limit -= $N", size));
    return Flow.sequence(
        Flow.statement("int $N = 0", size), Flow.when(reads.compile(trailer.condition()), cut));
  }
}
