package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.Bits;
import dev.rtpgen.core.annotation.Layout;
import dev.rtpgen.core.annotation.Name;
import dev.rtpgen.dsl.model.TypeRef;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;

/** Finds the declaration that a Java class stands for, even before that class is generated. */
final class SchemaTypes {
  private final Elements elements;
  private final Dependencies dependencies;
  private final List<TypeRef> own = new ArrayList<>();
  private final Map<String, List<String>> packed = new HashMap<>();

  SchemaTypes(Elements elements, Dependencies dependencies, List<Input> files) {
    this.elements = elements;
    this.dependencies = dependencies;
    for (Input file : files) {
      Outline.of(file.source())
          .names()
          .forEach(name -> own.add(new TypeRef(file.packageName(), name)));
    }
  }

  /** The name that an annotated record or enum has as a declaration. */
  TypeRef nameOf(TypeElement type) {
    Name name = type.getAnnotation(Name.class);
    return new TypeRef(
        packageOf(type), name == null ? type.getSimpleName().toString() : name.value());
  }

  String packageOf(TypeElement type) {
    return elements.getPackageOf(type).getQualifiedName().toString();
  }

  /** How the schema of {@code user} names a type. */
  String reference(TypeElement type, TypeElement user) throws Fault {
    TypeRef name = find(type).orElseThrow(() -> unknown(type));
    return name.packageName().equals(packageOf(user)) ? name.name() : name.toString();
  }

  Optional<TypeRef> find(TypeElement type) throws Fault {
    if (type.asType().getKind() == TypeKind.ERROR) {
      // The name is as it was written. Waiting for the class would never end if its file uses the
      // record in turn, so only a name that several files declare has to wait.
      String written = type.getQualifiedName().toString();
      List<TypeRef> matches =
          own.stream()
              .filter(name -> written.equals(name.name()) || written.equals(name.toString()))
              .distinct()
              .toList();
      return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }
    TypeRef name = nameOf(type);
    boolean annotated =
        type.getAnnotation(Layout.class) != null || type.getAnnotation(Bits.class) != null;
    boolean generated =
        !type.getNestingKind().isNested()
            && (own.contains(name) || namesIn(name.packageName()).contains(name.name()));
    return annotated || generated ? Optional.of(name) : Optional.empty();
  }

  private List<String> namesIn(String packageName) throws Fault {
    List<String> names = packed.get(packageName);
    if (names == null) {
      try {
        names =
            dependencies.sources(packageName).stream()
                .flatMap(source -> Outline.of(source).names().stream())
                .toList();
      } catch (IOException e) {
        throw new Fault("cannot read package " + packageName + ": " + e.getMessage());
      }
      packed.put(packageName, names);
    }
    return names;
  }

  static Fault unresolved(TypeElement type) {
    return new Fault(
        "cannot find the type "
            + type.getQualifiedName()
            + ", and no round of processing generated it",
        true);
  }

  private static Fault unknown(TypeElement type) {
    if (type.asType().getKind() == TypeKind.ERROR) {
      return unresolved(type);
    } else if (type.getKind() == ElementKind.ENUM) {
      return new Fault("the enum " + type + " needs @Bits on its declaration, to give its width");
    } else if (type.getKind() == ElementKind.RECORD) {
      return new Fault("the record " + type + " needs @Layout");
    }
    return new Fault(
        type
            + " has no layout; use an integer, boolean, String, Bytes, byte[], List, an annotated record or enum, or a schema's type");
  }
}
