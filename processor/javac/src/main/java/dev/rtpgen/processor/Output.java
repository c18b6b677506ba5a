package dev.rtpgen.processor;

import dev.rtpgen.generator.GeneratedSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic.Kind;
import javax.tools.StandardLocation;

/** Writes generated files, and turns a failure to into a compiler error. */
final class Output {
  private final ProcessingEnvironment environment;

  Output(ProcessingEnvironment environment) {
    this.environment = environment;
  }

  void source(GeneratedSource source, Element... origins) {
    try (java.io.Writer out =
        environment.getFiler().createSourceFile(source.className(), origins).openWriter()) {
      out.write(source.text());
    } catch (IOException e) {
      fail(source.className(), e);
    }
  }

  void resource(String path, String text) {
    try (OutputStream out =
        environment
            .getFiler()
            .createResource(StandardLocation.CLASS_OUTPUT, "", path)
            .openOutputStream()) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      fail(path, e);
    }
  }

  private void fail(String name, IOException cause) {
    environment
        .getMessager()
        .printMessage(Kind.ERROR, "cannot generate " + name + ": " + cause.getMessage());
  }
}
