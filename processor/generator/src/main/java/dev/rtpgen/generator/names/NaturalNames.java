package dev.rtpgen.generator.names;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.rtpgen.generator.code.Flow;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;

/**
 * A field named {@code CTSDeltaLength} has always given {@code cTSDeltaLength()}, which programs
 * call. So {@code ctsDeltaLength()} is added beside it.
 */
public final class NaturalNames {
  private static final Pattern ACRONYM = Pattern.compile("([a-z][A-Z][A-Z0-9]*)([A-Z][a-z].*)");

  private NaturalNames() {}

  /** Gives each such method its second name, unless that name is taken. */
  public static TypeSpec.Builder addTo(TypeSpec.Builder type) {
    return add(type, type.build().methodSpecs());
  }

  /** Gives a record its constructor, and each such component its second name. */
  public static TypeSpec.Builder record(TypeSpec.Builder type, MethodSpec constructor) {
    return add(
        type.recordConstructor(constructor),
        constructor.parameters().stream()
            .map(component -> Flow.publicMethod(component.type(), component.name()).build())
            .toList());
  }

  private static TypeSpec.Builder add(TypeSpec.Builder type, List<MethodSpec> methods) {
    for (MethodSpec method : methods) {
      Matcher parts = ACRONYM.matcher(method.name());
      if (!parts.matches() || !method.modifiers().equals(Set.of(Modifier.PUBLIC))) {
        continue;
      }
      String name = parts.group(1).toLowerCase(Locale.ROOT) + parts.group(2);
      // Two methods can have one natural name, which then goes to neither.
      if (!Names.TAKEN_METHODS.contains(name)
          && methods.stream()
              .map(MethodSpec::name)
              .filter(name::equalsIgnoreCase)
              .allMatch(method.name()::equals)) {
        CodeBlock arguments =
            Flow.list(method.parameters().stream().map(parameter -> CodeBlock.of("$N", parameter)));
        type.addMethod(
            Flow.returning(
                Flow.publicMethod(method.returnType(), name).addParameters(method.parameters()),
                CodeBlock.of("$N($L)", method, arguments)));
      }
    }
    return type;
  }
}
