package dev.rtpgen.processor;

import com.google.auto.service.AutoService;
import dev.rtpgen.core.Schemas;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.generator.GeneratedSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Generates the codecs of every package that is annotated with {@link Schemas}, and of every
 * annotated record and enum.
 *
 * <p>Errors are held back until the last round. An earlier one would end the rounds, and javac
 * would add a complaint for each use of a class that has just been generated.
 */
@AutoService(Processor.class)
public final class SchemaProcessor extends AbstractProcessor {
  private final List<Input> files = new ArrayList<>();
  private final List<Problem> fileProblems = new ArrayList<>();
  private final List<ModuleElement> modules = new ArrayList<>();
  private List<Input> inputs = List.of();
  private AnnotatedTypes.Lowered lowered = AnnotatedTypes.Lowered.NONE;
  private @Nullable AnnotatedTypes types;
  private @Nullable Dependencies dependencies;
  private @Nullable Output output;
  private @Nullable Build build;

  /** For javac. */
  public SchemaProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(Schemas.class.getName(), AnnotatedTypes.PACKAGE + ".*");
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Set.of(SchemaFiles.PATH_OPTION);
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  // Unclaimed annotations would be a warning in every build that uses -Xlint:all.
  @SuppressWarnings("DoNotClaimAnnotations")
  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (output == null || types == null) {
      types = new AnnotatedTypes(processingEnv.getElementUtils());
      output = new Output(processingEnv);
    }
    Set<PackageElement> packages =
        ElementFilter.packagesIn(round.getElementsAnnotatedWith(Schemas.class));
    packages.forEach(this::readFiles);
    modules.addAll(ElementFilter.modulesIn(round.getRootElements()));
    boolean arrived = types.collect(round.getRootElements());
    try {
      // A problem may be a type that has come since, and is to be shown at this round's element.
      if (build == null
          || arrived
          || !packages.isEmpty()
          || lowered.waiting()
          || (round.processingOver() && hasProblems(build))) {
        build = rebuild(types);
      }
    } catch (IOException e) {
      processingEnv
          .getMessager()
          .printMessage(Kind.ERROR, "cannot look for the schemas of dependencies: " + e);
      return true;
    }
    Element[] origins = inputs.stream().map(Input::origin).distinct().toArray(Element[]::new);
    if (round.processingOver()) {
      finish(build, output, origins);
    } else {
      write(build, output, origins);
    }
    return true;
  }

  private boolean hasProblems(Build last) {
    return !last.problems.isEmpty() || !lowered.problems().isEmpty();
  }

  private void readFiles(PackageElement owner) {
    String packageName = owner.getQualifiedName().toString();
    for (String name : Objects.requireNonNull(owner.getAnnotation(Schemas.class)).value()) {
      try {
        SchemaSource source = new SchemaFiles(processingEnv).read(owner, name);
        Outline outline = Outline.of(source);
        if (outline.packageName().equals(packageName) || outline.damaged()) {
          files.add(new Input(source, packageName, owner, List.of(), false));
          continue;
        }
        String fix = "it must begin with \"package " + packageName + ";\"";
        fileProblems.add(
            Problem.error(
                owner, source.name() + " is named by another package than its own; " + fix));
      } catch (IOException e) {
        fileProblems.add(
            Problem.error(owner, "cannot read the schema " + name + ": " + e.getMessage()));
      }
      // A damaged stand-in, so that the file's types are not also reported as unknown.
      SchemaSource missing =
          new SchemaSource(packageName + "/" + name, "package " + packageName + "; ?");
      files.add(new Input(missing, packageName, owner, List.of(), true));
    }
  }

  private Build rebuild(AnnotatedTypes annotated) throws IOException {
    Elements elements = processingEnv.getElementUtils();
    if (dependencies == null) {
      Lookup lookup = new Lookup(processingEnv.getFiler());
      Optional<Path> classes = lookup.output();
      if (classes.isPresent()) {
        Beacons.remove(classes.get());
      }
      dependencies = new Dependencies(lookup, elements);
    }
    inputs = new ArrayList<>(files);
    lowered = annotated.lower(dependencies, files);
    inputs.addAll(lowered.inputs());
    boolean jspecify =
        inputs.stream()
            .map(input -> elements.getModuleOf(input.origin()))
            .distinct()
            .allMatch(this::readsJspecify);
    return new Build(inputs, dependencies, jspecify);
  }

  private boolean readsJspecify(@Nullable ModuleElement module) {
    Elements elements = processingEnv.getElementUtils();
    String name = "org.jspecify.annotations.Nullable";
    return (module == null ? elements.getTypeElement(name) : elements.getTypeElement(module, name))
        != null;
  }

  /** Providers wait for a round that adds no class, since each lists a whole package. */
  private void write(Build build, Output output, Element[] origins) {
    boolean added = false;
    for (GeneratedSource source : build.sources) {
      added |= !build.isProvider(source) && output.source(source, origins);
    }
    if (!added && !lowered.waiting()) {
      build.sources.stream()
          .filter(build::isProvider)
          .forEach(source -> output.source(source, origins));
    }
  }

  private void finish(Build build, Output output, Element[] origins) {
    for (List<Problem> problems : List.of(fileProblems, lowered.problems(), build.problems)) {
      problems.forEach(problem -> problem.reportTo(processingEnv.getMessager()));
    }
    for (ModuleElement module : modules) {
      Provides.missingIn(module, build, processingEnv.getElementUtils())
          .forEach(problem -> problem.reportTo(processingEnv.getMessager()));
    }
    output.resources(
        build, inputs.stream().map(Input::packageName).collect(Collectors.toSet()), origins);
    output.reportFailures();
  }
}
