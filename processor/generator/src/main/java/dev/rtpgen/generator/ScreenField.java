package dev.rtpgen.generator;

import static dev.rtpgen.generator.ScreenScope.COUNT;
import static dev.rtpgen.generator.ScreenScope.SIZE;
import static dev.rtpgen.generator.ScreenWalk.CURSOR;
import static dev.rtpgen.generator.ScreenWalk.turnAway;
import static dev.rtpgen.generator.ViewScreen.require;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.core.spi.Utf8;
import dev.rtpgen.core.spi.Wire;
import dev.rtpgen.dsl.model.Extent;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Layout;
import dev.rtpgen.dsl.model.Reaction;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.function.Function;

/** The statements with which a {@linkplain ViewScreen screen} passes a field that is no scalar. */
final class ScreenField {
  private final ScreenScope scope;
  private final Field field;
  private final ScreenReads reads;
  private boolean needsIndex;

  ScreenField(ScreenScope scope, Field field) {
    this.scope = scope;
    this.field = field;
    this.reads = new ScreenReads(scope);
    scope.markWritten(field);
    require(!(JavaTypes.leaf(field.type()) instanceof Type.Nested n) || n.arguments().isEmpty());
  }

  /** Checks a field of a run, which is known to fit. */
  CodeBlock fixed(Address at) {
    long bits = scope.shape.fixedBits(field.type()).orElseThrow();
    if (!(field.type() instanceof Type.Nested)) {
      require(!scope.shape.holdsChecked(field));
      return checkText(at, Code.literal(bits / 8).text());
    }
    ScreenScope nested = scope.inside(field);
    require(!nested.needsWalk());
    CodeBlock check =
        !scope.shape.holdsChecked(field)
            ? Flow.NOTHING
            : turnAway("$L < 0", endIfValid(at, at.plusBits(bits).byteIndex()));
    return Flow.sequence(check, new ScreenRun(nested, nested.shape.firstRun(), at).read());
  }

  /**
   * Checks a variable field, and moves {@code at} over it.
   *
   * @param structStart the variable that holds where the field's struct starts
   */
  CodeBlock variable(String structStart) {
    require(field.within() == null && !(field.presence() instanceof Field.IfBytesLeft));
    Type type = field.type();
    CodeBlock content;
    if (type instanceof Type.ListOf list) {
      content = list(list);
    } else if (type instanceof Type.ByteString bytes) {
      content = bytes(bytes);
    } else if (type instanceof Type.Align align) {
      content = align(align, structStart);
    } else {
      require(type instanceof Type.Nested);
      content = Flow.sequence(Flow.statement("at = $L", endIfValid()), turnAway("at < 0"));
    }
    String start = scope.local(field, "*Start");
    return Flow.sequence(
        scope.isAsked(field, SIZE) ? Flow.statement("int $N = at", start) : Flow.NOTHING,
        scope.declare(field, COUNT, TypeName.INT, 0),
        scope.steps(field).stream().map(ScreenScope.Step::before).collect(CodeBlock.joining("")),
        Flow.when(reads.compile(field.condition()), content),
        scope.declare(field, SIZE, TypeName.INT, "at - " + start));
  }

  private CodeBlock bytes(Type.ByteString bytes) {
    if (bytes.size() == null) {
      return Flow.sequence(
          checkText(CURSOR, CodeBlock.of("limit - at")), Flow.statement("at = limit"));
    }
    Code size = reads.compile(bytes.size());
    CodeBlock taken = size.as(TypeName.INT).text();
    return Flow.sequence(need(size), checkText(CURSOR, taken), Flow.statement("at += $L", taken));
  }

  private CodeBlock checkText(Address at, CodeBlock size) {
    return JavaTypes.isText(field.type())
        ? turnAway("!$T.isValid(memory, $L, $L)", Utf8.class, at.byteIndex(), size)
        : Flow.NOTHING;
  }

  private CodeBlock align(Type.Align align, String structStart) {
    String size = scope.local(field, "sizeOf*");
    boolean checked = ((Role.Reserved) field.role()).otherwise() != Reaction.IGNORE;
    boolean endsWord = align.bytes() == Integer.BYTES && scope.shape.firstRun().bits() > 0;
    String dirty =
        endsWord ? "!$1T.endsInZeros(memory, at + $2N, $2N)" : "!$T.areZero(memory, at, $N)";
    return Flow.sequence(
        Flow.statement(
            "int $N = $L",
            size,
            FieldFraming.alignment(TypeName.INT, CodeBlock.of(structStart), align.bytes()).text()),
        need(Code.count("$N", size)),
        checked ? turnAway(dirty, BitWire.class, size) : Flow.NOTHING,
        Flow.statement("at += $N", size));
  }

  private static CodeBlock need(Code size) {
    return turnAway(
        size.min() < 0 ? "$1L < 0 || $1L > limit - at" : "$1L > limit - at",
        size.operand(Code.UNARY));
  }

  private CodeBlock list(Type.ListOf list) {
    boolean skipped =
        !scope.shape.holdsChecked(field)
            && scope.steps(field).isEmpty()
            && scope.shape.isUniform(list);
    return skipped ? skip(list) : walk(list);
  }

