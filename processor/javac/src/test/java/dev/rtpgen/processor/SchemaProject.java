package dev.rtpgen.processor;

import static com.google.testing.compile.Compiler.javac;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;

/** A user's package of schema files and Java sources, compiled with the processor. */
final class SchemaProject {
  private final Path root;
  private final String packageName;
  private final List<String> schemas = new ArrayList<>();
  private final List<JavaFileObject> sources = new ArrayList<>();

  SchemaProject(Path root, String packageName) {
    this.root = root;
    this.packageName = packageName;
  }

  SchemaProject schema(String name, String text) throws IOException {
    write("src/main/resources/" + packageName.replace('.', '/') + "/" + name, text);
    return naming(name);
  }

  /** Lists a schema in the annotation, whether or not it exists. */
  SchemaProject naming(String name) {
    schemas.add('"' + name + '"');
    return this;
  }

  SchemaProject java(String className, String text) {
    sources.add(JavaFileObjects.forSourceString(packageName + "." + className, text));
    return this;
  }

  Compilation compile() throws IOException {
    Path info =
        write(
            "src/main/java/" + packageName.replace('.', '/') + "/package-info.java",
            "@dev.rtpgen.core.Schemas({%s})\npackage %s;"
                .formatted(String.join(", ", schemas), packageName));
    List<JavaFileObject> all = new ArrayList<>(sources);
    all.add(JavaFileObjects.forResource(info.toUri().toURL()));
    return javac()
        .withProcessors(new SchemaProcessor())
        .withOptions("-Xlint:all,-processing", "-Xdoclint:all,-missing")
        .compile(all);
  }

  /** Runs a class's static {@code run}, with assertions on. */
  void run(Compilation compilation, String className) throws Exception {
    Path classes = root.resolve("classes");
    for (JavaFileObject file : compilation.generatedFiles()) {
      if (file.getLastModified() == 0) {
        continue; // Only asked for, and never written.
      }
      Path target = classes.resolve(file.getName().replaceFirst("^/[A-Z_]+/", ""));
      Files.createDirectories(target.getParent());
      try (InputStream in = file.openInputStream()) {
        Files.copy(in, target);
      }
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
      loader.setDefaultAssertionStatus(true);
      Thread.currentThread().setContextClassLoader(loader);
      loader.loadClass(packageName + "." + className).getMethod("run").invoke(null);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private Path write(String path, String text) throws IOException {
    Path file = root.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }
}
