package dev.rtpgen.dsl.build;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The Maven plugin's {@code refresh} goal, for rtpgen's own modules. They run it through {@code
 * exec:java}, since {@code mvn compile} cannot load a plugin from the same reactor.
 */
public final class RefreshModule {
  private RefreshModule() {}

  /** Takes the module's folder. Its class path is that of the context class loader. */
  public static void main(String[] arguments) throws IOException, URISyntaxException {
    Path module = Path.of(arguments[0]);
    List<Path> classPath = new ArrayList<>();
    for (URL url : ((URLClassLoader) Thread.currentThread().getContextClassLoader()).getURLs()) {
      classPath.add(Path.of(url.toURI()));
    }
    StaleOutput.remove(
        sourceSet(module, "main", "classes", "generated-sources/annotations"),
        sourceSet(module, "test", "test-classes", "generated-test-sources/test-annotations"),
        classPath,
        "",
        module.resolve("target/rtpgen"));
  }

  private static SourceSet sourceSet(Path module, String name, String classes, String generated) {
    Path sources = module.resolve("src").resolve(name);
    Path target = module.resolve("target");
    return new SourceSet(
        List.of(sources.resolve("java"), sources.resolve("resources")),
        target.resolve(classes),
        target.resolve(generated));
  }
}
