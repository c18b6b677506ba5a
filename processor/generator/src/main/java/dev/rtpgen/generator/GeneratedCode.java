package dev.rtpgen.generator;

import dev.rtpgen.dsl.model.Position;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the generator made.
 *
 * @param services the providers to register, by the name of their service's interface
 * @param clashes errors; when there is one, the sources are incomplete
 */
public record GeneratedCode(
    List<GeneratedSource> sources, Map<String, List<String>> services, List<Clash> clashes) {
  /** A declaration whose Java class has the name of another, or is too large for the JVM. */
  public record Clash(Position position, String message) {}

  /** The files under {@code META-INF/services}, by path. */
  public Map<String, String> serviceFiles() {
    Map<String, String> files = new TreeMap<>();
    services.forEach(
        (service, providers) ->
            files.put("META-INF/services/" + service, String.join("\n", providers) + "\n"));
    return files;
  }
}
