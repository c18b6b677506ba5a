package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Extension;
import dev.rtpgen.core.annotation.Field;
import dev.rtpgen.core.annotation.Layout;
import dev.rtpgen.core.annotation.Name;
import dev.rtpgen.core.annotation.Otherwise;
import dev.rtpgen.core.annotation.Param;
import dev.rtpgen.core.annotation.Spec;
import dev.rtpgen.dsl.model.JavaBinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Lowers a record that has {@link Layout} to a {@code struct}. */
final class LayoutLowering {
  private final Lowering lowering;
  private final Layout layout;
  private final TypeElement record;
  private final SchemaText text;
  private final JavaNames names;
  private final JavaDocs docs;

  LayoutLowering(Lowering lowering, Layout layout) {
    this.lowering = lowering;
    this.layout = layout;
    this.record = lowering.type;
    this.text = lowering.text;
    this.names = new JavaNames(record);
    this.docs = new JavaDocs(lowering.elements, record);
  }

  void run() throws Fault {
    lowering.bind(record, lowering.describe(record));
    String parameters =
        layout.parameters().length == 0
            ? ""
            : Stream.of(layout.parameters())
                .map(names::expression)
                .collect(Collectors.joining(", ", "(", ")"));
    text.open(
        record,
        (layout.packed() ? "packed struct " : "struct ")
            + lowering.name()
            + parameters
            + membership());
    if (layout.littleEndian()) {
      text.line(record, "byteorder little;");
    }
    fill(record, Filler.before(record));
    for (RecordComponentElement component : record.getRecordComponents()) {
      fill(component, Filler.before(component));
      text.attempt(component, () -> field(component));
      fill(component, Filler.after(component));
    }
    fill(record, Filler.after(record));
    for (String let : layout.lets()) {
      text.line(record, "let " + names.expression(let) + ";");
    }
    text.rules(record, names);
    text.close(record);
    Extension extension = record.getAnnotation(Extension.class);
    if (extension != null) {
      text.spec(record, record.getAnnotation(Spec.class));
      text.line(
          record,
          "extension %1$sExtension %2$s for %1$s { %3$s }"
              .formatted(
                  lowering.name(), SchemaText.quote(extension.value()), extension.attributes()));
    }
  }

  private String membership() throws Fault {
    List<String> unions = new ArrayList<>();
    for (TypeMirror implemented : record.getInterfaces()) {
      TypeElement type = ComponentType.element(implemented);
      if (lowering.schemaTypes.find(type).isPresent()) {
        unions.add(lowering.schemaTypes.reference(type, record));
      } else if (implemented.getKind() == TypeKind.ERROR) {
        throw SchemaTypes.unresolved(type);
      }
    }
    if (unions.isEmpty() && layout.selector().isEmpty()) {
      return "";
    } else if (unions.size() != 1) {
      throw new Fault(
          record.getSimpleName()
              + " must implement just one union's interface, such as XrBlock, to be its member");
    } else if (layout.selector().isEmpty()) {
      throw new Fault(
          "a member of "
              + unions.get(0)
              + " needs a selector, as in @Layout(selector = \"kind = 7\")");
    }
    return " extends " + unions.get(0) + "(" + names.expression(layout.selector()) + ")";
  }

  private void fill(Element origin, List<Filler> fillers) {
    fillers.forEach(filler -> text.attempt(origin, () -> text.line(origin, filler.line(names))));
  }

  private void field(RecordComponentElement component) throws Fault {
    Lowering.refuse(component, "the components of an @Encoding", List.of(Param.class, Name.class));
    String name = JavaBinding.fieldName(Lowering.identifier(component.getSimpleName().toString()));
    ComponentType type = ComponentType.of(component.asType());
    Field field = component.getAnnotation(Field.class);
    Bits bits = component.getAnnotation(Bits.class);
    if (Pattern.compile("(^|,)\\s*" + name + "\\s+in\\b")
            .matcher(names.expression(layout.selector()))
            .find()
        && bits == null
        && field == null) {
      // The union says what and where a selecting field is.
      return;
    }
    String declared =
        field != null && !field.type().isEmpty() ? givenType(field, bits) : type(type, bits, field);
    text.doc(component, docs.param(component));
    text.spec(component, component.getAnnotation(Spec.class));
    text.line(component, name + ": " + declared + (field == null ? "" : clauses(field)) + ";");
  }

