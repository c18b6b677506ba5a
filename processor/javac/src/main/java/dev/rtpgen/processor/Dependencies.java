package dev.rtpgen.processor;

import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.util.Elements;

/** The schemas on the class path and the module path, apart from this build's own output. */
final class Dependencies implements SchemaLibrary {
  /** Errs towards a match, which only costs the time to check one more package. */
  private static final Pattern CLAIMS =
      Pattern.compile("\\bextends\\b|\\b(payload|xr)\\s+\\w+\\s*\"");

  private final Lookup lookup;
  private final Elements elements;
  private final Map<Path, Archive> archives = new LinkedHashMap<>();

  Dependencies(Lookup lookup, Elements elements) throws IOException {
    this.lookup = lookup;
    this.elements = elements;
    Set<Path> holders = new LinkedHashSet<>(Beacons.search(lookup::onClassPath));
    for (ModuleElement module : elements.getAllModuleElements()) {
      String name = module.getQualifiedName().toString();
      if (!module.isUnnamed() && !name.startsWith("java.") && !name.startsWith("jdk.")) {
        holders.addAll(Beacons.search(path -> lookup.inModule(name, path)));
      }
    }
    for (Path holder : holders) {
      open(holder);
    }
  }

  /** The packages that extend a union or name an encoding, and so can clash without an import. */
  Set<String> claimants() {
    Set<String> names = new TreeSet<>();
    for (Archive archive : archives.values()) {
      archive.packages().stream().filter(name -> claims(archive, name)).forEach(names::add);
    }
    return names;
  }

  private static boolean claims(Archive archive, String name) {
    try {
      return archive.sources(name).stream()
          .anyMatch(source -> CLAIMS.matcher(source.text()).find());
    } catch (IOException unreadable) {
      // That is an error only for a schema that imports the package.
      return false;
    }
  }

  @Override
  public List<SchemaSource> sources(String packageName) throws IOException {
    if (archives.values().stream().noneMatch(archive -> archive.packages().contains(packageName))) {
      openByClasses(packageName);
    }
    List<SchemaSource> found = List.of();
    Path foundIn = null;
    for (Archive archive : archives.values()) {
      List<SchemaSource> more = archive.sources(packageName);
      // A project's tests pack their own schemas together with those of its main code.
      if (includes(found, more)) {
        continue;
      } else if (!includes(more, found)) {
        throw new IOException("both " + foundIn + " and " + archive.path() + " declare it");
      }
      found = more;
      foundIn = archive.path();
    }
    return found;
  }

  private static boolean includes(List<SchemaSource> all, List<SchemaSource> some) {
    List<String> texts = all.stream().map(SchemaSource::text).toList();
    return some.stream().allMatch(source -> texts.contains(source.text()));
  }

  /** Finds a jar that has no beacons, as when the command line generated its sources. */
  private void openByClasses(String packageName) throws IOException {
    for (PackageElement candidate : elements.getAllPackageElements(packageName)) {
      ModuleElement module = elements.getModuleOf(candidate);
      for (Element type : candidate.getEnclosedElements()) {
        String path = packageName.replace('.', '/') + "/" + type.getSimpleName() + ".class";
        Optional<Path> holder =
            module == null || module.isUnnamed()
                ? lookup.onClassPath(path)
                : lookup.inModule(module.getQualifiedName().toString(), path);
        if (holder.isPresent()) {
          open(holder.get());
          break;
        }
      }
    }
  }

  private void open(Path holder) throws IOException {
    if (!archives.containsKey(holder) && !lookup.isOutput(holder)) {
      archives.put(holder, new Archive(holder));
    }
  }
}
