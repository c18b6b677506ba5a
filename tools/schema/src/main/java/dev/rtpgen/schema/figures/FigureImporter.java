package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.figures.SpecText.Section;
import dev.rtpgen.schema.format.SchemaFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Drafts a schema file with one struct for each bit diagram in an RFC or Internet-Draft. */
public final class FigureImporter {
  private static final Pattern CAPTION = Pattern.compile("\\s*Figure [\\w.]+?[:.]? +(?:- )?(.+)");
  private static final int CAPTION_LINES = 4;
  private static final int MOST_DESCRIPTION_LINES = 500;

  /** A figure that cannot be read, or a place where the specification disagrees with itself. */
  public record Warning(int line, String message) {}

  /** The text of the schema file, the number of figures in it, and the warnings by line. */
  public record Draft(String schema, int figures, List<Warning> warnings) {
    public Draft {
      warnings = List.copyOf(warnings);
    }
  }

  private FigureImporter() {}

  /**
   * Reads a specification's plain text.
   *
   * @param fallbackName what to call the document if its title page does not say
   * @param packageName the draft's package, or empty for none
   * @throws IllegalArgumentException if the text is beyond a limit, which the message names
   */
  public static Draft draft(String specification, String fallbackName, String packageName) {
    SpecText text = new SpecText(specification);
    String document = text.documentName().orElse(fallbackName).replaceAll("[\"\\\\\\p{Cntrl}]", "");
    List<Warning> warnings = new ArrayList<>();
    List<Figure> figures = new FigureFinder(text, warnings).find();
    DraftWriter writer = new DraftWriter();
    int allFields = 0;
    for (int i = 0; i < figures.size(); i++) {
      Figure figure = figures.get(i);
      int next = i + 1 < figures.size() ? figures.get(i + 1).start() : text.size();
      Descriptions descriptions =
          new Descriptions(text, figure.end(), descriptionsEnd(text, figure, next));
      List<DraftField> fields = FieldJoiner.fields(figure, descriptions);
      String where = " in the figure at line " + figure.lineNumber();
      ImportLimits.require(fields.size(), ImportLimits.FIGURE_FIELDS, "fields" + where);
      allFields += fields.size();
      ImportLimits.require(allFields, ImportLimits.FIELDS, "fields in its figures");
      Repetitions.fold(fields);
      new CrossCheck(descriptions, warnings).apply(fields);

      List<Section> sections = text.sectionsAround(figure.start());
      String section = sections.isEmpty() ? "" : ", \"" + sections.get(0).number() + "\"";
      String heading =
          "// From the figure at line %d.\n@spec(\"%s\"%s)\n"
              .formatted(figure.lineNumber(), document, section);
      String title =
          Stream.concat(caption(text, figure).stream(), sections.stream().map(Section::title))
              .filter(Names::isTelling)
              .findFirst()
              .orElse(document + " figure " + (i + 1));
      writer.struct(title, heading, fields);
    }
    warnings.sort(Comparator.comparingInt(Warning::line));
    String header = packageName.isEmpty() ? "" : "package " + packageName + ";\n";
    return new Draft(SchemaFormatter.format(header + writer.text()), figures.size(), warnings);
  }

  /** Descriptions stop at the next figure, or at the next chapter. */
  private static int descriptionsEnd(SpecText text, Figure figure, int nextFigure) {
    int end = figure.end();
    while (end < Math.min(nextFigure, figure.end() + MOST_DESCRIPTION_LINES)
        && text.heading(end).filter(section -> !section.number().contains(".")).isEmpty()) {
      end++;
    }
    return end;
  }

  private static Optional<String> caption(SpecText text, Figure figure) {
    for (int i = figure.end(); i < Math.min(text.size(), figure.end() + CAPTION_LINES); i++) {
      Matcher caption = CAPTION.matcher(text.line(i).text());
      if (caption.matches()) {
        return Optional.of(caption.group(1));
      }
    }
    return Optional.empty();
  }
}
