package dev.rtpgen.generator.steps;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.core.Settings;
import dev.rtpgen.dsl.model.ExprText;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Role;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.Javadoc;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** Constructors, settings and parameters, which a view and a writer take alike. */
public final class Construction {
  private Construction() {}

  /** The variable that holds a parameter, not yet known to be in its range. */
  public static Code argument(JavaStruct shape, Parameter parameter) {
    TypeName type = parameter.isBool() ? TypeName.BOOLEAN : TypeName.LONG;
    return Code.of(type, "$N", shape.names.variable(parameter.name()));
  }

  /** All the parameters, then ever fewer as trailing ones with defaults are left off. */
  public static List<List<ParameterSpec>> overloads(JavaStruct shape) {
    List<Parameter> parameters = shape.struct.parameters();
    List<ParameterSpec> all = new ArrayList<>();
    for (Parameter parameter : parameters) {
      Code variable = argument(shape, parameter);
      all.add(ParameterSpec.builder(variable.type(), variable.text().toString()).build());
    }
    List<List<ParameterSpec>> overloads = new ArrayList<>(List.of(all));
    for (int n = all.size(); n > 0 && parameters.get(n - 1).defaultValue() != null; n--) {
      overloads.add(all.subList(0, n - 1));
    }
    return overloads;
  }

  public static CodeBlock namesOf(List<ParameterSpec> parameters) {
    return Flow.list(parameters.stream().map(parameter -> CodeBlock.of("$N", parameter)));
  }

  /** A new view or writer of a nested struct, whose arguments come later. */
  public static CodeBlock create(JavaStruct nested, ClassName type, String settings) {
    return CodeBlock.of("new $T($L)", type, complete(nested, List.of(), settings));
  }

  private static CodeBlock complete(JavaStruct shape, List<ParameterSpec> given, String settings) {
    List<CodeBlock> arguments = new ArrayList<>();
    if (shape.usesSettings()) {
      arguments.add(
          settings.isEmpty()
              ? CodeBlock.of("$T.defaults()", Settings.class)
              : CodeBlock.of(settings));
    }
    arguments.addAll(withDefaults(shape, given));
    return Flow.list(arguments.stream());
  }

  private static List<CodeBlock> withDefaults(JavaStruct shape, List<ParameterSpec> given) {
    List<CodeBlock> arguments = new ArrayList<>();
    given.forEach(parameter -> arguments.add(CodeBlock.of("$N", parameter)));
    List<Parameter> parameters = shape.struct.parameters();
    for (Parameter rest : parameters.subList(given.size(), parameters.size())) {
      Code value = Code.literal(Objects.requireNonNullElse(rest.defaultValue(), 0L));
      arguments.add(value.assignedTo(argument(shape, rest).type()).text());
    }
    return arguments;
  }

  /** The variable that holds the value of a field's setting. */
  static Code setting(JavaStruct shape, Field field) {
    return Code.of(TypeName.LONG, "$N", shape.names.variable(field, "*Setting"));
  }

  /** Adds the constructors and what they set; {@code initialize} ends the main one. */
  public static void addTo(
      TypeSpec.Builder type, JavaStruct shape, ClassName self, CodeBlock initialize) {
    List<List<ParameterSpec>> overloads = overloads(shape);
    List<ParameterSpec> all = overloads.get(0);
    CodeBlock.Builder assignments = CodeBlock.builder();
    for (ParameterSpec parameter : all) {
      type.addField(parameter.type(), parameter.name(), Modifier.PRIVATE);
      assignments.addStatement("this.$1N = $1N", parameter);
    }
    CodeBlock body = Flow.sequence(takeSettings(type, shape), assignments.build(), initialize);
    for (List<ParameterSpec> given : overloads) {
      if (shape.usesSettings()) {
        CodeBlock withDefaults = Flow.statement("this($L)", complete(shape, given, ""));
        type.addMethod(constructor(shape, false, given).addCode(withDefaults).build());
      }
      CodeBlock forward = Flow.statement("this($L)", complete(shape, given, "settings"));
      MethodSpec.Builder constructor = constructor(shape, shape.usesSettings(), given);
      type.addMethod(constructor.addCode(given.size() == all.size() ? body : forward).build());
    }
    if (!all.isEmpty()) {
      MethodSpec.Builder method =
          Flow.publicMethod(self, "arguments", "Changes the parameters, for the next packet on.");
      method.addParameters(all).addCode(assignments.build());
      type.addMethod(Flow.returning(method, CodeBlock.of("this")));
      overloads.stream()
          .filter(given -> !given.isEmpty() && given.size() < all.size())
          .forEach(given -> type.addMethod(argumentsWithDefaults(shape, self, given)));
      passArguments(type, shape);
    }
  }

