package dev.rtpgen.generator.agreement;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.View;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.generator.GeneratedSource;
import dev.rtpgen.generator.JavaGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Generates and compiles schemas in one run of javac, which must have nothing to say. */
final class CompiledSchemas {
  private CompiledSchemas() {}

  static URLClassLoader load(List<Schema> schemas, Path folder)
      throws IOException, URISyntaxException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    Path core = Path.of(View.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> arguments = new ArrayList<>(List.of("-Xlint:all", "-Werror", "-proc:none"));
    arguments.addAll(List.of("-cp", core.toString(), "-d", classes.toString()));
    for (Schema schema : schemas) {
      for (GeneratedSource source : JavaGenerator.generate(schema, false).sources()) {
        Path file = folder.resolve(source.path());
        Files.createDirectories(file.getParent());
        arguments.add(Files.writeString(file, source.text()).toString());
      }
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertWithMessage(messages.toString(StandardCharsets.UTF_8)).that(status).isEqualTo(0);
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, View.class.getClassLoader());
  }
}
