package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.frames.FrameCodec;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Assignment;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/** Prints the methods of a {@link FrameCodec} that write pieces as a payload. */
final class FrameWriteMethods {
  private final FrameCodecClass codec;
  private final SdpTypes types;
  private final FramePlan plan;

  FrameWriteMethods(FrameCodecClass codec, SdpTypes types, FramePlan plan) {
    this.codec = codec;
    this.types = types;
    this.plan = plan;
  }

  private static MethodSpec.Builder writing(MethodSpec.Builder method) {
    return method
        .addParameter(int.class, "count")
        .addParameter(ByteBuffer.class, "target")
        .addParameter(int.class, "room");
  }

  MethodSpec write() {
    MethodSpec.Builder method =
        writing(
            Flow.override(Modifier.PROTECTED, TypeName.INT, "write")
                .addParameter(FrameCodec.Packing.class, "packing"));
    List<Carrier> sent =
        plan.carriers().stream().filter(c -> !c.sentIf().equals(Expr.FALSE)).toList();
    for (int i = 0; i < sent.size(); i++) {
      Carrier carrier = sent.get(i);
      Code test =
          Code.bool(
              CodeBlock.of("packing == $T.$L", FrameCodec.Packing.class, carrier.packing()),
              Operator.EQUAL.precedence());
      // The packetizer asks only for what can be sent, so the last line of a kind needs no test.
      if (sent.stream().skip(i + 1L).anyMatch(later -> later.packing() == carrier.packing())) {
        test = test.and(new SdpExpressions(types).compile(carrier.sentIf()));
      }
      CodeBlock call =
          carrier.data().steps().isEmpty()
              ? Flow.statement("return emitUnit(target, room)")
              : Flow.statement("return $N(count, target, room)", writer(carrier));
      method.addCode(i == sent.size() - 1 ? call : Flow.when(test, call));
    }
    return method.build();
  }

  private MethodSpec writer(Carrier carrier) {
    JavaStruct root = codec.shape(carrier.struct());
    String writer = codec.field(root.writerClass());
    FrameExpressions expressions = codec.over(carrier.struct(), carrier.data());
    Setters once = new Setters(root, writer);
    Setters each = new Setters(root, writer);
    for (Assignment assignment : carrier.assignments()) {
      Code value = expressions.compile(assignment.value());
      Setters setters = FramePlan.isInList(assignment.field()) ? each : once;
      Operator fold = assignment.fold();
      setters.set(
          assignment.field(),
          fold == null ? value : fold(fold, value, assignment.field()),
          assignment.guard().equals(Expr.TRUE)
              ? Code.TRUE
              : expressions.compile(assignment.guard()));
    }
    (FramePlan.isInList(carrier.data()) ? each : once).setData(carrier, plan.headerBytes());
    MethodSpec.Builder method =
        writing(Flow.privateMethod(TypeName.INT, codec.fresh("write" + carrier.struct().name())));
    if (!each.code.isEmpty()
        || carrier.assignments().stream().anyMatch(a -> !a.guard().equals(Expr.TRUE))) {
      method.addStatement("$L.reset()", writer);
    }
    method.addStatement("$T piece = piece(0)", Piece.class);
    CodeBlock first = once.code.build();
    method.addCode(
        first.toString().contains("index") ? Flow.loop("index", CodeBlock.of("1"), first) : first);
    if (!each.code.isEmpty()) {
      method.addCode(
          Flow.loop(
              "index",
              CodeBlock.of("count"),
              Flow.sequence(Flow.statement("piece = piece(index)"), each.code.build())));
    }
    MethodSpec made = method.addStatement("return emit($L, target, room)", writer).build();
    codec.add(made);
    return made;
  }

  /** The lowest or highest value among a packet's pieces. */
  private Code fold(Operator fold, Code value, FieldPath field) {
    String name =
        (fold == Operator.MIN ? "lowest_" : "highest_")
            + field.steps().get(field.steps().size() - 1).name();
    Code result = Code.of(TypeName.LONG, "result");
    CodeBlock step =
        Operations.apply(fold, result, value.isBool() ? value.as(TypeName.INT) : value).text();
    MethodSpec method =
        Flow.privateMethod(TypeName.LONG, codec.fresh(Names.camel(name)))
            .addParameter(int.class, "count")
            .addStatement(
                "long result = $T.$L", Long.class, fold == Operator.MIN ? "MAX_VALUE" : "MIN_VALUE")
            .addCode(
                Flow.loop(
                    "index",
                    CodeBlock.of("count"),
                    Flow.sequence(
                        Flow.statement("$T piece = piece(index)", Piece.class),
                        Flow.statement("result = $L", step))))
            .addStatement("return result")
            .build();
    codec.add(method);
    return Code.of(TypeName.LONG, "$N(count)", method);
  }

  /** Calls on a writer, in which each list gets one new element. */
  private static final class Setters {
    final CodeBlock.Builder code = CodeBlock.builder();
    private final Map<List<Step>, String> elements = new HashMap<>();
    private final JavaStruct root;
    private final String writer;

    Setters(JavaStruct root, String writer) {
      this.root = root;
      this.writer = writer;
    }

    private JavaStruct shapeAt(List<Step> steps) {
      return steps.isEmpty()
          ? root
          : root.context.shape((Type.Nested) fieldAt(steps).type().leaf());
    }

    private Field fieldAt(List<Step> steps) {
      return shapeAt(parent(steps)).struct.field(steps.get(steps.size() - 1).name()).orElseThrow();
    }

    private static List<Step> parent(List<Step> steps) {
      return steps.subList(0, steps.size() - 1);
    }

    /** The name of the method that sets a field or adds an element, on its writer. */
    private CodeBlock setter(List<Step> steps) {
      Names names = shapeAt(parent(steps)).names;
      Field field = fieldAt(steps);
      return CodeBlock.of(
          "$L.$L",
          writerAt(parent(steps)),
          field.type() instanceof Type.ListOf
              ? names.method(field, Extra.ADD)
              : names.accessor(field));
    }

    private CodeBlock writerAt(List<Step> steps) {
      if (steps.isEmpty() || !(fieldAt(steps).type() instanceof Type.ListOf)) {
        return steps.isEmpty() ? CodeBlock.of("$L", writer) : CodeBlock.of("$L()", setter(steps));
      } else if (!elements.containsKey(steps)) {
        CodeBlock add = setter(steps);
        elements.put(steps, "element" + (elements.isEmpty() ? "" : elements.size() + 1));
        code.addStatement("var $L = $L()", elements.get(steps), add);
      }
      return CodeBlock.of("$L", elements.get(steps));
    }

    void set(FieldPath path, Code value, Code guard) {
      Type type = fieldAt(path.steps()).type().leaf();
      CodeBlock primitive = value.assignedTo(JavaTypes.primitive(type)).text();
      CodeBlock setter = setter(path.steps());
      code.add(
          Flow.when(
              guard,
              Flow.statement(
                  "$L($L)", setter, JavaTypes.fromPrimitive(root.context, type, primitive))));
    }

    void setData(Carrier carrier, int headerBytes) {
      List<Step> steps = carrier.data().steps();
      CodeBlock call = carrier.holdsHeader() ? writerAt(steps) : setter(steps);
      if (carrier.holdsHeader()) {
        code.addStatement(
            "$T.verbatim($L, piece.buffer(), piece.offset() - $L, piece.length() + $L)",
            Writer.class,
            call,
            headerBytes,
            headerBytes);
      } else {
        code.addStatement("$L(piece.buffer(), piece.offset(), piece.length())", call);
      }
    }
  }
}
