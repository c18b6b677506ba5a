package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.BitDiagram;
import java.util.List;
import java.util.Locale;

/** A part of a page. */
sealed interface Block {
  /** A heading, of level 2 or more. */
  record Heading(int level, String title) implements Block {
    /** The anchor that Markdown viewers give it. */
    static String anchor(String title) {
      return title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }
  }

  /** Running text. */
  record Paragraph(Text text) implements Block {}

  /** Lines that keep their spacing. */
  record Listing(String language, List<String> lines) implements Block {}

  /** Rows under column names. */
  record Table(List<String> columns, List<List<Text>> rows) implements Block {}

  /** A struct's figure. */
  record Diagram(String title, BitDiagram diagram) implements Block {}
}
