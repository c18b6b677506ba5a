package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.frames.FrameCodec;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Prints the methods of a {@link FrameCodec} that find the pieces in a payload. */
final class FrameReadMethods {
  private final FrameCodecClass codec;
  private final TypeRef body;
  private final FramePlan plan;
  private @Nullable MethodSpec sharedTests;

  FrameReadMethods(FrameCodecClass codec, TypeRef body, FramePlan plan) {
    this.codec = codec;
    this.body = body;
    this.plan = plan;
  }

  private static MethodSpec.Builder reading(MethodSpec.Builder method) {
    return method
        .addParameter(ByteBuffer.class, "payload")
        .addParameter(int.class, "offset")
        .addParameter(int.class, "length");
  }

  MethodSpec read() {
    Map<TypeRef, List<Carrier>> byStruct = new LinkedHashMap<>();
    plan.carriers()
        .forEach(c -> byStruct.computeIfAbsent(c.struct(), key -> new ArrayList<>()).add(c));
    boolean isUnion = codec.shape(body).struct.isUnion();
    String wrap =
        isUnion ? "!%s.tryWrap(payload, offset, length)" : "!accepts(%s, payload, offset, length)";
    MethodSpec.Builder method =
        reading(Flow.override(Modifier.PROTECTED, TypeName.BOOLEAN, "read"))
            .addCode(Flow.when(wrap.formatted(codec.view(body)), Flow.statement("return false")));
    if (!isUnion) {
      return method.addCode(readAll(plan.carriers())).build();
    }
    byStruct.forEach(
        (member, carriers) -> {
          Carrier first = carriers.get(0);
          Code selected = codec.over(body, first.data()).compile(first.selected());
          Code valid =
              Code.of(TypeName.BOOLEAN, "accepts($L, payload, offset, length)", codec.view(member));
          method.addCode(Flow.when(selected.and(valid), readAll(carriers)));
        });
    return method.addStatement("return false").build();
  }

  /** Reads a struct by each line that applies, and returns whether any did. */
  private CodeBlock readAll(List<Carrier> carriers) {
    CodeBlock.Builder code = CodeBlock.builder();
    List<Code> tests = new ArrayList<>();
    boolean always = false;
    for (Carrier carrier : carriers) {
      Code applies = codec.over(carrier.struct(), carrier.data()).compile(carrier.applies());
      tests.add(applies);
      boolean isCertain = carrier.applies().equals(Expr.TRUE);
      always |= isCertain || carrier.data().steps().isEmpty();
      if (carrier.packing() != null) {
        CodeBlock call = Flow.statement("$N(payload, offset, length)", reader(carrier));
        // A loop over one of the struct's own lists needs no test that the list has elements.
        boolean isLoop =
            carrier.data().steps().stream().limit(1).anyMatch(s -> !s.indices().isEmpty());
        code.add(isCertain || isLoop ? call : Flow.when(applies, call));
      }
    }
    Code any = tests.stream().reduce((a, b) -> Operations.apply(Operator.OR, a, b)).orElseThrow();
    return code.addStatement("return $L", (always ? Code.TRUE : any).text()).build();
  }

  /** The tests of the block, in a method of their own where they are the same for every packet. */
  private CodeBlock classify(FramePlan.Reading reading, FrameExpressions expressions) {
    List<Expr> tests = List.of(reading.key(), reading.begins(), reading.leads(), reading.skip());
    if (tests.stream().allMatch(Expr.FALSE::equals)) {
      return Flow.NOTHING;
    }
    CodeBlock call =
        Flow.statement(
            "classify(piece,\n$L)",
            tests.stream()
                .map(e -> expressions.compile(e).text())
                .collect(CodeBlock.joining(",\n")));
    if (tests.stream().flatMap(Expr::descendants).anyMatch(FrameReadMethods::variesByLine)) {
      return call;
    } else if (sharedTests == null) {
      sharedTests =
          Flow.privateMethod(TypeName.VOID, "classify")
              .addComment("The lines key, begins, leads and skip, in this order.")
              .addParameter(Piece.class, "piece")
              .addCode(call)
              .build();
      codec.add(sharedTests);
    }
    return Flow.statement("$N(piece)", sharedTests);
  }

  private static boolean variesByLine(Expr expr) {
    return expr.equals(FramePlan.INDEX)
        || (FramePlan.readsPacket(expr) && expr.readPath().orElseThrow().steps().size() > 1);
  }

  private MethodSpec reader(Carrier carrier) {
    FrameExpressions expressions = codec.over(carrier.struct(), carrier.data());
    FramePlan.Reading reading = carrier.reading();
    CodeBlock.Builder code = CodeBlock.builder().add(addPiece(carrier, expressions));
    Expr zero = new Expr.Literal(0);
    List<Expr> place =
        List.of(
            reading.first(), reading.last(), reading.position(), reading.total(), reading.time());
    if (!place.equals(List.of(Expr.TRUE, Expr.TRUE, zero, zero, zero))) {
      code.addStatement(
          "place(piece, $L)", Flow.list(place.stream().map(e -> expressions.compile(e).text())));
    }
    code.add(classify(reading, expressions));
    CodeBlock each =
        reading.present().equals(Expr.TRUE)
            ? code.build()
            : Flow.when(expressions.compile(reading.present()), code.build());
    MethodSpec method =
        reading(Flow.privateMethod(TypeName.VOID, codec.fresh("read" + carrier.struct().name())))
            .addCode(
                overPieces(
                    FramePlan.isInList(carrier.data()),
                    expressions.compile(carrier.count()).operand(Code.UNARY),
                    each))
            .build();
    codec.add(method);
    return method;
  }

  private static CodeBlock overPieces(boolean isList, CodeBlock count, CodeBlock each) {
    if (isList) {
      return Flow.loop("index", count, each);
    }
    return each.toString().contains("index")
        ? Flow.sequence(Flow.statement("int index = 0"), each)
        : each;
  }

  private CodeBlock addPiece(Carrier carrier, FrameExpressions expressions) {
    List<Step> steps = carrier.data().steps();
    if (steps.isEmpty()) {
      return Flow.statement("$T piece = addUnit(payload, offset, length)", Piece.class);
    }
    FrameExpressions.Holder holder = expressions.holder(steps);
    Step step = steps.get(steps.size() - 1);
    Names names = holder.shape().names;
    Field field = holder.shape().struct.field(step.name()).orElseThrow();
    if (carrier.holdsHeader()) {
      return Flow.sequence(
          Flow.statement(
              "var unit = $L.$L($L)",
              holder.view(),
              names.accessor(field),
              expressions.index(step)),
          Flow.statement(
              "$T piece = addUnit(payload, unit.wireOffset(), unit.wireSize())", Piece.class));
    }
    CodeBlock size = CodeBlock.of("$L.$L()", holder.view(), names.method(field, Extra.SIZE));
    CodeBlock header = expressions.compile(carrier.reading().header()).text();
    if (field.type() instanceof Type.BitString) {
      return Flow.sequence(
          Flow.statement("$T bits = aligned($L)", ByteBuffer.class, size),
          Flow.statement(
              "$L.$L(bits.array(), 0)", holder.view(), names.method(field, Extra.COPY_TO)),
          Flow.statement("$T piece = add(bits, 0, $L,$W$L)", Piece.class, size, header));
    }
    return Flow.statement(
        "$T piece = add(payload, $L.$L(),$W$L,$W$L)",
        Piece.class,
        holder.view(),
        names.method(field, Extra.OFFSET),
        size,
        header);
  }
}
