package dev.rtpgen.generator;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.rtpgen.core.View;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Shape;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * The members of a union's own package that one constant selects. Its view reaches them through a
 * switch, whose calls can be inlined, as those through the table of all members cannot.
 */
public final class DirectMembers {
  private static final int MOST_CASES = 32;

  private final Shape union;
  private final @Nullable Field selector;
  private final Map<Long, Shape> members;

  private DirectMembers(Shape union, @Nullable Field selector, Map<Long, Shape> members) {
    this.union = union;
    this.selector = selector;
    this.members = members;
  }

  public static DirectMembers none(Shape union) {
    return new DirectMembers(union, null, Map.of());
  }

  public static DirectMembers of(Shape union) {
    Field selector = null;
    Map<Long, Shape> members = new TreeMap<>();
    for (Struct member : candidates(union)) {
      Membership.Selector only = Objects.requireNonNull(member.membership()).selectors().get(0);
      Field field = union.struct.field(only.name()).orElseThrow();
      if (JavaTypes.primitive(field.type()).equals(TypeName.INT)
          && (selector == null || selector.equals(field))) {
        selector = field;
        members.put(only.values().get(0).low(), union.context.shape(member));
      }
    }
    return new DirectMembers(union, selector, members);
  }

  public DirectMembers where(Predicate<Shape> kept) {
    Map<Long, Shape> fewer = new TreeMap<>(members);
    fewer.values().removeIf(kept.negate());
    return new DirectMembers(union, selector, fewer);
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  public Field selector() {
    return Objects.requireNonNull(selector);
  }

  /** The method of the union's view that gives a member's view, to classes of its package. */
  public String viewOf(Shape member) {
    return union.names.method(member.struct.name().name() + "#", "*View");
  }

  /** A switch expression that ends a statement. */
  public CodeBlock dispatch(Code selected, Function<Shape, CodeBlock> result, CodeBlock otherwise) {
    CodeBlock.Builder code = CodeBlock.builder().add("switch ($L) {\n$>", selected.text());
    members.forEach(
        (value, member) -> code.addStatement("case $L -> $L", value, result.apply(member)));
    return code.addStatement("default -> $L", otherwise).add("$<};\n").build();
  }

  public void addTo(TypeSpec.Builder type, ViewVariables variables) {
    if (isEmpty()) {
      return;
    }
    members.values().forEach(member -> variables.addMemberView(viewOf(member), member));
    CodeBlock framed =
        dispatch(
            union.getter(selector()),
            member ->
                CodeBlock.of(
                    "frame($1N(), memory, offset, end) < 0 ? null : $1N()", viewOf(member)),
            CodeBlock.of("super.member()"));
    type.addMethod(
        Flow.override(Modifier.PUBLIC, result(), "member").addCode("return $L", framed).build());
  }

  private static List<Struct> candidates(Shape union) {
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
}
