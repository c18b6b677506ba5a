package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Encoding;
import dev.rtpgen.core.annotation.Group;
import dev.rtpgen.core.annotation.Layout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The annotated records and enums of all rounds so far. */
final class AnnotatedTypes {
  static final String PACKAGE = Layout.class.getPackageName();

  private final Elements elements;

  /** By name, since javac makes a type's members anew in each round. */
  private final Map<String, @Nullable ModuleElement> found = new TreeMap<>();

  /** The schemas of the types, and their faults. */
  record Lowered(List<Input> inputs, List<Problem> problems, boolean waiting) {
    static final Lowered NONE = new Lowered(List.of(), List.of(), false);
  }

  AnnotatedTypes(Elements elements) {
    this.elements = elements;
  }

  /** Returns whether a round's types, or those inside them, include an annotated one. */
  boolean collect(Collection<? extends Element> candidates) {
    boolean any = false;
    for (TypeElement type : ElementFilter.typesIn(candidates)) {
      if (isDeclaration(type) || isForgotten(type)) {
        found.put(type.getQualifiedName().toString(), elements.getModuleOf(type));
        any = true;
      }
      any |= collect(type.getEnclosedElements());
    }
    return any;
  }

  private static boolean isDeclaration(TypeElement type) {
    return Stream.of(Layout.class, Encoding.class, Bits.class)
        .anyMatch(a -> type.getAnnotation(a) != null);
  }

  /** Whether a record has some of the annotations, but not the one that gives them a meaning. */
  private static boolean isForgotten(TypeElement type) {
    return type.getKind() == ElementKind.RECORD
        && type.getAnnotation(Group.class) == null
        && Stream.concat(Stream.of(type), type.getRecordComponents().stream())
            .flatMap(element -> element.getAnnotationMirrors().stream())
            .anyMatch(mirror -> mirror.getAnnotationType().toString().startsWith(PACKAGE + "."));
  }

  Lowered lower(Dependencies dependencies, List<Input> files) {
    if (found.isEmpty()) {
      return Lowered.NONE;
    }
    SchemaTypes schemaTypes = new SchemaTypes(elements, dependencies, files);
    List<Input> inputs = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    boolean waiting = false;
    for (Map.Entry<String, @Nullable ModuleElement> entry : found.entrySet()) {
      TypeElement type = Objects.requireNonNull(current(entry.getKey(), entry.getValue()));
      if (!isDeclaration(type)) {
        problems.add(
            Problem.error(
                type,
                type.getSimpleName()
                    + " needs @Layout, @Encoding or @Group for its other annotations to count"));
        continue;
      }
      Lowering lowering = new Lowering(type, schemaTypes, elements);
      inputs.add(lowering.run());
      problems.addAll(lowering.text.problems());
      waiting |= lowering.text.isWaiting();
    }
    return new Lowered(inputs, problems, waiting);
  }

  private @Nullable TypeElement current(String name, @Nullable ModuleElement module) {
    return module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name);
  }
}
