package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.rtpgen.core.Severity;
import dev.rtpgen.core.frames.Frames;
import dev.rtpgen.core.sdp.Units;
import dev.rtpgen.core.sdp.spi.ExtensionFormat;
import dev.rtpgen.core.sdp.spi.FieldValues;
import dev.rtpgen.core.sdp.spi.FormatProvider;
import dev.rtpgen.core.sdp.spi.PayloadBody;
import dev.rtpgen.core.sdp.spi.PayloadFormat;
import dev.rtpgen.core.sdp.spi.Policy;
import dev.rtpgen.core.sdp.spi.RuleReport;
import dev.rtpgen.core.sdp.spi.SdpField;
import dev.rtpgen.core.sdp.spi.Signalling;
import dev.rtpgen.core.sdp.spi.Syntax;
import dev.rtpgen.core.sdp.spi.XrFormat;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.sdp.AttributeDeclaration;
import dev.rtpgen.dsl.model.sdp.FramePlan;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.UserTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** The class that reads, writes, checks and answers one payload or token. */
public final class FormatClass {
  private final SdpTypes types;
  private final SdpSyntaxes syntaxes;
  private final SdpExpressions expressions;
  private final TypeSpec.Builder type;

  public FormatClass(SdpTypes types) {
    this.types = types;
    this.syntaxes = new SdpSyntaxes(types);
    this.expressions = new SdpExpressions(types);
    this.type =
        TypeSpec.classBuilder(types.format())
            .addModifiers(UserTypes.classModifiers(types.declaration().doc()));
  }

