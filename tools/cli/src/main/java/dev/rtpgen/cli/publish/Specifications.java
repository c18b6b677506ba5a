package dev.rtpgen.cli.publish;

import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.schema.figures.FigureImporter;
import dev.rtpgen.schema.init.NewProject;
import java.io.PrintWriter;
import java.nio.file.Path;

/** What {@code import} and {@code init --from} share. */
final class Specifications {
  private Specifications() {}

  /** The file's name without its extension. */
  static String name(Path specification) {
    return String.valueOf(specification.getFileName())
        .replaceFirst("\\.[^.]*$", "")
        .replaceFirst("^-?$", "spec");
  }

  static void checkPackage(String name) {
    if (!NewProject.isPackage(name)) {
      throw CommandFailure.usage("--package takes a Java package name, not " + name);
    }
  }

  /** Drafts a schema and prints the warnings, or ends the command if there is nothing to draft. */
  static FigureImporter.Draft draft(
      Path specification, byte[] content, String packageName, PrintWriter err) {
    FigureImporter.Draft draft;
    try {
      draft =
          FigureImporter.draft(
              SchemaSource.of("", content).text(), name(specification), packageName);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.invalidInput("cannot import " + specification + ": " + e.getMessage());
    }
    for (FigureImporter.Warning warning : draft.warnings()) {
      String text = TerminalText.safe(warning.message());
      err.println(specification + ":" + warning.line() + ": warning: " + text);
    }
    if (draft.figures() + draft.payloads() == 0) {
      throw CommandFailure.invalidInput(
          specification
              + " has no bit diagram or media type registration that can be read; give the document's plain text");
    }
    return draft;
  }

  static String summary(FigureImporter.Draft draft) {
    return "drafted from %s and %s, with %s"
        .formatted(
            Words.count(draft.figures(), "figure"),
            Words.count(draft.payloads(), "media type"),
            Words.count(draft.warnings().size(), "TODO comment"));
  }
}