  private String givenType(Field field, @Nullable Bits bits) throws Fault {
    if (bits != null || !field.length().isEmpty() || !field.arguments().isEmpty()) {
      throw new Fault(
          "type is the whole type, so it leaves nothing for @Bits, length or arguments");
    }
    return names.afterType(field.type());
  }

  private String type(ComponentType type, @Nullable Bits bits, @Nullable Field field) throws Fault {
    String length = field == null ? "" : names.expression(field.length());
    String arguments =
        field == null || field.arguments().isEmpty()
            ? ""
            : "(" + names.expression(field.arguments()) + ")";
    boolean isString =
        type.kind() == ComponentType.Kind.TEXT || type.kind() == ComponentType.Kind.BYTES;
    if (isString && type.depth() > 0) {
      throw new Fault(
          "a list cannot hold " + type.leaf() + "; put it in a record of its own, with its length");
    } else if (type.depth() > 1) {
      throw new Fault("a list of lists needs its type, as in @Field(type = \"u16[channels][..]\")");
    }
    String leaf = leaf(type, bits) + arguments;
    if (type.depth() == 1 || (isString && bits == null)) {
      return leaf + "[" + (length.isEmpty() ? ".." : length) + "]";
    } else if (!length.isEmpty()) {
      throw new Fault("length is for a List, and for a String or bytes without @Bits");
    }
    return leaf;
  }

  private String leaf(ComponentType type, @Nullable Bits bits) throws Fault {
    if (bits != null && bits.value() < 1) {
      throw new Fault("@Bits must be at least 1");
    } else if (type.kind() == ComponentType.Kind.INTEGER) {
      return bits == null
          ? type.javaBits() == 0 ? "u64" : "i" + type.javaBits()
          : (bits.signed() ? "i" : "u") + bits.value() + (bits.littleEndian() ? "le" : "");
    } else if (bits != null && (bits.signed() || bits.littleEndian())) {
      throw new Fault("only an integer can be signed or little-endian");
    }
    switch (type.kind()) {
      case BOOLEAN -> requireWidth(bits, 1, "a boolean is one bit");
      case TEXT ->
          requireWidth(
              bits, 0, "a String takes its bytes from @Field(length = ...), not from @Bits");
      case BYTES -> {
        return bits == null ? "bytes" : "bits[" + bits.value() + "]";
      }
      case DECIMAL ->
          throw new Fault("a BigDecimal has no layout; use an integer, and give its unit");
      default -> {
        return named(Objects.requireNonNull(type.named()), bits);
      }
    }
    return type.kind() == ComponentType.Kind.BOOLEAN ? "bool" : "text";
  }

  private String named(TypeElement named, @Nullable Bits bits) throws Fault {
    String reference = lowering.schemaTypes.reference(named, record);
    Bits declared = named.getKind() == ElementKind.ENUM ? named.getAnnotation(Bits.class) : null;
    requireWidth(
        bits,
        declared == null ? 0 : declared.value(),
        named.getSimpleName() + " has the width of its declaration; leave @Bits out here");
    return reference;
  }

  private static void requireWidth(@Nullable Bits bits, int width, String message) throws Fault {
    if (bits != null && bits.value() != width) {
      throw new Fault(message);
    }
  }

  /** Ranges go before conditions, which would otherwise take them in. */
  private String clauses(Field field) throws Fault {
    if (field.in().isEmpty() && field.outside() != Otherwise.ERROR) {
      throw new Fault("outside needs in, to say which values are inside");
    } else if (field.meaningfulIf().isEmpty() && field.ifNotZero() != Otherwise.IGNORE) {
      throw new Fault("ifNotZero needs meaningfulIf");
    }
    return clause("within", field.within())
        + clause("in", field.in())
        + Filler.reaction(field.outside(), Otherwise.ERROR)
        + clause("unavailable", field.unavailable())
        + (field.unit().isEmpty() ? "" : " unit " + SchemaText.quote(field.unit()))
        + clause("if", field.when())
        + (field.optional() ? " optional" : "")
        + clause("meaningful if", field.meaningfulIf())
        + Filler.reaction(field.ifNotZero(), Otherwise.IGNORE);
  }

  private String clause(String keyword, String operand) {
    return operand.isEmpty() ? "" : " " + keyword + " " + names.expression(operand);
  }
}
