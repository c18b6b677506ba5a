package dev.rtpgen.processor;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostic;
import java.util.List;
import javax.lang.model.element.Element;

/**
 * One schema of this build: a file, or the text that a record or an enum was lowered to.
 *
 * @param origin the annotated package, record or enum
 * @param lines the element that each line came from; empty for a file
 * @param failed whether it only stands in for a type whose faults are already known
 */
record Input(
    SchemaSource source, String packageName, Element origin, List<Element> lines, boolean failed) {

  Element elementAt(int line) {
    return line >= 1 && line <= lines.size() ? lines.get(line - 1) : origin;
  }

  /** A file's diagnostic keeps its position. A record's shows the line that it was lowered to. */
  String describe(Diagnostic diagnostic) {
    String rendered = diagnostic.render();
    return lines.isEmpty()
        ? rendered
        : rendered.substring(rendered.indexOf(diagnostic.message(), source.name().length()));
  }
}
