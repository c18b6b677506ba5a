package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.After;
import dev.rtpgen.core.annotation.Before;
import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Encoding;
import dev.rtpgen.core.annotation.Extension;
import dev.rtpgen.core.annotation.Layout;
import dev.rtpgen.core.annotation.Spec;
import dev.rtpgen.dsl.SchemaSource;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** Lowers one annotated record or enum to a schema file, and holds what its parts share. */
final class Lowering {
  private static final String IDENTIFIER = "[A-Za-z_][A-Za-z0-9_]*";

  final TypeElement type;
  final SchemaTypes schemaTypes;
  final Elements elements;
  final SchemaText text = new SchemaText();
  private String name;

  Lowering(TypeElement type, SchemaTypes schemaTypes, Elements elements) {
    this.type = type;
    this.schemaTypes = schemaTypes;
    this.elements = elements;
    this.name = type.getSimpleName().toString();
  }

  /** The schema. If the type has faults, it is a stand-in that keeps its users from adding more. */
  Input run() {
    String packageName = schemaTypes.packageOf(type);
    String packageLine = packageName.isEmpty() ? "" : "package " + packageName + ";";
    text.line(type, "// Lowered by rtpgen from " + type.getQualifiedName() + ".");
    text.line(type, packageLine);
    text.line(type, "");
    text.attempt(type, this::declaration);
    boolean failed = !text.problems().isEmpty();
    String schema = failed ? packageLine + " struct " + name : text.text();
    SchemaSource source = new SchemaSource(type.getQualifiedName() + ".rtpdl", schema);
    return new Input(source, packageName, type, text.origins(), failed);
  }

  String name() {
    return name;
  }

  private void declaration() throws Fault {
    Layout layout = type.getAnnotation(Layout.class);
    Encoding encoding = type.getAnnotation(Encoding.class);
    Bits bits = type.getAnnotation(Bits.class);
    name = identifier(schemaTypes.nameOf(type).name());
    text.doc(type, new JavaDocs(elements, type).description());
    text.spec(type, type.getAnnotation(Spec.class));
    if (type.getKind() == ElementKind.ENUM && bits != null && layout == null && encoding == null) {
      new EnumLowering(this, bits).run();
    } else if (type.getKind() != ElementKind.RECORD || bits != null) {
      throw new Fault(
          "@Layout and @Encoding are for records, and @Bits is for enums and components");
    } else if (layout != null && encoding == null) {
      new LayoutLowering(this, layout).run();
    } else if (encoding != null && layout == null) {
      refuse(type, "a @Layout", List.of(Before.class, After.class, Extension.class));
      new EncodingLowering(this, encoding).run();
    } else {
      throw new Fault(
          "a record is either a @Layout or an @Encoding; give each a record of its own");
    }
  }

  /** The first argument of {@code @java}. */
  String describe(TypeElement bound) throws Fault {
    boolean isPublic = true;
    for (Element at = bound; at instanceof TypeElement around; at = at.getEnclosingElement()) {
      if (around.getModifiers().contains(Modifier.PRIVATE)) {
        throw new Fault(around.getSimpleName() + " is private, so generated classes cannot use it");
      } else if (around.getSimpleName().toString().contains("$")) {
        throw new Fault("the name " + around.getSimpleName() + " cannot have a $");
      }
      isPublic &= around.getModifiers().contains(Modifier.PUBLIC);
    }
    if (!bound.getTypeParameters().isEmpty()) {
      throw new Fault(bound.getSimpleName() + " cannot have type parameters");
    }
    return (isPublic ? "public " : "")
        + (hasOwnConstructor(bound) ? "checked " : "")
        + elements.getBinaryName(bound);
  }

  private boolean hasOwnConstructor(TypeElement bound) {
    List<ExecutableElement> constructors =
        ElementFilter.constructorsIn(bound.getEnclosedElements());
    return bound.getKind() == ElementKind.RECORD
        && constructors.stream()
            .filter(each -> each.getParameters().size() == bound.getRecordComponents().size())
            .anyMatch(each -> elements.getOrigin(each) == Elements.Origin.EXPLICIT);
  }

  /** Writes a record's {@code @java}. A component's fault is left for whoever lowers it. */
  void bind(TypeElement record, String head) {
    List<String> arguments = new ArrayList<>(List.of(head));
    for (RecordComponentElement component : record.getRecordComponents()) {
      try {
        arguments.add(
            ComponentType.of(component.asType()).text() + " " + component.getSimpleName());
      } catch (Fault reportedWithItsField) {
        return;
      }
    }
    text.binding(type, arguments);
  }

  static String identifier(String name) throws Fault {
    if (!name.matches(IDENTIFIER)) {
      throw new Fault("the name \"" + name + "\" can only have ASCII letters, digits and _");
    }
    return name;
  }

  /** An annotation that would have no effect is a mistake that the user wants to hear of. */
  static void refuse(Element element, String place, List<Class<? extends Annotation>> annotations)
      throws Fault {
    for (Class<? extends Annotation> annotation : annotations) {
      if (element.getAnnotationsByType(annotation).length > 0) {
        throw new Fault(
            "@" + annotation.getSimpleName() + " means nothing here; it is for " + place);
      }
    }
  }
}
