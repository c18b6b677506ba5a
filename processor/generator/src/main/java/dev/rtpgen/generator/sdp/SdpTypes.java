package dev.rtpgen.generator.sdp;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.rtpgen.core.Bytes;
import dev.rtpgen.dsl.model.sdp.PayloadDeclaration;
import dev.rtpgen.dsl.model.sdp.SdpDeclaration;
import dev.rtpgen.dsl.model.sdp.TextField;
import dev.rtpgen.dsl.model.sdp.TextType;
import dev.rtpgen.generator.names.JavaSchema;
import dev.rtpgen.generator.names.JavaTypes;
import dev.rtpgen.generator.names.Names;
import dev.rtpgen.generator.names.UserTypes;
import java.math.BigDecimal;
import java.util.List;

/** The Java types and names of one {@code payload} or {@code xr} declaration. */
public record SdpTypes(JavaSchema context, SdpDeclaration declaration) {
  /** Adding a name here would rename users' accessors. */
  private static final List<String> TAKEN =
      List.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait",
          "build",
          "builder",
          "toBuilder",
          "java",
          "dev",
          "org",
          "com");

  /** What a payload's record has beside its parameters. */
  private static final List<String> STREAM = List.of("rate", "channels", "unknown");

  public ClassName record() {
    return declaration
        .doc()
        .binding()
        .map(UserTypes::classOf)
        .orElseGet(() -> JavaTypes.classOf(declaration.name(), ""));
  }

  public SdpValues values() {
    return new SdpValues(this);
  }

  private ClassName inner(String className) {
    return values()
        .inner(className)
        .map(UserTypes::classOf)
        .orElseGet(() -> record().nestedClass(className));
  }

  public ClassName format() {
    return ClassName.get(declaration.name().packageName(), declaration.name().name() + "Format");
  }

  /** A primitive where there is one. */
  public TypeName of(TextType type) {
    if (type instanceof TextType.Int integer) {
      return integer.needsLong() ? TypeName.LONG : TypeName.INT;
    } else if (type instanceof TextType.Flag) {
      return TypeName.BOOLEAN;
    } else if (type instanceof TextType.Words words) {
      return inner(words.className());
    } else if (type instanceof TextType.Group group) {
      return inner(group.className());
    } else if (type instanceof TextType.ListOf list) {
      return generic(List.class, of(list.element()));
    } else if (type instanceof TextType.NumberSet) {
      return generic(List.class, TypeName.INT);
    }
    return ClassName.get(
        type instanceof TextType.Binary
            ? Bytes.class
            : type instanceof TextType.Decimal ? BigDecimal.class : String.class);
  }

  public TypeName of(TextField field) {
    return field.canBeNull() ? context.nullable(of(field.type())) : of(field.type());
  }

  public static TypeName generic(Class<?> raw, TypeName argument) {
    return ParameterizedTypeName.get(ClassName.get(raw), argument.box());
  }

  /** The accessor of a field, among those of the same record. */
  public String accessor(List<TextField> siblings, TextField field) {
    NameAllocator names = new NameAllocator();
    TAKEN.forEach(names::newName);
    if (declaration instanceof PayloadDeclaration && siblings.equals(declaration.fields())) {
      STREAM.forEach(names::newName);
    }
    siblings.forEach(sibling -> names.newName(Names.camel(sibling.name()), sibling));
    return names.get(field);
  }

  public static String constant(TextType.Words words, TextType.Word word) {
    NameAllocator names = new NameAllocator();
    words.words().forEach(each -> names.newName(Names.constant(each.name()), each));
    return names.get(word);
  }

  /** The constant in the format's class that holds a parameter's grammar. */
  public String syntaxConstant(TextField field) {
    NameAllocator names = new NameAllocator();
    names.newName("INSTANCE");
    declaration.fields().forEach(each -> names.newName(Names.constant(each.name()), each));
    return names.get(field);
  }
}
