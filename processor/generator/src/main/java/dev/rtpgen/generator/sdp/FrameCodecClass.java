package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.frames.FrameCodec;
import dev.rtpgen.core.frames.Piece;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    MethodSpec read = new FrameReadMethods(this, body.struct(), plan).read();
    MethodSpec write = new FrameWriteMethods(this, types, plan).write();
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

  JavaStruct shape(TypeRef struct) {
    return types.context().shape(types.context().schema().struct(struct));
  }

  String fresh(String suggestion) {
    String name = suggestion;
    for (int i = 2; !taken.add(name); i++) {
      name = suggestion + i;
    }
    return name;
  }

  /** A field that holds a view or a writer, made with the body's arguments. */
  String field(ClassName type) {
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

  String view(TypeRef struct) {
    return views.computeIfAbsent(struct, key -> field(shape(struct).viewClass()));
  }

  FrameExpressions over(TypeRef struct, FieldPath data) {
    return new FrameExpressions(types, plan, shape(struct), view(struct), data);
  }

  void add(MethodSpec helper) {
    helpers.add(helper);
  }
}
