package dev.rtpgen.dsl.check.resolve;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.model.JavaBinding;
import dev.rtpgen.dsl.model.JavaBinding.Component;
import dev.rtpgen.dsl.model.JavaBinding.Wrapper;
import dev.rtpgen.dsl.syntax.ExpressionSyntax;
import dev.rtpgen.dsl.syntax.Preamble;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code @java("public a.b.Outer$Inner", "int first", "List<Short> second")}. */
final class Bindings {
  private static final String WORD = "[\\p{L}_][\\p{L}\\p{N}_]*+";
  private static final Pattern CLASS =
      Pattern.compile(
          "(?<public>public )?(?<checked>checked )?(?<package>(?:W[.])*+)(?<names>W(?:[$]W)*+)(?: as (?<alias>W))?"
              .replace("W", WORD));
  private static final Pattern COMPONENT =
      Pattern.compile(
          "(?<optional>Optional<)?(?<lists>(?:List<)*+)(?<leaf>byte\\[]|W)>* (?<name>W)"
              .replace("W", WORD));

  private Bindings() {}

  static Optional<JavaBinding> read(Preamble.Annotation annotation, Diagnostics diagnostics) {
    try {
      if (annotation.arguments().isEmpty()) {
        throw new Refusal(
            Code.BAD_ANNOTATION, annotation.name().span(), "@java takes the name of a class");
      }
      return Optional.of(binding(annotation.arguments()));
    } catch (Refusal refusal) {
      refusal.reportTo(diagnostics);
      return Optional.empty();
    }
  }

  private static JavaBinding binding(List<ExpressionSyntax> arguments) {
    Matcher head = match(CLASS, arguments.get(0), "a class, such as \"public a.b.Outer$Inner\"");
    List<Component> components = new ArrayList<>();
    String unrecognized = null;
    for (ExpressionSyntax argument : arguments.subList(1, arguments.size())) {
      Matcher part = match(COMPONENT, argument, "a component, such as \"int level\"");
      if (part.group("leaf").equals("default")) {
        unrecognized = part.group("name");
      } else {
        components.add(component(part));
      }
    }
    return new JavaBinding(
        head.group("package").replaceFirst("[.]$", ""),
        List.of(head.group("names").split("[$]", -1)),
        head.group("public") != null,
        head.group("checked") != null,
        head.group("alias"),
        components,
        unrecognized);
  }

  private static Component component(Matcher part) {
    String name = part.group("name");
    Wrapper wrapper = part.group("optional") == null ? Wrapper.NONE : Wrapper.OPTIONAL;
    return switch (part.group("leaf")) {
      case "OptionalInt" -> new Component(name, Wrapper.OPTIONAL_INT, 0, "Integer");
      case "OptionalLong" -> new Component(name, Wrapper.OPTIONAL_LONG, 0, "Long");
      default ->
          new Component(
              name, wrapper, part.group("lists").length() / "List<".length(), part.group("leaf"));
    };
  }

  private static Matcher match(Pattern pattern, ExpressionSyntax argument, String expected) {
    Matcher matcher =
        pattern.matcher(argument instanceof ExpressionSyntax.Quoted quoted ? quoted.value() : "");
    if (!matcher.matches()) {
      throw new Refusal(Code.BAD_ANNOTATION, argument.span(), "@java needs " + expected + " here");
    }
    return matcher;
  }
}
