package dev.rtpgen.dsl.check;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Refusal;
import dev.rtpgen.dsl.diagnostic.Spelling;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every declaration by its full name, and the rules by which a file's names find them. */
public final class Symbols {
  private final Map<TypeRef, Symbol> byName;
  private final Set<String> packages;
  private final Set<String> damagedPackages;

  /** A declaration, and the file whose imports apply to it. */
  public record Symbol(TypeRef name, DeclarationSyntax syntax, FileSyntax file) {}

  public Symbols(List<FileSyntax> files, Map<TypeRef, Symbol> byName) {
    this.byName = new LinkedHashMap<>(byName);
    this.packages = files.stream().map(FileSyntax::packageName).collect(Collectors.toSet());
    this.damagedPackages =
        files.stream()
            .filter(FileSyntax::damaged)
            .map(FileSyntax::packageName)
            .collect(Collectors.toSet());
  }

  /** In the order of the files. */
  public List<Symbol> all() {
    return List.copyOf(byName.values());
  }

  public Symbol get(TypeRef name) {
    return Objects.requireNonNull(byName.get(name));
  }

  /** The declaration that a name in a file means, if it means exactly one. */
  public Optional<Symbol> find(Name name, FileSyntax file) {
    List<Symbol> found = candidates(name, file);
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** The declaration that a name in a file means; otherwise a {@link Refusal} says why none. */
  public Symbol resolve(Name name, FileSyntax file) {
    List<Symbol> found = candidates(name, file);
    if (found.size() == 1) {
      return found.get(0);
    }
    if (found.size() > 1) {
      throw new Refusal(
          Code.AMBIGUOUS_TYPE,
          name.span(),
          name + " could be " + found.get(0).name() + " or " + found.get(1).name(),
          "import the one you mean by name");
    }
    if (mayBeHidden(name, file)) {
      throw Refusal.silent();
    }
    throw new Refusal(
        Code.UNKNOWN_TYPE, name.span(), "unknown type " + name, suggestion(name, file));
  }

  public boolean hasPackage(String name) {
    return packages.contains(name);
  }

  public Set<String> packages() {
    return Collections.unmodifiableSet(packages);
  }

  public boolean isDamaged(String packageName) {
    return damagedPackages.contains(packageName);
  }

  public Optional<Symbol> lookUp(String packageName, String name) {
    return Optional.ofNullable(byName.get(new TypeRef(packageName, name)));
  }

  public List<String> namesIn(String packageName) {
    return byName.keySet().stream()
        .filter(type -> type.packageName().equals(packageName))
        .map(TypeRef::name)
        .toList();
  }

  private List<Symbol> candidates(Name name, FileSyntax file) {
    if (!name.qualifier().isEmpty()) {
      return lookUp(name.qualifier(), name.simple()).stream().toList();
    }
    Optional<Symbol> near =
        lookUp(file.packageName(), name.text()).or(() -> imported(name, file, false).findFirst());
    return near.isPresent() ? List.of(near.get()) : imported(name, file, true).toList();
  }

  private Stream<Symbol> imported(Name name, FileSyntax file, boolean all) {
    return file.imports().stream()
        .filter(line -> line.all() == all && (all || line.name().simple().equals(name.text())))
        .map(FileSyntax.Import::packageName)
        .distinct()
        .flatMap(from -> lookUp(from, name.text()).stream());
  }

  /** Whether an error that is reported elsewhere may be why the name is unknown. */
  private boolean mayBeHidden(Name name, FileSyntax file) {
    if (Primitive.looksLikeOne(name.text())) {
      return false;
    }
    if (!name.qualifier().isEmpty()) {
      return isDamaged(name.qualifier());
    }
    return isDamaged(file.packageName())
        || file.imports().stream()
            .anyMatch(
                line ->
                    line.all()
                        ? !hasPackage(line.packageName()) || isDamaged(line.packageName())
                        : line.name().simple().equals(name.text()));
  }

  private @Nullable String suggestion(Name name, FileSyntax file) {
    for (TypeRef type : byName.keySet()) {
      if (type.name().equals(name.simple()) && !type.packageName().isEmpty()) {
        return name.qualifier().isEmpty()
            ? "add import " + type + ";"
            : "did you mean " + type + "?";
      }
    }
    List<String> visible = new ArrayList<>(namesIn(file.packageName()));
    visible.addAll(Primitive.WORDS);
    file.imports()
        .forEach(
            line ->
                visible.addAll(
                    line.all() ? namesIn(line.packageName()) : List.of(line.name().simple())));
    return Primitive.meantBy(name.text())
        .orElseGet(() -> Spelling.didYouMean(name.text(), visible));
  }
}
