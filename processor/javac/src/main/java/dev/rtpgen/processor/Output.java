package dev.rtpgen.processor;

import dev.rtpgen.generator.GeneratedSource;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic.Kind;
import javax.tools.StandardLocation;

/** Writes each generated file once, and remembers what could not be written. */
final class Output {
  private static final List<String> SERVICES =
      List.of("dev.rtpgen.core.spi.MemberProvider", "dev.rtpgen.core.sdp.spi.FormatProvider");
  private static final List<String> PROVIDERS = List.of(".UnionMembers", ".SdpFormats");

  private final ProcessingEnvironment environment;
  private final Lookup lookup;
  private final Map<String, String> written = new HashMap<>();
  private final List<String> failures = new ArrayList<>();

  Output(ProcessingEnvironment environment) {
    this.environment = environment;
    this.lookup = new Lookup(environment.getFiler());
  }

  /** Returns whether the source is new, and so whether another round will follow. */
  boolean source(GeneratedSource source, Element[] origins) {
    String name = source.className();
    String earlier = written.put(name, source.text());
    if (earlier != null) {
      if (!earlier.equals(source.text())) {
        failures.add(
            name
                + " was already generated when another processor added to its package; have that processor use a package of its own");
      }
      return false;
    }
    try (Writer out = environment.getFiler().createSourceFile(name, origins).openWriter()) {
      out.write(source.text());
      return true;
    } catch (FilerException e) {
      failures.add(
          "cannot generate "
              + name
              + ", since there is already such a class; rename it, or the declaration");
    } catch (IOException e) {
      failures.add("cannot generate " + name + ": " + e.getMessage());
    }
    return false;
  }

  /** Writes the packed schemas, and the files that lead to them and to the providers. */
  void resources(Build build, Set<String> ownPackages, Element[] origins) {
    build.packed.forEach((path, text) -> resource(path, text, origins));
    if (!build.packed.isEmpty()) {
      Beacons.paths(build.packed).forEach(path -> resource(path, "", origins));
    }
    for (String service : SERVICES) {
      String path = "META-INF/services/" + service;
      List<String> before =
          lookup
              .read(StandardLocation.CLASS_OUTPUT, path)
              .map(bytes -> new String(bytes, StandardCharsets.UTF_8).lines().toList())
              .orElse(List.of());
      Set<String> lines = new LinkedHashSet<>(before);
      boolean stale = lines.removeIf(line -> isStale(line.strip(), ownPackages));
      if (lines.addAll(build.services.getOrDefault(service, List.of())) || stale) {
        resource(path, lines.isEmpty() ? "" : String.join("\n", lines) + "\n", origins);
      }
    }
  }

  /** Whether an earlier build wrote this line for a package that is gone, or is built again. */
  private boolean isStale(String provider, Set<String> ownPackages) {
    if (provider.startsWith("#") || PROVIDERS.stream().noneMatch(("." + provider)::endsWith)) {
      return false;
    }
    String packageName = provider.substring(0, Math.max(0, provider.lastIndexOf('.')));
    String classFile = provider.replace('.', '/') + ".class";
    return ownPackages.contains(packageName)
        || (lookup.read(StandardLocation.CLASS_OUTPUT, classFile).isEmpty()
            && environment.getElementUtils().getTypeElement(provider) == null);
  }

  private void resource(String path, String text, Element[] origins) {
    try (OutputStream out =
        environment
            .getFiler()
            .createResource(StandardLocation.CLASS_OUTPUT, "", path, origins)
            .openOutputStream()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (FilerException e) {
      failures.add(
          "another processor also writes "
              + path
              + "; list its providers in a resource of that name instead, and rtpgen adds its own");
    } catch (IOException e) {
      failures.add("cannot write " + path + ": " + e.getMessage());
    }
  }

  void reportFailures() {
    failures.forEach(failure -> environment.getMessager().printMessage(Kind.ERROR, failure));
  }
}
