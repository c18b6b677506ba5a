package dev.rtpgen.schema.figures;

import dev.rtpgen.schema.format.SchemaFormatter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Drafts a schema from an RFC or Internet-Draft: a struct for each bit diagram, and a payload for
 * each media type registration.
 */
public final class FigureImporter {
  private static final Pattern LITTLE_ENDIAN =
      Pattern.compile("(?i)little[ -]?endian|least[ -]significant (byte|octet) first|LSB[ -]first");
  private static final Pattern PAYLOAD_TITLE = Pattern.compile("RTP Payload");
  private static final int TITLE_PARAGRAPHS = 30;

  /** Figures of a payload often show these around it, but the session adds and removes them. */
  private static final Pattern NOT_PAYLOAD = Pattern.compile("(?i)RTP header|optional RTP padding");

  private static final int MOST_DESCRIPTION_LINES = 500;

  /** Something that a person must check or write. The draft has each as a TODO comment. */
  public record Warning(int line, String message) {}

  /**
   * The text of the schema file, its numbers of structs from figures and of payloads, and the
   * warnings by line.
   */
  public record Draft(String schema, int figures, int payloads, List<Warning> warnings) {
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
    Map<Integer, String> skipped = new TreeMap<>();
    List<Figure> figures = new FigureFinder(text, skipped::put).find();
    Prose whole = Prose.of(text, 0, text.size());
    boolean littleEndian = whole.find(LITTLE_ENDIAN).isPresent();
    boolean onlyExamples =
        figures.stream().allMatch(figure -> new FigureReview(text, figure).isTitledExample());
    DraftWriter writer = new DraftWriter(document);
    int allFields = 0;
    int drafted = 0;
    for (int i = 0; i < figures.size(); i++) {
      Figure figure = figures.get(i);
      FigureReview review = new FigureReview(text, figure);
      int next = i + 1 < figures.size() ? figures.get(i + 1).start() : text.size();
      // Descriptions stop at the next figure, or at the next chapter.
      int end =
          text.nextHeading(
              figure.end(),
              Math.min(next, figure.end() + MOST_DESCRIPTION_LINES),
              number -> !number.contains("."));
      Descriptions descriptions = new Descriptions(text, figure.end(), end);
      List<DraftField> fields = FieldJoiner.fields(figure, descriptions);
      String where = " in the figure at line " + figure.lineNumber();
      ImportLimits.require(fields.size(), ImportLimits.FIGURE_FIELDS, "fields" + where);
      allFields += fields.size();
      ImportLimits.require(allFields, ImportLimits.FIELDS, "fields in its figures");
      if (review.isTable()) {
        skipped.put(figure.lineNumber(), "this drawing is skipped: it looks like a table");
      } else if ((review.isTitledExample() && !onlyExamples) || isMostlyValues(fields)) {
        skipped.put(
            figure.lineNumber(),
            "this figure is skipped: it shows an example, or values without names");
      } else {
        if (fields.size() > 2) {
          fields.removeIf(field -> NOT_PAYLOAD.matcher(field.label).matches());
        }
        Repetitions.fold(fields);
        new CrossCheck(descriptions, review.mayBeExample()).apply(fields);
        Prose around = proseAround(text, figure, end);
        new FieldReview(figure, around, littleEndian).apply(fields);
        writer.append("\n// From the figure at line " + figure.lineNumber() + ".\n");
        review.doubts(around).forEach(doubt -> writer.todo(figure.lineNumber(), doubt));
        writer.spec(text.sectionNumber(figure.start()));
        drafted++;
        Optional<String> title = review.titles().filter(Names::isTelling).findFirst();
        writer.struct(writer.typeName(title.orElse(document + " figure " + drafted)), fields);
      }
    }
    boolean aboutRtp =
        whole.paragraphs().stream().limit(TITLE_PARAGRAPHS).anyMatch(p -> p.text().contains("RTP"));
    List<Registration> registrations =
        aboutRtp || text.documentName().isEmpty() ? Registration.allIn(text) : List.of();
    registrations.forEach(each -> new PayloadWriter(writer, each, whole).write());
    if (registrations.isEmpty()
        && whole.find(PAYLOAD_TITLE).filter(title -> title.line() < TITLE_PARAGRAPHS).isPresent()) {
      skipped.put(
          1, "no media type registration was found, so write the payload declaration by hand");
    }
    writer.append("\n");
    skipped.forEach((line, why) -> writer.todo(line, why + " (line " + line + ")"));
    String header = packageName.isEmpty() ? "" : "package " + packageName + ";\n";
    return new Draft(
        SchemaFormatter.format(header + writer.text()),
        drafted,
        registrations.size(),
        writer.warnings());
  }

  private static boolean isMostlyValues(List<DraftField> fields) {
    return 3 * fields.stream().filter(field -> field.label.matches("[ \\d]+|0x.*")).count()
        > 2L * fields.size();
  }

  /** The figure's section with those inside it, or as far as its descriptions go. */
  private static Prose proseAround(SpecText text, Figure figure, int descriptionsEnd) {
    String own = text.sectionNumber(figure.start()) + ".";
    int from = Math.max(text.sectionStart(figure.start()), figure.start() - MOST_DESCRIPTION_LINES);
    int limit = Math.min(text.size(), figure.end() + MOST_DESCRIPTION_LINES);
    int to = text.nextHeading(figure.end(), limit, number -> !number.startsWith(own));
    return Prose.of(text, from, Math.max(to, descriptionsEnd));
  }
}
