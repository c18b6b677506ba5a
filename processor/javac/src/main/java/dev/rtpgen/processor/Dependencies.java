package dev.rtpgen.processor;

import dev.rtpgen.dsl.PackedSchemas;
import dev.rtpgen.dsl.SchemaLibrary;
import dev.rtpgen.dsl.SchemaSource;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.util.Elements;
import javax.tools.StandardLocation;

/**
 * The packed schemas of the jars and folders on the class path and the module path.
 *
 * <p>javac does not index a jar's {@code META-INF}, so a package's schemas are found by way of one
 * of its classes. That also ties them to the very jar whose classes generated code will call.
 */
final class Dependencies implements SchemaLibrary {
  private final ProcessingEnvironment environment;

  Dependencies(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  @Override
  public List<SchemaSource> sources(String packageName) throws IOException {
    for (PackageElement found : environment.getElementUtils().getAllPackageElements(packageName)) {
      for (Element type : found.getEnclosedElements()) {
        Optional<String> root = rootOf(found, type);
        if (root.isPresent()) {
          return PackedSchemas.library(path -> read(root.get() + path)).sources(packageName);
        }
      }
    }
    return List.of();
  }

  /** The URI of the jar or folder that a type's class file lies in, ending in a slash. */
  private Optional<String> rootOf(PackageElement owner, Element type) throws IOException {
    Elements elements = environment.getElementUtils();
    String path =
        owner.getQualifiedName().toString().replace('.', '/')
            + "/"
            + type.getSimpleName()
            + ".class";
    ModuleElement module = elements.getModuleOf(owner);
    boolean named = module != null && !module.isUnnamed();
    try {
      String uri =
          environment
              .getFiler()
              .getResource(
                  named ? StandardLocation.MODULE_PATH : StandardLocation.CLASS_PATH,
                  named ? module.getQualifiedName() + "/" : "",
                  path)
              .toUri()
              .toString();
      int end = uri.length();
      for (int i = 0; i < path.split("/", -1).length; i++) {
        end = uri.lastIndexOf('/', end - 1);
      }
      return Optional.of(uri.substring(0, end + 1));
    } catch (FileNotFoundException
        | NoSuchFileException
        | IllegalArgumentException
        | NullPointerException notThere) {
      // javac throws the last for a module that is being compiled, and so is not on the module
      // path.
      return Optional.empty();
    }
  }

  private static Optional<byte[]> read(String uri) throws IOException {
    URLConnection connection = URI.create(uri).toURL().openConnection();
    // A cached jar would outlive a rebuild in a build daemon.
    connection.setUseCaches(false);
    try (InputStream in = connection.getInputStream()) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }
}
