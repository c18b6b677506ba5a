package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.Writer;
import dev.rtpgen.core.frames.FrameCodec;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.FieldPath.Step;
import dev.rtpgen.dsl.model.Operator;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.FramePlan.Assignment;
import dev.rtpgen.dsl.model.sdp.FramePlan.Carrier;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.code.Operations;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.Names.Extra;
import dev.rtpgen.generator.names.Shape;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Prints a {@link FramePlan} as a {@link FrameCodec} over the body's views and writers. */
final class FrameCodecClass {
  private final SdpTypes types;
  private final PayloadDeclaration.Body body;
  private final FramePlan plan;
  private final List<MethodSpec> helpers = new ArrayList<>();
  private final Map<TypeRef, String> views = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final CodeBlock.Builder constructor = CodeBlock.builder();
  private final List<FieldSpec> fields = new ArrayList<>();

  FrameCodecClass(SdpTypes types, PayloadDeclaration.Body body, FramePlan plan) {
    this.types = types;
    this.body = body;
    this.plan = plan;
  }

  TypeSpec build(ClassName name) {
    MethodSpec read = read();
    MethodSpec write = write();
    FrameExpressions expressions = over(body.struct(), new FieldPath(List.of()));
    plan.constants()
        .forEach(
            (constant, value) -> {
              fields.add(
                  FieldSpec.builder(long.class, constant, Modifier.PRIVATE, Modifier.FINAL)
                      .build());
              constructor.addStatement("$L = $L", constant, expressions.compile(value).text());
            });
    plan.headerFields()
        .forEach(
            (field, value) -> {
              MethodSpec.Builder getter =
                  Flow.privateMethod(
                      value.isBool() ? TypeName.BOOLEAN : TypeName.LONG, Names.camel(field));
              helpers.add(
                  Flow.returning(
                      getter.addModifiers(Modifier.STATIC).addParameter(Piece.class, "piece"),
                      expressions.compile(value).text()));
            });
    return TypeSpec.classBuilder(name)
        .addJavadoc(
            "Finds and writes the pieces of frames in a {@link $T}.\n",
            shape(body.struct()).valueClass())
        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
        .superclass(FrameCodec.class)
        .addField(types.record(), "value", Modifier.PRIVATE, Modifier.FINAL)
        .addField(TypeName.BOOLEAN, "marker", Modifier.PRIVATE, Modifier.FINAL)
        .addFields(fields)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(types.record(), "value")
                .addParameter(TypeName.BOOLEAN, "marker")
                .addStatement("this.value = value")
                .addStatement("this.marker = marker")
                .addCode(constructor.build())
                .build())
        .addMethod(read)
        .addMethod(write)
        .addMethods(helpers)
        .build();
  }

  private Shape shape(TypeRef struct) {
    return types.context().shape(types.context().schema().struct(struct));
  }

  private String fresh(String suggestion) {
    String name = suggestion;
    for (int i = 2; !taken.add(name); i++) {
      name = suggestion + i;
    }
    return name;
  }

  /** A field that holds a view or a writer, made with the body's arguments. */
  private String field(ClassName type) {
    String name = fresh(Names.camel(type.simpleName()));
    SdpExpressions parameters = new SdpExpressions(types);
    fields.add(FieldSpec.builder(type, name, Modifier.PRIVATE, Modifier.FINAL).build());
    constructor.addStatement(
        "$L = new $T($L)",
        name,
        type,
        Flow.list(body.arguments().stream().map(a -> parameters.compile(a).text())));
    return name;
  }

  private String view(TypeRef struct) {
    return views.computeIfAbsent(struct, key -> field(shape(struct).viewClass()));
  }

  private FrameExpressions over(TypeRef struct, FieldPath data) {
    return new FrameExpressions(types, plan, shape(struct), view(struct), data);
  }

  private static MethodSpec.Builder reading(MethodSpec.Builder method) {
    return method
        .addParameter(ByteBuffer.class, "payload")
        .addParameter(int.class, "offset")
        .addParameter(int.class, "length");
  }

  private static MethodSpec.Builder writing(MethodSpec.Builder method) {
    return method
        .addParameter(int.class, "count")
        .addParameter(ByteBuffer.class, "target")
        .addParameter(int.class, "room");
  }

  private MethodSpec read() {
    boolean isUnion = shape(body.struct()).struct.isUnion();
    List<CodeBlock> alternatives = new ArrayList<>();
    for (Carrier carrier : plan.carriers()) {
      Code test = over(body.struct(), carrier.data()).compile(carrier.selected());
      if (isUnion) {
        test =
            test.and(
                Code.of(
                    TypeName.BOOLEAN,
                    "accepts($L, payload, offset, length)",
                    view(carrier.struct())));
      }
      if (!carrier.applies().equals(Expr.TRUE)) {
        test = test.and(over(carrier.struct(), carrier.data()).compile(carrier.applies()));
      }
      CodeBlock call =
          carrier.packing() == null
              ? Flow.NOTHING
              : Flow.statement("$N(payload, offset, length)", reader(carrier));
      alternatives.add(Flow.when(test, Flow.sequence(call, Flow.statement("return true"))));
      if (test.equals(Code.TRUE)) {
        break;
      } else if (carrier.equals(plan.carriers().get(plan.carriers().size() - 1))) {
        alternatives.add(Flow.statement("return false"));
      }
    }
    String wrap =
        isUnion ? "!%s.tryWrap(payload, offset, length)" : "!accepts(%s, payload, offset, length)";
    return reading(Flow.override(Modifier.PROTECTED, TypeName.BOOLEAN, "read"))
        .addCode(Flow.when(wrap.formatted(view(body.struct())), Flow.statement("return false")))
        .addCode(CodeBlock.join(alternatives, ""))
        .build();
  }

  private MethodSpec reader(Carrier carrier) {
    FrameExpressions expressions = over(carrier.struct(), carrier.data());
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
    code.addStatement(
        "classify(piece, $L)",
        Flow.list(
            Stream.of(reading.key(), reading.begins(), reading.skip())
                .map(e -> expressions.compile(e).text())));
    CodeBlock each =
        reading.present().equals(Expr.TRUE)
            ? code.build()
            : Flow.when(expressions.compile(reading.present()), code.build());
    MethodSpec method =
        reading(Flow.privateMethod(TypeName.VOID, fresh("read" + carrier.struct().name())))
            .addCode(
                overPieces(
                    FramePlan.isInList(carrier.data()),
                    expressions.compile(carrier.count()).operand(Code.UNARY),
                    each))
            .build();
    helpers.add(method);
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

  private MethodSpec write() {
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
    Shape root = shape(carrier.struct());
    String writer = field(root.writerClass());
    FrameExpressions expressions = over(carrier.struct(), carrier.data());
    Setters once = new Setters(root, writer);
    Setters each = new Setters(root, writer);
    for (Assignment assignment : carrier.assignments()) {
      Code value = expressions.compile(assignment.value());
      Setters setters = FramePlan.isInList(assignment.field()) ? each : once;
      Operator fold = assignment.fold();
      setters.set(
          assignment.field(),
          fold == null ? value : fold(fold, value),
          assignment.guard().equals(Expr.TRUE)
              ? Code.TRUE
              : expressions.compile(assignment.guard()));
    }
    (FramePlan.isInList(carrier.data()) ? each : once).setData(carrier, plan.headerBytes());
    MethodSpec.Builder method =
        writing(Flow.privateMethod(TypeName.INT, fresh("write" + carrier.struct().name())));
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
    helpers.add(made);
    return made;
  }

  /** The lowest or highest value among a packet's pieces. */
  private Code fold(Operator fold, Code value) {
    Code result = Code.of(TypeName.LONG, "result");
    CodeBlock step =
        Operations.apply(fold, result, value.isBool() ? value.as(TypeName.INT) : value).text();
    MethodSpec method =
        Flow.privateMethod(TypeName.LONG, fresh(fold == Operator.MIN ? "lowest" : "highest"))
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
    helpers.add(method);
    return Code.of(TypeName.LONG, "$N(count)", method);
  }

  /** Calls on a writer, in which each list gets one new element. */
  private static final class Setters {
    final CodeBlock.Builder code = CodeBlock.builder();
    private final Map<List<Step>, String> elements = new HashMap<>();
    private final Shape root;
    private final String writer;

    Setters(Shape root, String writer) {
      this.root = root;
      this.writer = writer;
    }

    private Shape shapeAt(List<Step> steps) {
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
