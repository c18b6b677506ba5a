package dev.rtpgen.dsl;

import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.diagnostic.Span;
import dev.rtpgen.dsl.syntax.DeclarationSyntax;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.Name;
import dev.rtpgen.dsl.syntax.SchemaParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Parses the given sources, and those of every library package that they lead to. */
final class SourceLoader {
  private final SchemaLibrary library;
  private final Diagnostics diagnostics;
  private final List<FileSyntax> files = new ArrayList<>();
  private final Set<String> sought = new HashSet<>();

  SourceLoader(SchemaLibrary library, Diagnostics diagnostics) {
    this.library = library;
    this.diagnostics = diagnostics;
  }

  List<FileSyntax> files() {
    return List.copyOf(files);
  }

  /** Returns the sources by package. Such a package hides a library's of the same name. */
  Map<String, List<SchemaSource>> addOwn(List<SchemaSource> sources) {
    Map<String, List<SchemaSource>> byPackage = new TreeMap<>();
    for (SchemaSource source : new LinkedHashSet<>(sources)) {
      byPackage.computeIfAbsent(parse(source).packageName(), name -> new ArrayList<>()).add(source);
    }
    sought.addAll(byPackage.keySet());
    byPackage.replaceAll((name, list) -> List.copyOf(list));
    return Collections.unmodifiableMap(byPackage);
  }

  void addPackage(String name) {
    Span nowhere = new Span(new SourceText(PackedSchemas.ROOT + name, ""), 1, 1, 1);
    if (!sought.contains(name) && !load(name, nowhere)) {
      diagnostics.report(Code.UNKNOWN_PACKAGE, nowhere, "unknown package " + name);
    }
  }

  void addImports() {
    // The list grows as packages are loaded.
    for (int i = 0; i < files.size(); i++) {
      for (FileSyntax.Import line : files.get(i).imports()) {
        load(line.packageName(), line.name().span());
      }
      for (DeclarationSyntax declaration : files.get(i).declarations()) {
        declaration.typeNames().forEach(name -> load(name.qualifier(), name.span()));
      }
    }
  }

  private boolean load(String packageName, Span wantedAt) {
    if (packageName.isEmpty() || !sought.add(packageName)) {
      return false;
    }
    try {
      List<SchemaSource> sources = library.sources(packageName);
      for (SchemaSource source : sources) {
        if (!parse(source).packageName().equals(packageName)) {
          throw new IOException(source.name() + " belongs to another package");
        }
      }
      return !sources.isEmpty();
    } catch (IOException e) {
      diagnostics.report(
          Code.UNREADABLE_PACKAGE,
          wantedAt,
          "cannot read package " + packageName + ": " + e.getMessage());
      // A damaged stand-in, so that the package's types are not also reported as unknown.
      files.add(
          new FileSyntax(
              new SourceText(packageName, ""),
              new Name(packageName, wantedAt),
              List.of(),
              List.of(),
              true));
      return true;
    }
  }

  private FileSyntax parse(SchemaSource source) {
    FileSyntax file = SchemaParser.parse(new SourceText(source.name(), source.text()), diagnostics);
    files.add(file);
    return file;
  }
}