  /** Passes elements of one size, of which any bits are valid. */
  private CodeBlock skip(Type.ListOf list) {
    long bits = scope.shape.fixedBits(list.element()).orElse(0);
    require(bits > 0 && bits % 8 == 0 && bits < Integer.MAX_VALUE);
    Code stride = Code.literal(bits / 8);
    if (list.extent() instanceof Extent.Count counted) {
      Code count = reads.compile(counted.count());
      Code size = Operations.product(count, stride);
      return Flow.sequence(
          need(size),
          noteCount(count.as(TypeName.INT).text()),
          Flow.statement("at += $L", size.as(TypeName.INT).text()));
    }
    return Flow.sequence(
        stride.isLiteral(1) ? Flow.NOTHING : turnAway("(limit - at) % $L != 0", stride.text()),
        noteCount(CodeBlock.of("(limit - at) / $L", stride.text())),
        Flow.statement("at = limit"));
  }

  private CodeBlock noteCount(CodeBlock count) {
    return scope.isAsked(field, COUNT)
        ? Flow.statement("$N = $L", scope.local(field, COUNT), count)
        : Flow.NOTHING;
  }

  private CodeBlock walk(Type.ListOf list) {
    ScreenScope element = scope.inside(field);
    // Elements that take room bound the loop, whatever a count says.
    require(element.shape.firstRun().bits() > 0);
    CodeBlock steps =
        scope.steps(field).stream()
            .map(step -> step.each().apply(element, this::index))
            .collect(CodeBlock.joining(""));
    CodeBlock body =
        Flow.sequence(
            element.needsWalk() ? walkInPlace(element, steps) : screenByView(element, steps),
            scope.isAsked(field, COUNT) ? noteCount(index().plus(1).text()) : Flow.NOTHING);

    CodeBlock before = Flow.NOTHING;
    CodeBlock after = Flow.NOTHING;
    CodeBlock goesOn = CodeBlock.of("at < limit");
    if (list.extent() instanceof Extent.Count counted) {
      Code count = reads.compile(counted.count());
      before = count.min() < 0 ? turnAway("$L < 0", count.operand(Code.UNARY)) : Flow.NOTHING;
      goesOn = CodeBlock.of("$L < $L", index().text(), count.operand(Code.UNARY));
    } else if (list.extent() instanceof Extent.Terminator terminator) {
      goesOn =
          CodeBlock.of("$L && $T.u8(memory, at) != $L", goesOn, Wire.class, terminator.value());
      after = Flow.sequence(turnAway("at >= limit"), Flow.statement("at++"));
    } else {
      require(list.extent() instanceof Extent.ToEnd);
    }
    CodeBlock loop =
        needsIndex
            ? CodeBlock.of("for (int $1L = 0; $2L; $1L++)", index().text(), goesOn)
            : CodeBlock.of("while ($L)", goesOn);
    return before.toBuilder()
        .beginControlFlow("$L", loop)
        .add(body)
        .endControlFlow()
        .add(after)
        .build();
  }

  private Code index() {
    needsIndex = true;
    return Code.count("$N", scope.local(field, "*Index"));
  }

  private CodeBlock screenByView(ScreenScope element, CodeBlock steps) {
    CodeBlock passElement = passElement(element);
    Layout.Segment first = element.shape.firstRun();
    CodeBlock asked = new ScreenRun(element, first, CURSOR).read();
    return Flow.sequence(
        asked.isEmpty() ? Flow.NOTHING : turnAway("limit - at < $L", first.bits() / 8),
        asked,
        steps,
        passElement,
        turnAway("at < 0"));
  }

  /** A member that frames as its union does is screened without the union's own framing. */
  private CodeBlock passElement(ScreenScope element) {
    Shape union = element.shape;
    DirectMembers members =
        Envelope.describes(union) && union.isInPackageOf(scope.shape)
            ? union.directMembers().where(member -> Envelope.isImpliedBy(union, member))
            : DirectMembers.none(union);
    if (members.isEmpty()) {
      return Flow.statement("at = $L", endIfValid());
    }
    Function<Shape, CodeBlock> screenMember =
        member ->
            ViewScreen.call(
                scope.shape,
                member,
                CodeBlock.of("$L.$N()", scope.screen(field), members.viewOf(member)),
                CURSOR.byteIndex(),
                CodeBlock.of("limit"));
    return CodeBlock.of(
        "at = $L", members.dispatch(element.raw(members.selector()), screenMember, endIfValid()));
  }

  /** For a rule that looks deeper into the elements than their own view's screen can tell it. */
  private CodeBlock walkInPlace(ScreenScope element, CodeBlock steps) {
    Shape shape = element.shape;
    require(!shape.struct.isUnion() && shape.layout.sizeField().isEmpty());
    require(shape.isInPackageOf(scope.shape));
    String start = scope.local(field, "startIn*");
    boolean aligns = shape.struct.fields().stream().anyMatch(f -> f.type() instanceof Type.Align);
    return Flow.sequence(
        aligns ? Flow.statement("int $N = at", start) : Flow.NOTHING,
        new ScreenWalk(element).fieldsAndRules(start),
        steps);
  }

  private CodeBlock endIfValid() {
    return endIfValid(CURSOR, CodeBlock.of("limit"));
  }

  private CodeBlock endIfValid(Address at, CodeBlock limit) {
    return ViewScreen.call(
        scope.shape, scope.inside(field).shape, scope.screen(field), at.byteIndex(), limit);
  }
}
