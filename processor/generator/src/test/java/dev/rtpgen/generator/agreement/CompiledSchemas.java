package dev.rtpgen.generator.agreement;

import dev.rtpgen.core.View;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import dev.rtpgen.testing.Javac;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Generates and compiles schemas in one run of javac, which must have nothing to say. */
final class CompiledSchemas {
  private CompiledSchemas() {}

  static URLClassLoader load(List<Schema> schemas, Path folder) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    List<String> arguments = new ArrayList<>(List.of("-Xlint:all", "-Werror"));
    arguments.addAll(List.of("-cp", Javac.classPathOf(View.class), "-d", classes.toString()));
    for (Schema schema : schemas) {
      for (GeneratedSource source : JavaGenerator.generate(schema, false).sources()) {
        Path file = folder.resolve(source.path());
        Files.createDirectories(file.getParent());
        arguments.add(Files.writeString(file, source.text()).toString());
      }
    }
    Javac.compile(arguments);
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, View.class.getClassLoader());
  }
}