  /** So that adding a parameter with a default breaks no caller. */
  private static MethodSpec argumentsWithDefaults(
      JavaStruct shape, ClassName self, List<ParameterSpec> given) {
    MethodSpec.Builder method =
        Flow.publicMethod(
            self, "arguments", "Changes these parameters, and gives the rest their defaults.");
    CodeBlock all = Flow.list(withDefaults(shape, given).stream());
    return Flow.returning(method.addParameters(given), CodeBlock.of("arguments($L)", all));
  }

  private static MethodSpec.Builder constructor(
      JavaStruct shape, boolean settings, List<ParameterSpec> given) {
    MethodSpec.Builder constructor = MethodSpec.constructorBuilder().addModifiers(Modifier.PUBLIC);
    if (settings) {
      constructor.addParameter(Settings.class, "settings");
    }
    for (int i = 0; i < given.size(); i++) {
      Parameter parameter = shape.struct.parameters().get(i);
      String text = Javadoc.escape(parameter.doc().text());
      if (!text.isEmpty()) {
        constructor.addJavadoc("@param $N $L\n", given.get(i), text);
      }
    }
    return constructor.addParameters(given);
  }

  private static CodeBlock takeSettings(TypeSpec.Builder type, JavaStruct shape) {
    CodeBlock.Builder body = CodeBlock.builder();
    if (shape.struct.isUnion()) {
      body.addStatement("super($T.UNION, settings)", shape.viewClass());
    }
    if (shape.struct.fields().stream()
        .flatMap(f -> shape.nested(f).stream())
        .anyMatch(JavaStruct::usesSettings)) {
      type.addField(Settings.class, "settings", Modifier.PRIVATE, Modifier.FINAL);
      body.addStatement("this.settings = settings");
    }
    for (Field field : shape.struct.fields()) {
      if (field.role() instanceof Role.Setting setting) {
        String name = setting(shape, field).text().toString();
        type.addField(long.class, name, Modifier.PRIVATE, Modifier.FINAL);
        CodeBlock fallback = Code.literal(setting.defaultValue()).text();
        body.addStatement("$N = settings.get($S, $L)", name, setting.name(), fallback);
      }
    }
    return body.build();
  }

  /** A union does not know its members' classes, so it hands them its arguments as an array. */
  private static void passArguments(TypeSpec.Builder type, JavaStruct shape) {
    List<Parameter> parameters = shape.struct.parameters();
    TypeName array = ArrayTypeName.of(TypeName.LONG);
    if (shape.struct.isUnion()) {
      type.addField(
          FieldSpec.builder(array, "memberArguments", Modifier.PRIVATE, Modifier.FINAL)
              .initializer("new long[$L]", parameters.size())
              .build());
      MethodSpec.Builder method = Flow.override(Modifier.PROTECTED, array, "memberArguments");
      for (int i = 0; i < parameters.size(); i++) {
        Code value = argument(shape, parameters.get(i)).as(TypeName.LONG);
        method.addStatement("memberArguments[$L] = $L", i, value.text());
      }
      type.addMethod(Flow.returning(method, CodeBlock.of("memberArguments")));
    } else if (shape.struct.membership() != null) {
      MethodSpec.Builder method = Flow.override(Modifier.PROTECTED, TypeName.VOID, "bind");
      method.addParameter(array, "arguments");
      for (int i = 0; i < parameters.size(); i++) {
        Code variable = argument(shape, parameters.get(i));
        Code value = Code.of(TypeName.LONG, "arguments[$L]", i).as(variable.type());
        method.addStatement("$L = $L", variable.text(), value.text());
      }
      type.addMethod(method.build());
    }
  }

  /** The getters of a struct's lets. */
  public static void addLets(TypeSpec.Builder type, TermPrinter terms) {
    JavaStruct shape = terms.shape;
    for (Let let : shape.struct.lets()) {
      String text = Javadoc.escape(let.doc().text());
      String doc =
          text.isEmpty() ? "<code>" + Javadoc.escape(ExprText.of(let.value())) + "</code>" : text;
      TypeName result = let.value().isBool() ? TypeName.BOOLEAN : TypeName.LONG;
      MethodSpec.Builder method =
          Flow.publicMethod(result, shape.names.accessor(let.name()), "$L", doc);
      type.addMethod(Flow.returning(method, terms.expression(let.value()).text()));
    }
  }
}
