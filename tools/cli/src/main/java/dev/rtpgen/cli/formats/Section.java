package dev.rtpgen.cli.formats;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The formats of one kind.
 *
 * @param key its name in JSON
 */
record Section(String key, String title, List<String> headings, List<Row> rows) {
  /**
   * One format.
   *
   * @param cells for people, one for each heading
   * @param facts for JSON, in order: strings, numbers and lists of them
   */
  record Row(List<String> cells, Map<String, Object> facts) {}

  /** With only the rows that have the word in a cell, in any letter case. */
  Section matching(String word) {
    String wanted = word.toLowerCase(Locale.ROOT);
    List<Row> kept =
        rows.stream()
            .filter(row -> String.join("\n", row.cells()).toLowerCase(Locale.ROOT).contains(wanted))
            .toList();
    return new Section(key, title, headings, kept);
  }
}
