package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.rtpgen.core.View;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/**
 * A switch in a union's view over the members of its own package that one constant selects. Their
 * calls can be inlined, which those through the table of all members cannot.
 */
final class DirectMembers {
  private static final int MOST_CASES = 32;

  private final Shape union;

  DirectMembers(Shape union) {
    this.union = union;
  }

  void addTo(TypeSpec.Builder type) {
    Field selector = null;
    CodeBlock.Builder cases = CodeBlock.builder();
    for (Struct member : candidates()) {
      Membership.Selector only = Objects.requireNonNull(member.membership()).selectors().get(0);
      Field field = union.struct.field(only.name()).orElseThrow();
      if (JavaTypes.primitive(field.type()).equals(TypeName.INT)
          && (selector == null || selector.equals(field))) {
        selector = field;
        cases.addStatement(
            "case $L -> $N()",
            only.values().get(0).low(),
            frameAs(type, union.context.shape(member)));
      }
    }
    if (selector != null) {
      type.addMethod(
          Flow.override(Modifier.PUBLIC, result(), "member")
              .addCode("return switch ($N()) {\n$>", union.names.number(selector))
              .addCode(cases.addStatement("default -> super.member()").build())
              .addCode("$<};\n")
              .build());
    }
  }

  private List<Struct> candidates() {
    if (!union.struct.parameters().isEmpty()) {
      return List.of();
    }
    return union.context.schema().membersOf(union.struct.name()).stream()
        .filter(member -> member.name().packageName().equals(union.struct.name().packageName()))
        .filter(member -> isOneConstant(Objects.requireNonNull(member.membership()).selectors()))
        // A record can arrive in a later round, when the union's view has been written.
        .filter(member -> member.doc().binding().isEmpty())
        .limit(MOST_CASES)
        .toList();
  }

  private static boolean isOneConstant(List<Membership.Selector> selectors) {
    List<Range> values = selectors.get(0).values();
    return selectors.size() == 1
        && selectors.get(0).setting() == null
        && values.size() == 1
        && values.get(0).low() == values.get(0).high();
  }

  private TypeName result() {
    return union.context.nullable(
        ParameterizedTypeName.get(
            ClassName.get(View.class),
            WildcardTypeName.subtypeOf(union.valueClass()),
            WildcardTypeName.subtypeOf(Object.class)));
  }

  /** Adds the member's view, made on first use, and the method that frames it. */
  private MethodSpec frameAs(TypeSpec.Builder type, Shape member) {
    String name = member.struct.name().name();
    String view = union.names.variable(name + "Member");
    TypeName held = union.context.nullable(member.viewClass());
    CodeBlock create =
        CodeBlock.of(
            "new $T($L)", member.viewClass(), member.usesSettings() ? "memberSettings()" : "");
    MethodSpec method =
        Flow.privateMethod(held, union.names.freshMethod("as_" + name))
            .addCode(Flow.when(view + " == null", Flow.statement("$N = $L", view, create)))
            .addStatement("return frame($1N, memory, offset, end) < 0 ? null : $1N", view)
            .build();
    type.addField(held, view, Modifier.PRIVATE).addMethod(method);
    return method;
  }
}
