package dev.rtpgen.processor;

import dev.rtpgen.core.annotation.Require;
import dev.rtpgen.core.annotation.Spec;
import java.lang.annotation.AnnotationTypeMismatchException;
import java.lang.annotation.IncompleteAnnotationException;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The schema that one record or enum is lowered to, with the element behind each line. */
final class SchemaText {
  private final List<String> lines = new ArrayList<>();
  private final List<Element> origins = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private boolean waiting;
  private String indent = "";

  /** A piece of lowering. */
  interface Step {
    void run() throws Fault;
  }

  /** Runs a step, and shows its fault at an element, so that the next step can find its own. */
  void attempt(Element element, Step step) {
    try {
      step.run();
    } catch (Fault fault) {
      waiting |= fault.mayPass;
      problems.add(Problem.error(element, String.valueOf(fault.getMessage())));
    } catch (AnnotationTypeMismatchException | IncompleteAnnotationException unresolved) {
      // The value may be a constant of a class that is still to be generated.
      waiting = true;
      problems.add(
          Problem.error(element, "an annotation here has a value that cannot be resolved"));
    }
  }

  void line(Element origin, String text) {
    lines.add(text.isEmpty() ? "" : indent + text.replaceAll("\\s*\\R\\s*", " "));
    origins.add(origin);
  }

  void open(Element origin, String head) {
    line(origin, head + " {");
    indent += "  ";
  }

  void close(Element origin) {
    indent = indent.substring(2);
    line(origin, "}");
  }

  void doc(Element origin, String doc) {
    doc.lines().forEach(text -> line(origin, ("/// " + text).strip()));
  }

  void spec(Element origin, @Nullable Spec spec) {
    if (spec != null) {
      String section = spec.section().isEmpty() ? "" : ", " + quote(spec.section());
      line(origin, "@spec(" + quote(spec.value()) + section + ")");
    }
  }

  /** Writes {@code @java}, whose first argument is the class. */
  void binding(TypeElement type, List<String> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      line(
          type,
          (i == 0 ? "@java(" : "  ")
              + quote(arguments.get(i))
              + (i == arguments.size() - 1 ? ")" : ","));
    }
  }

  void rules(TypeElement record, JavaNames names) {
    for (Require rule : record.getAnnotationsByType(Require.class)) {
      for (Spec spec : rule.spec()) {
        spec(record, spec);
      }
      String loop = rule.forEach().isEmpty() ? "" : "for " + names.expression(rule.forEach()) + " ";
      String otherwise = rule.warning() ? " else warning " : " else ";
      line(
          record,
          loop
              + "require "
              + names.expression(rule.value())
              + otherwise
              + quote(names.message(rule.message()))
              + ";");
    }
  }

  static String quote(String text) {
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + escaped
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t")
            .replace("\0", "\\0")
        + '"';
  }

  String text() {
    return String.join("\n", lines) + "\n";
  }

  List<Element> origins() {
    return List.copyOf(origins);
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }

  boolean isWaiting() {
    return waiting;
  }
}