  public TypeSpec.Builder build() {
    type.addJavadoc("Reads, writes and checks {@link $T} in SDP.\n", types.record());
    if (types.declaration() instanceof PayloadDeclaration payload) {
      addPayload(payload);
    } else {
      addToken((AttributeDeclaration) types.declaration());
    }
    // Last of the constants, since its constructor uses the others.
    type.addField(
        FieldSpec.builder(
                types.format(), "INSTANCE", Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("The format.\n")
            .initializer("new $T()", types.format())
            .build());
    if (!types.declaration().rules().isEmpty()) {
      MethodSpec.Builder check = overValue(Modifier.PROTECTED, TypeName.VOID, "check");
      type.addMethod(
          check.addParameter(RuleReport.class, "report").addCode(expressions.rules()).build());
    }
    return type;
  }

  private MethodSpec.Builder overValue(Modifier access, TypeName result, String name) {
    return Flow.override(access, result, name).addParameter(types.record(), "value");
  }

  private void addConstructor(CodeBlock arguments) {
    type.addMethod(
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addCode("super($>$>\n$L$<$<);\n", arguments)
            .build());
  }

  private void addToken(AttributeDeclaration token) {
    type.superclass(SdpTypes.generic(baseOf(token), types.record()));
    CodeBlock names = SdpSyntaxes.strings(token.tokens());
    if (token.isExtension()) {
      TypeRef layout = token.layout().struct();
      addConstructor(CodeBlock.of("$L,\n$S", names, token.doc().specText()));
      type.addMethod(
          Flow.override(Modifier.PUBLIC, ClassName.get(PayloadBody.class), "newBody")
              .addStatement(
                  "return $T.of($S,$W$T.of(), new $T(), wrapped -> -1)",
                  PayloadBody.class,
                  layout,
                  List.class,
                  JavaTypes.classOf(layout, "View"))
              .build());
    } else {
      addConstructor(
          CodeBlock.of(
              "$L,\n$L,\n$S", names, SdpSyntaxes.strings(token.blocks()), token.doc().specText()));
    }
    TypeName syntax = SdpTypes.generic(Syntax.class, types.record());
    type.addMethod(
        Flow.override(Modifier.PROTECTED, syntax, "grammar")
            .addCode(
                "return $T.<$T>group($>$>\n$L$<$<);\n",
                Syntax.class,
                types.record(),
                syntaxes.group(token.value(), types.record()))
            .build());
  }

  private void addPayload(PayloadDeclaration payload) {
    type.superclass(SdpTypes.generic(PayloadFormat.class, types.record()));
    for (TextField field : payload.fields()) {
      TypeName syntax = SdpTypes.generic(Syntax.class, types.of(field.type()));
      type.addField(
          FieldSpec.builder(syntax, types.syntaxConstant(field), Modifier.STATIC, Modifier.FINAL)
              .initializer(syntaxes.of(field.type()))
              .build());
    }
    addConstructor(signalling(payload));
    if (!payload.fields().isEmpty()) {
      addParameters(payload);
    }
    List<CodeBlock> arguments =
        new ArrayList<>(List.of(CodeBlock.of("values.rate()"), CodeBlock.of("values.channels()")));
    SdpSyntaxes.reads(payload.fields()).forEach(arguments::add);
    arguments.add(CodeBlock.of("values.unknown()"));
    MethodSpec.Builder create =
        Flow.override(Modifier.PROTECTED, types.record(), "create")
            .addParameter(FieldValues.class, "values");
    CodeBlock generated = CodeBlock.of("new $T($L)", types.record(), Flow.list(arguments.stream()));
    type.addMethod(
        Flow.returning(create, types.values().construct(payload.fields()).orElse(generated)));
    TypeName strings = SdpTypes.generic(List.class, ClassName.get(String.class));
    type.addMethod(
        overValue(Modifier.PROTECTED, strings, "unknown")
            .addStatement("return $L", types.values().stream("unknown"))
            .build());
    for (String name : List.of("rate", "channels")) {
      type.addMethod(
          overValue(Modifier.PUBLIC, TypeName.INT, name)
              .addStatement("return $L", types.values().stream(name))
              .build());
    }
    if (!payload.negotiation().steps().isEmpty()) {
      new AnswerBlockCode(types, payload.negotiation()).addTo(type);
    }
    PayloadDeclaration.Unit unit = payload.unit();
    if (unit != null) {
      addPerBody(payload, Units.class, "units", body -> units(body, unit));
    }
    if (!payload.bodies().isEmpty()) {
      addPerBody(payload, PayloadBody.class, "newBody", body -> newBody(body, unit != null));
    }
    if (payload.bodies().stream().anyMatch(body -> body.frames() != null)) {
      addPerBody(
          payload, Frames.class, "frames", body -> frames(body, payload.bodies().indexOf(body)));
    }
  }

  private CodeBlock signalling(PayloadDeclaration payload) {
    List<CodeBlock> calls = new ArrayList<>();
    calls.add(
        CodeBlock.of(
            "new $T($L, $S)",
            Signalling.class,
            SdpSyntaxes.strings(payload.kinds()),
            payload.encoding()));
    addIf(calls, payload.doc().spec() != null, "spec($S)", payload.doc().specText());
    addLimit(calls, "rates", payload.rates());
    addIf(calls, payload.sampleRate() > 0, "sampleRate($L)", payload.sampleRate());
    addLimit(calls, "channels", payload.channels());
    payload
        .staticTypes()
        .forEach(
            t ->
                calls.add(
                    CodeBlock.of("staticType($L, $L, $L)", t.number(), t.rate(), t.channels())));
    addIf(calls, payload.otherType() == Severity.WARNING, "toleratesAnyType()");
    addIf(calls, payload.times().ptime() > 0, "ptime($L)", payload.times().ptime());
    addIf(calls, payload.times().maxptime() > 0, "maxptime($L)", payload.times().maxptime());
    addIf(calls, payload.times().step() > 0, "ptimeStep($L)", payload.times().step());
    addIf(calls, payload.keyless(), "keyless()");
    calls.add(CodeBlock.of("answer($T.$L)", Policy.class, payload.policy()));
    addIf(calls, payload.dropsUnknown(), "dropUnknown()");
    addIf(calls, payload.auxiliary(), "auxiliary()");
    return CodeBlock.of("$>$>$L$<$<", CodeBlock.join(calls, "\n."));
  }

  private void addParameters(PayloadDeclaration payload) {
    List<CodeBlock> fields = new ArrayList<>();
    for (TextField field : payload.fields()) {
      CodeBlock made =
          syntaxes.field(
              field,
              CodeBlock.of("$L", types.syntaxConstant(field)),
              types.record(),
              payload.fields());
      CodeBlock spec =
          field.doc().spec() == null
              ? CodeBlock.of("")
              : CodeBlock.of("$Z.spec($S)", field.doc().specText());
      fields.add(CodeBlock.of("\n$L$L", made, spec));
    }
    TypeName field =
        ParameterizedTypeName.get(
            ClassName.get(SdpField.class),
            types.record(),
            WildcardTypeName.subtypeOf(Object.class));
    type.addMethod(
        Flow.override(Modifier.PROTECTED, SdpTypes.generic(List.class, field), "parameters")
            .addCode("return $T.of($>$>$L$<$<);\n", List.class, CodeBlock.join(fields, ","))
            .build());
  }

  private static void addLimit(List<CodeBlock> calls, String name, PayloadDeclaration.Limit limit) {
    addIf(
        calls,
        !limit.ranges().isEmpty(),
        "$L($T.$L, $L)",
        name,
        Severity.class,
        limit.otherwise(),
        SdpSyntaxes.pairs(limit.ranges()));
  }

  private static void addIf(
      List<CodeBlock> calls, boolean wanted, String format, Object... arguments) {
    if (wanted) {
      calls.add(CodeBlock.of(format, arguments));
    }
  }

  /** Adds a method that gives something for the first body whose condition holds. */
  private void addPerBody(
      PayloadDeclaration payload,
      Class<?> result,
      String name,
      Function<PayloadDeclaration.Body, CodeBlock> code) {
    MethodSpec.Builder method =
        overValue(Modifier.PUBLIC, SdpTypes.generic(Optional.class, ClassName.get(result)), name);
    for (PayloadDeclaration.Body body : payload.bodies()) {
      if (body.condition().equals(Expr.TRUE)) {
        type.addMethod(method.addCode(code.apply(body)).build());
        return;
      }
      method
          .beginControlFlow("if ($L)", expressions.compile(body.condition()).text())
          .addCode(code.apply(body))
          .endControlFlow();
    }
    type.addMethod(method.addStatement("return $T.empty()", Optional.class).build());
  }

  private CodeBlock units(PayloadDeclaration.Body body, PayloadDeclaration.Unit unit) {
    CodeBlock bits = expressions.compile(Objects.requireNonNull(body.unitBits())).text();
    CodeBlock ticks = expressions.compile(unit.ticks()).text();
    return Flow.statement(
        "return $T.of($T.ofBits($L, $L, rate(value)))", Optional.class, Units.class, bits, ticks);
  }

  private CodeBlock frames(PayloadDeclaration.Body body, int position) {
    FramePlan plan = body.frames();
    CodeBlock none = Flow.statement("return $T.empty()", Optional.class);
    if (plan == null) {
      return none;
    }
    ClassName codec = types.format().nestedClass("Codec" + (position == 0 ? "" : position + 1));
    type.addType(new FrameCodecClass(types, body, plan).build(codec));
    Stream<CodeBlock> traits =
        plan.traits().entrySet().stream()
            .map(
                t ->
                    CodeBlock.of(
                        "\n$T.entry($T.$L, $L)",
                        Map.class,
                        Frames.Trait.class,
                        t.getKey(),
                        expressions.compile(t.getValue()).text()));
    Stream<CodeBlock> numbers =
        Stream.of(
                new Expr.Literal(plan.headerBytes()),
                plan.ticks(),
                plan.step(),
                plan.rowBytes(),
                plan.frameBytes())
            .map(number -> expressions.compile(number).text());
    return Flow.sequence(
        plan.condition().equals(Expr.TRUE)
            ? Flow.NOTHING
            : Flow.when(expressions.compile(plan.condition()).not(), none),
        Flow.statement(
            "return $T.of(new $T($T.ofEntries($L),\n$L,\nmarker -> new $T(value, marker)))",
            Optional.class,
            Frames.class,
            Map.class,
            traits.collect(CodeBlock.joining(",")),
            Flow.list(numbers),
            codec));
  }

  private CodeBlock newBody(PayloadDeclaration.Body body, boolean hasUnits) {
    if (!body.takesMarker()) {
      return newBody(body, hasUnits, CodeBlock.of("return $T.of(", Optional.class));
    }
    return CodeBlock.builder()
        .addStatement(
            "$1T<$2T> bodies = new $3T<>()", List.class, PayloadBody.class, ArrayList.class)
        .beginControlFlow("for (boolean marker : new boolean[] {false, true})")
        .add(newBody(body, hasUnits, CodeBlock.of("bodies.add(")))
        .endControlFlow()
        .addStatement(
            "return $T.of($T.byMarker(bodies.get(0), bodies.get(1)))",
            Optional.class,
            PayloadBody.class)
        .build();
  }

  /** Statements that make a body, and end by passing it to a call that has been opened. */
  private CodeBlock newBody(PayloadDeclaration.Body body, boolean hasUnits, CodeBlock call) {
    JavaStruct shape = types.context().shape(types.context().schema().struct(body.struct()));
    List<Code> arguments = body.arguments().stream().map(expressions::compile).toList();
    CodeBlock.Builder code = CodeBlock.builder();
    code.addStatement(
        "$1T view = new $1T($2L)",
        shape.viewClass(),
        Flow.list(arguments.stream().map(Code::text)));
    code.addStatement(
        "$T arguments = $T.of($L)",
        SdpTypes.generic(List.class, TypeName.LONG),
        List.class,
        Flow.list(arguments.stream().map(argument -> argument.as(TypeName.LONG).text())));
    CodeBlock ticks = CodeBlock.of("wrapped -> -1");
    if (hasUnits) {
      code.addStatement("$T units = units(value).orElseThrow()", Units.class);
      ticks = CodeBlock.of("wrapped -> units.ticksOf(wrapped.wireSize())");
    } else if (body.lasts() != null) {
      ticks = CodeBlock.of("$T::$L", shape.viewClass(), shape.names.accessor(body.lasts()));
    }
    return code.addStatement(
            "$L$T.of($S,$Warguments, view,$W$L))", call, PayloadBody.class, body.struct(), ticks)
        .build();
  }

  /** The class that registers a package's formats. */
  public static TypeSpec.Builder provider(ClassName name, List<SdpTypes> sdpDeclarations) {
    TypeSpec.Builder provider =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
            .addJavadoc(
                "This package's payload formats and tokens, for {@link $T}.\n", ServiceLoader.class)
            .addSuperinterface(FormatProvider.class)
            .addMethod(
                MethodSpec.constructorBuilder()
                    .addModifiers(Modifier.PUBLIC)
                    .addJavadoc("Holds no state.\n")
                    .build())
            .addMethod(listing("payloadFormats", PayloadFormat.class, sdpDeclarations))
            .addMethod(listing("xrFormats", XrFormat.class, sdpDeclarations));
    return sdpDeclarations.stream()
            .anyMatch(each -> baseOf(each.declaration()) == ExtensionFormat.class)
        ? provider.addMethod(listing("extensionFormats", ExtensionFormat.class, sdpDeclarations))
        : provider;
  }

  private static Class<?> baseOf(SdpDeclaration declaration) {
    if (declaration instanceof AttributeDeclaration xr) {
      return xr.isExtension() ? ExtensionFormat.class : XrFormat.class;
    }
    return PayloadFormat.class;
  }

  private static MethodSpec listing(String name, Class<?> format, List<SdpTypes> sdpDeclarations) {

    TypeName any =
        ParameterizedTypeName.get(ClassName.get(format), WildcardTypeName.subtypeOf(Object.class));
    Stream<CodeBlock> instances =
        sdpDeclarations.stream()
            .filter(each -> baseOf(each.declaration()) == format)
            .map(each -> CodeBlock.of("$T.INSTANCE", each.format()));
    return Flow.override(Modifier.PUBLIC, SdpTypes.generic(List.class, any), name)
        .addStatement("return $T.of($L)", List.class, Flow.list(instances))
        .build();
  }
}
