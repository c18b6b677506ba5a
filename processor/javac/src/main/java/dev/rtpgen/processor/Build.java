package dev.rtpgen.processor;

import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Code;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.generator.GeneratedCode;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.tools.Diagnostic.Kind;

/** Compiles all of a project's schemas together, and generates those that have no error. */
final class Build {
  private static final Set<Code> MISSING = Set.of(Code.UNKNOWN_PACKAGE, Code.UNKNOWN_TYPE);

  final List<Problem> problems = new ArrayList<>();
  final List<GeneratedSource> sources = new ArrayList<>();
  final Map<String, List<String>> services = new TreeMap<>();
  final Map<String, String> packed = new TreeMap<>();

  /** The packages whose union members are only found through their provider. */
  final Set<String> extenders = new TreeSet<>();

  private final Dependencies dependencies;
  private final boolean jspecify;
  private final Set<String> claimants;

  /** By name, so that the output does not follow the order of the file system. */
  private final Map<String, Input> inputs = new TreeMap<>();

  /** What a dependency has in one of the own packages, as main code has for its tests. */
  private final List<SchemaSource> inherited = new ArrayList<>();

  Build(List<Input> given, Dependencies dependencies, boolean jspecify) {
    this.dependencies = dependencies;
    this.jspecify = jspecify;
    this.claimants = dependencies.claimants();
    given.forEach(input -> inputs.put(input.source().name(), input));
    if (!inputs.isEmpty()) {
      inherit();
      run(given.get(0));
    }
  }

  private void inherit() {
    List<String> texts = inputs.values().stream().map(input -> input.source().text()).toList();
    Set<String> seen = new HashSet<>(Set.of(""));
    for (Input input : inputs.values()) {
      try {
        if (seen.add(input.packageName())) {
          dependencies.sources(input.packageName()).stream()
              .filter(source -> !texts.contains(source.text()))
              .forEach(inherited::add);
        }
      } catch (IOException e) {
        problems.add(
            Problem.error(
                input.origin(),
                "cannot read package " + input.packageName() + ": " + e.getMessage()));
      }
    }
  }

  private void run(Input first) {
    Compilation compilation = compile();
    while (dropIncompleteClaimants(compilation)) {
      compilation = compile();
    }
    compilation.diagnostics().forEach(diagnostic -> report(diagnostic, first));
    // What fails from here on only lacks something that has been dropped.
    while (compilation.hasErrors()) {
      Set<String> faulty = new TreeSet<>();
      compilation.diagnostics().stream()
          .filter(Diagnostic::isError)
          .forEach(d -> faulty.add(d.file()));
      if (!inputs.keySet().removeAll(faulty) && claimants.isEmpty()) {
        return;
      }
      claimants.clear();
      compilation = compile();
    }
    generate(compilation, first);
  }

  private Compilation compile() {
    // Inherited files go first, so that a clash with one is reported in the other.
    Stream<SchemaSource> own = inputs.values().stream().map(Input::source);
    return SchemaCompiler.compile(
        Stream.concat(inherited.stream(), own).toList(), dependencies, claimants);
  }

  /** A jar whose own imports are not on the path is no fault of a build that does not use it. */
  private boolean dropIncompleteClaimants(Compilation compilation) {
    List<String> files =
        compilation.diagnostics().stream()
            .filter(d -> MISSING.contains(d.code()))
            .map(Diagnostic::file)
            .toList();
    return claimants.removeIf(
        name -> files.stream().anyMatch(file -> file.contains(PackedSchemas.ROOT + name + "/")));
  }

  private void report(Diagnostic diagnostic, Input first) {
    Input input = inputs.get(diagnostic.file());
    if (input == null) {
      if (diagnostic.isError()) {
        // A clash may be found in the dependency, but can only be mended on the other side.
        Input named =
            inputs.values().stream()
                .filter(own -> diagnostic.message().contains("(" + own.source().name() + ":"))
                .findFirst()
                .orElse(first);
        problems.add(Problem.error(named.origin(), diagnostic.render()));
      }
    } else if (!input.failed()) {
      Kind kind = diagnostic.isError() ? Kind.ERROR : Kind.WARNING;
      problems.add(
          new Problem(kind, input.describe(diagnostic), input.elementAt(diagnostic.line())));
    }
  }

  private void generate(Compilation compilation, Input first) {
    GeneratedCode code = JavaGenerator.generate(compilation.schema(), jspecify);
    for (GeneratedCode.Clash clash : code.clashes()) {
      Input input = inputs.getOrDefault(clash.position().file(), first);
      String place = input.lines().isEmpty() ? clash.position() + ": error: " : "";
      problems.add(Problem.error(input.origin(), place + clash.message()));
    }
    services.putAll(code.services());
    for (Struct struct : compilation.schema().structs()) {
      String home = struct.name().packageName();
      if (struct.membership() != null && !struct.membership().union().packageName().equals(home)) {
        extenders.add(home);
      }
    }
    Set<String> compiled = inheritedClasses();
    code.sources().stream()
        .filter(source -> isProvider(source) || !compiled.contains(source.className()))
        .forEach(sources::add);
    compilation
        .sourcesByPackage()
        .forEach((name, own) -> packed.putAll(PackedSchemas.pack(name, own)));
  }

  private Set<String> inheritedClasses() {
    Set<String> names = new HashSet<>();
    if (!inherited.isEmpty()) {
      Compilation alone = SchemaCompiler.compile(inherited, dependencies);
      if (!alone.hasErrors()) {
        JavaGenerator.generate(alone.schema(), jspecify)
            .sources()
            .forEach(source -> names.add(source.className()));
      }
    }
    return names;
  }

  /** Whether a class lists what a whole package declares. */
  boolean isProvider(GeneratedSource source) {
    return services.values().stream().anyMatch(providers -> providers.contains(source.className()));
  }
}
