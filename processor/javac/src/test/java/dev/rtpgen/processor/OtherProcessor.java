package dev.rtpgen.processor;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** Somebody else's processor, which writes given files in given rounds. */
final class OtherProcessor extends AbstractProcessor {
  private final Map<Integer, String[]> files = new HashMap<>();
  private int round;

  /** A name with a slash is a resource, and any other a class. */
  OtherProcessor inRound(int number, String name, String text) {
    files.put(number, new String[] {name, text});
    return this;
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment environment) {
    String[] file = files.get(++round);
    if (file != null) {
      try {
        write(file[0], file[1]);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }

  private void write(String name, String text) throws IOException {
    Filer filer = processingEnv.getFiler();
    boolean resource = name.contains("/");
    FileObject file =
        resource
            ? filer.createResource(StandardLocation.CLASS_OUTPUT, "", name)
            : filer.createSourceFile(name);
    try (Writer out = file.openWriter()) {
      out.write(
          resource ? text : "package " + name.substring(0, name.lastIndexOf('.')) + "; " + text);
    }
  }
}
