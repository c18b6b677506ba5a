package dev.rtpgen.processor;

import com.google.auto.service.AutoService;
import dev.rtpgen.core.Schemas;
import dev.rtpgen.dsl.Compilation;
import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.generator.GeneratedCode;
import dev.rtpgen.generator.JavaGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic.Kind;

/** Generates the codecs of every package that is annotated with {@link Schemas}. */
@AutoService(Processor.class)
public final class SchemaProcessor extends AbstractProcessor {
  private final Map<String, Set<String>> services = new TreeMap<>();

  /** For javac. */
  public SchemaProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(Schemas.class.getName());
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Output output = new Output(processingEnv);
    Set<PackageElement> packages =
        ElementFilter.packagesIn(round.getElementsAnnotatedWith(Schemas.class));
    if (!packages.isEmpty()) {
      generate(packages, output);
    }
    // A resource can be written only once, and any round may add a provider.
    if (round.processingOver()) {
      services.forEach(
          (service, providers) ->
              output.resource("META-INF/services/" + service, String.join("\n", providers) + "\n"));
    }
    return true;
  }

  /** The packages are compiled together, since they may import each other. */
  private void generate(Set<PackageElement> packages, Output output) {
    SchemaFiles files = new SchemaFiles(processingEnv);
    Map<String, PackageElement> owners = new HashMap<>();
    List<SchemaSource> sources = new ArrayList<>();
    boolean complete = true;
    for (PackageElement owner : packages) {
      for (String name : Objects.requireNonNull(owner.getAnnotation(Schemas.class)).value()) {
        try {
          SchemaSource source = files.read(owner, name);
          sources.add(source);
          owners.put(source.name(), owner);
        } catch (IOException e) {
          complete = false;
          report(Kind.ERROR, "cannot read the schema " + name + ": " + e.getMessage(), owner);
        }
      }
    }
    // Without all the files, their types would only be reported again as unknown.
    if (!complete) {
      return;
    }
    // Sorted, since javac's order of packages follows the file system's.
    sources.sort(Comparator.comparing(SchemaSource::name));
    PackageElement anyOwner = packages.iterator().next();
    Compilation compilation = SchemaCompiler.compile(sources, new Dependencies(processingEnv));
    compilation
        .diagnostics()
        .forEach(
            d ->
                report(
                    d.isError() ? Kind.ERROR : Kind.WARNING,
                    d.render(),
                    owners.getOrDefault(d.file(), anyOwner)));
    if (compilation.hasErrors() || !packagesMatch(compilation, owners)) {
      return;
    }
    boolean jspecify =
        processingEnv.getElementUtils().getTypeElement("org.jspecify.annotations.Nullable") != null;
    GeneratedCode code = JavaGenerator.generate(compilation.schema(), jspecify);
    for (GeneratedCode.Clash clash : code.clashes()) {
      report(
          Kind.ERROR,
          clash.position() + ": error: " + clash.message(),
          owners.getOrDefault(clash.position().file(), anyOwner));
    }
    if (code.clashes().isEmpty()) {
      Element[] origins = packages.toArray(Element[]::new);
      code.sources().forEach(source -> output.source(source, origins));
      code.services()
          .forEach(
              (service, providers) ->
                  services.computeIfAbsent(service, key -> new TreeSet<>()).addAll(providers));
      compilation
          .sourcesByPackage()
          .forEach((name, own) -> PackedSchemas.pack(name, own).forEach(output::resource));
    }
  }

  private boolean packagesMatch(Compilation compilation, Map<String, PackageElement> owners) {
    boolean match = true;
    for (Map.Entry<String, List<SchemaSource>> entry : compilation.sourcesByPackage().entrySet()) {
      for (SchemaSource source : entry.getValue()) {
        PackageElement owner = Objects.requireNonNull(owners.get(source.name()));
        if (!owner.getQualifiedName().contentEquals(entry.getKey())) {
          match = false;
          String fix = "it must begin with \"package " + owner.getQualifiedName() + ";\"";
          report(
              Kind.ERROR,
              source.name() + " is named by another package than its own; " + fix,
              owner);
        }
      }
    }
    return match;
  }

  private void report(Kind kind, String message, PackageElement owner) {
    processingEnv.getMessager().printMessage(kind, message, owner);
  }
}
