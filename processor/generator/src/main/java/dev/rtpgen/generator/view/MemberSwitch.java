package dev.rtpgen.generator.view;

import com.palantir.javapoet.ClassName;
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
import dev.rtpgen.dsl.plan.Term.Fact;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the members of a union's own package that one constant selects through a switch. Its
 * calls can be inlined, as those through the table of all members cannot.
 */
final class MemberSwitch {
  private static final int MOST_CASES = 32;

  private final ViewTerms terms;
  private final JavaStruct union;
  private final Map<Long, JavaStruct> members = new TreeMap<>();
  private @Nullable Field selector;

  MemberSwitch(ViewTerms terms) {
    this.terms = terms;
    this.union = terms.shape;
    for (Struct member : union.schema.membersOf(union.struct.name())) {
      List<Membership.Selector> selectors = Objects.requireNonNull(member.membership()).selectors();
      JavaStruct shape = union.context.shape(member);
      // A user's record can arrive in a later round, when the union's view has been written.
      if (!union.struct.parameters().isEmpty()
          || !shape.isInPackageOf(union)
          || !isOneConstant(selectors)
          || member.doc().binding().isPresent()) {
        continue;
      }
      Field field = union.struct.field(selectors.get(0).name()).orElseThrow();
      if (JavaTypes.primitive(field.type()).equals(TypeName.INT)
          && (selector == null || selector.equals(field))
          && members.size() < MOST_CASES) {
        selector = field;
        members.put(selectors.get(0).values().get(0).low(), shape);
      }
    }
  }

  void addTo(TypeSpec.Builder type) {
    if (selector != null) {
      TypeName anyView =
          ParameterizedTypeName.get(
              ClassName.get(View.class),
              WildcardTypeName.subtypeOf(union.valueClass()),
              WildcardTypeName.subtypeOf(Object.class));
      type.addMethod(
          dispatch(
              selector, Modifier.PUBLIC, union.context.nullable(anyView), "member", "framedAs"));
      type.addMethod(
          dispatch(
              selector,
              Modifier.PROTECTED,
              JavaTypes.VIOLATIONS,
              "findViolations",
              "violationsAs"));
    }
  }

  private MethodSpec dispatch(
      Field selected, Modifier access, TypeName result, String name, String helper) {
    MethodSpec.Builder method =
        Flow.override(access, result, name)
            .addCode("return switch ($L) {\n$>", terms.print(selected, Fact.VALUE).text());
    members.forEach(
        (value, member) -> {
          String getter = union.names.method(member.struct.name().name() + "#", "*View");
          method.addStatement(
              "case $L -> $L($L)", value, helper, terms.view(getter, member, "memberSettings()"));
        });
    return method.addStatement("default -> super.$L()", name).addCode("$<};\n").build();
  }

  private static boolean isOneConstant(List<Membership.Selector> selectors) {
    List<Range> values = selectors.get(0).values();
    return selectors.size() == 1
        && selectors.get(0).setting() == null
        && values.size() == 1
        && values.get(0).low() == values.get(0).high();
  }
}
