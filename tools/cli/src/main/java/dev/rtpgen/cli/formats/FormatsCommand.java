package dev.rtpgen.cli.formats;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.cli.BaseCommand;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.JsonOption;
import dev.rtpgen.cli.SchemaOption;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.dsl.model.Schema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rtpgen formats}. */
@AutoService(Subcommand.class)
@Command(name = "formats", description = "List the payload formats, RTCP packets and XR blocks.")
public final class FormatsCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "WORD",
      description = "Only those with this in a name, token or specification.")
  private String word = "";

  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  /** For the service loader. */
  public FormatsCommand() {}

  @Override
  public Integer call() throws IOException {
    Schema schema = schemas.catalogue().schema();
    List<Section> sections = Listing.of(schema).stream().map(all -> all.matching(word)).toList();
    if (json.enabled()) {
      JsonOption.print(out(), document -> write(document, sections));
      return ExitStatus.OK;
    }
    List<Section> shown = sections.stream().filter(section -> !section.rows().isEmpty()).toList();
    if (shown.isEmpty()) {
      throw CommandFailure.invalidInput("no format matches " + word);
    }
    for (int i = 0; i < shown.size(); i++) {
      if (i > 0) {
        out().println();
      }
      print(shown.get(i));
    }
    return ExitStatus.OK;
  }

  private void print(Section section) {
    List<List<String>> lines = new ArrayList<>(List.of(section.headings()));
    for (Section.Row row : section.rows()) {
      lines.add(row.cells().stream().map(TerminalText::safe).toList());
    }
    int[] widths = new int[section.headings().size()];
    for (List<String> cells : lines) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], cells.get(i).length());
      }
    }
    out().println(section.title());
    for (List<String> cells : lines) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append("  ")
            .append(cells.get(i))
            .append(" ".repeat(widths[i] - cells.get(i).length()));
      }
      out().println(line.toString().stripTrailing());
    }
  }

  private static void write(JsonGenerator document, List<Section> sections) throws IOException {
    document.writeStartObject();
    for (Section section : sections) {
      document.writeArrayFieldStart(section.key());
      for (Section.Row row : section.rows()) {
        // Without a codec, the generator writes only scalars by itself.
        document.writeStartObject();
        for (var fact : row.facts().entrySet()) {
          document.writeFieldName(fact.getKey());
          writeFact(document, fact.getValue());
        }
        document.writeEndObject();
      }
      document.writeEndArray();
    }
    document.writeEndObject();
  }

  private static void writeFact(JsonGenerator document, Object fact) throws IOException {
    if (fact instanceof List<?> items) {
      document.writeStartArray();
      for (Object item : items) {
        document.writeObject(item);
      }
      document.writeEndArray();
    } else {
      document.writeObject(fact);
    }
  }
}
