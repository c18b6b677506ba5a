package dev.rtpgen.generator.view;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.rtpgen.core.spi.Member;
import dev.rtpgen.core.spi.MemberProvider;
import dev.rtpgen.core.spi.Selector;
import dev.rtpgen.dsl.model.Membership;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.generator.code.Code;
import dev.rtpgen.generator.code.Flow;
import dev.rtpgen.generator.names.JavaSchema;
import dev.rtpgen.generator.names.JavaStruct;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.steps.Construction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** The class that tells unions, in any jar, about one package's members. */
public final class MembersClass {
  private final JavaSchema context;
  private final String packageName;
  private final List<Struct> structs;

  public MembersClass(JavaSchema context, String packageName, List<Struct> structs) {
    this.context = context;
    this.packageName = packageName;
    this.structs = structs;
  }

  public static ClassName nameIn(String packageName) {
    return ClassName.get(packageName, "UnionMembers");
  }

  public TypeSpec.Builder type() {
    TypeName member =
        ParameterizedTypeName.get(
            ClassName.get(Member.class), WildcardTypeName.subtypeOf(Object.class));
    TypeName list = ParameterizedTypeName.get(ClassName.get(List.class), member);
    MethodSpec.Builder members = Flow.override(Modifier.PUBLIC, list, "members");
    members.addStatement("$T members = new $T<>()", list, ArrayList.class);
    for (Struct struct : structs) {
      if (struct.membership() != null) {
        members.addStatement(
            "members.add($L)", describe(context.shape(struct), struct.membership()));
      }
    }
    return TypeSpec.classBuilder(nameIn(packageName))
        .addJavadoc("Registers this package's union members.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .addSuperinterface(MemberProvider.class)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc("For {@link java.util.ServiceLoader}.\n")
                .build())
        .addMethod(Flow.returning(members, CodeBlock.of("members")));
  }

  private static CodeBlock describe(JavaStruct shape, Membership membership) {
    return CodeBlock.of(
        "new $T<>($T.class, $T.class,\n$T.of($L),\nsettings -> $L,\nsettings -> $L)",
        Member.class,
        JavaTypes.classOf(membership.union(), ""),
        shape.valueClass(),
        List.class,
        Flow.list(membership.selectors().stream().map(selector -> describe(shape, selector))),
        Construction.create(shape, shape.viewClass(), "settings"),
        Construction.create(shape, shape.writerClass(), "settings"));
  }

  private static CodeBlock describe(JavaStruct shape, Membership.Selector selector) {
    Range first = selector.values().get(0);
    CodeBlock low = Code.literal(first.low()).text();
    if (selector.setting() != null) {
      Code field = Code.scalar(shape.struct.field(selector.name()).orElseThrow().type(), "");
      CodeBlock largest = Code.literal(field.max()).text();
      return CodeBlock.of(
          "$T.setting($S, $S, $L, $L)",
          Selector.class,
          selector.name(),
          selector.setting(),
          low,
          largest);
    } else if (selector.values().size() == 1 && first.low() == first.high()) {
      return CodeBlock.of("$T.is($S, $L)", Selector.class, selector.name(), low);
    }
    Stream<CodeBlock> bounds =
        selector.values().stream()
            .flatMap(range -> Stream.of(range.low(), range.high()))
            .map(bound -> Code.literal(bound).text());
    return CodeBlock.of("$T.in($S, $L)", Selector.class, selector.name(), Flow.list(bounds));
  }
}
