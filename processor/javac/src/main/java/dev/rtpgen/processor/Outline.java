package dev.rtpgen.processor;

import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Diagnostics;
import dev.rtpgen.dsl.diagnostic.SourceText;
import dev.rtpgen.dsl.syntax.FileSyntax;
import dev.rtpgen.dsl.syntax.SchemaParser;
import java.util.List;

/**
 * What a schema file declares, known before it is checked.
 *
 * @param damaged whether a syntax error may hide its package or a name
 */
record Outline(String packageName, List<String> names, boolean damaged) {
  static Outline of(SchemaSource source) {
    FileSyntax file =
        SchemaParser.parse(new SourceText(source.name(), source.text()), new Diagnostics());
    List<String> names =
        file.declarations().stream().map(declaration -> declaration.name().text()).toList();
    return new Outline(file.packageName(), names, file.damaged());
  }
}
