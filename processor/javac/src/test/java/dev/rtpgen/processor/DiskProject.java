package dev.rtpgen.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.core.Bytes;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** A project on disk, compiled as Maven would: its output folder is first on its own class path. */
final class DiskProject {
  private static final String IMPORTS =
      "import dev.rtpgen.core.*; import dev.rtpgen.core.annotation.*; import dev.rtpgen.core.sdp.*;"
          + " import java.math.*; import java.util.*; ";

  final Path root;
  final Path classes;
  private final List<Path> dependencies = new ArrayList<>();
  private final List<String> options = new ArrayList<>();
  private final List<Processor> processors = new ArrayList<>();

  DiskProject(Path root) throws IOException {
    this.root = root;
    this.classes = Files.createDirectories(root.resolve("target/classes"));
  }

  /** Writes a class, with its package line and the usual imports on its first line. */
  DiskProject java(String className, String text) throws IOException {
    String packageName = className.substring(0, className.lastIndexOf('.'));
    return file(
        "src/main/java/" + className.replace('.', '/') + ".java",
        "package " + packageName + "; " + IMPORTS + text);
  }

  /** Gives a package one schema file. */
  DiskProject schema(String packageName, String declarations) throws IOException {
    String folder = packageName.replace('.', '/');
    file(
        "src/main/resources/" + folder + "/main.rtpdl",
        "package " + packageName + ";\n" + declarations);
    return file(
        "src/main/java/" + folder + "/package-info.java",
        "@dev.rtpgen.core.Schemas(\"main.rtpdl\") package " + packageName + ";");
  }

  DiskProject file(String path, String text) throws IOException {
    Files.createDirectories(root.resolve(path).getParent());
    Files.writeString(root.resolve(path), text);
    return this;
  }

  DiskProject dependsOn(Path... paths) {
    dependencies.addAll(List.of(paths));
    return this;
  }

  DiskProject options(String... more) {
    options.addAll(List.of(more));
    return this;
  }

  /** Runs another processor before rtpgen's. */
  DiskProject processor(Processor other) {
    processors.add(other);
    return this;
  }

  /** Compiles, and returns each error and warning as {@code File.java:line: message}. */
  List<String> diagnostics(String... compiledClassesToProcess) throws Exception {
    List<Path> path = new ArrayList<>(dependencies);
    path.addAll(List.of(locationOf(Bytes.class), locationOf(Nullable.class)));
    Path generated = Files.createDirectories(root.resolve("target/generated"));
    List<String> all = new ArrayList<>(options);
    all.addAll(
        List.of(
            "-Xlint:all,-processing,-auxiliaryclass",
            "-Xdoclint:all,-missing",
            "-d",
            classes.toString(),
            "-s",
            generated.toString()));
    if (Files.exists(root.resolve("src/main/java/module-info.java"))) {
      all.addAll(List.of("--module-path", join(path)));
      path.clear();
    }
    path.add(0, classes);
    all.addAll(List.of("-cp", join(path)));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(found, Locale.ROOT, StandardCharsets.UTF_8)) {
      Iterable<? extends JavaFileObject> sources =
          files.getJavaFileObjectsFromPaths(filesIn(root.resolve("src/main/java")));
      JavaCompiler.CompilationTask task =
          javac.getTask(null, files, found, all, List.of(compiledClassesToProcess), sources);
      task.setProcessors(
          Stream.concat(processors.stream(), Stream.of(new SchemaProcessor())).toList());
      task.call();
      return found.getDiagnostics().stream().map(DiskProject::describe).toList();
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> found) {
    String place =
        found.getSource() == null
            ? ""
            : Path.of(found.getSource().getName()).getFileName()
                + ":"
                + found.getLineNumber()
                + ": ";
    return place + found.getMessage(Locale.ROOT);
  }

  DiskProject compile() throws Exception {
    assertThat(diagnostics()).isEmpty();
    return this;
  }

  /** Compiles, with statements in a package that are then run with assertions on. */
  void check(String packageName, String statements) throws Exception {
    java(
        packageName + ".Check",
        """
        public class Check {
          private Check() {}
          static byte[] hex(String digits) { return Bytes.fromHex(digits).toByteArray(); }
          static String thrown(Runnable action) {
            try { action.run(); } catch (RuntimeException e) { return e.getClass().getSimpleName() + ": " + e.getMessage(); }
            return "nothing";
          }
          static void same(Object actual, Object expected) {
            assert Objects.deepEquals(actual, expected) : Arrays.deepToString(new Object[] {actual, expected});
          }
          public static void run() { %s }
        }
        """
            .formatted(statements));
    compile().call(packageName + ".Check", "run");
  }

  /** Calls a static method, with this project's providers visible to {@code ServiceLoader}. */
  Object call(String className, String method) throws Exception {
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (Path dependency : dependencies) {
      urls.add(dependency.toUri().toURL());
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), before)) {
      loader.setDefaultAssertionStatus(true);
      Thread.currentThread().setContextClassLoader(loader);
      return loader.loadClass(className).getMethod(method).invoke(null);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  /** Packs the output as it is into a jar named after the project. */
  Path jar() throws IOException {
    Path jar = root.resolve(root.getFileName() + ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path file : filesIn(classes)) {
        out.putNextEntry(new ZipEntry(classes.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  String output(String path) throws IOException {
    return Files.readString(classes.resolve(path));
  }

  List<String> generated() throws IOException {
    return filesIn(root.resolve("target/generated")).stream()
        .map(file -> file.getFileName().toString().replace(".java", ""))
        .toList();
  }

  void delete(String path) throws IOException {
    for (Path file : filesIn(root.resolve(path))) {
      Files.delete(file);
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      return tree.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static Path locationOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private static String join(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
