package dev.rtpgen.schema.docs;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a page as CommonMark with tables. */
final class Markdown {
  static final String INDEX = "README";

  /** An underscore between two letters or digits is no emphasis, so field names stay readable. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\`*\\[\\]|#~$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|!$");

  private static final Pattern BACKTICKS = Pattern.compile("`+");

  private Markdown() {}

  static String of(Page page, boolean isIndex) {
    StringBuilder out = new StringBuilder("<!-- " + Page.MARK + " -->\n\n");
    out.append("# ").append(escape(page.title)).append('\n');
    page.blocks.forEach(block -> out.append('\n').append(block(block)).append('\n'));
    return out.append(isIndex ? "" : "\n[All formats](" + INDEX + ".md)\n").toString();
  }

  private static String block(Block block) {
    if (block instanceof Block.Heading heading) {
      return "#".repeat(heading.level()) + " " + escape(heading.title());
    } else if (block instanceof Block.Paragraph paragraph) {
      return text(paragraph.text(), false)
          .replaceFirst("^[-+=]", "\\\\$0")
          .replaceFirst("^(\\d+)([.)])", "$1\\\\$2");
    } else if (block instanceof Block.Listing listing) {
      return fenced(listing.language(), listing.lines());
    } else if (block instanceof Block.Diagram diagram) {
      return fenced("text", diagram.diagram().ascii());
    }
    Block.Table table = (Block.Table) block;
    StringBuilder out = new StringBuilder(row(table.columns().stream()));
    out.append('\n').append(row(table.columns().stream().map(column -> "---")));
    table.rows().forEach(r -> out.append('\n').append(row(r.stream().map(c -> text(c, true)))));
    return out.toString();
  }

  private static String row(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String fenced(String language, List<String> lines) {
    String body = String.join("\n", lines);
    String fence = fence(body, 3);
    return fence + language + "\n" + body + "\n" + fence;
  }

  private static String fence(String body, int least) {
    int longest =
        BACKTICKS.matcher(body).results().mapToInt(m -> m.group().length()).max().orElse(0);
    return "`".repeat(Math.max(least, longest + 1));
  }

  private static String text(Text text, boolean inTable) {
    StringBuilder out = new StringBuilder();
    boolean afterCode = false;
    for (Text.Span span : text.spans()) {
      // Backticks cannot hold these: two spans would merge, and a table reads "\|" first.
      boolean code =
          span.isCode() && !afterCode && !span.words().contains("\\|") && !span.words().isBlank();
      String words = code ? code(span.words(), inTable) : escape(span.words());
      out.append(span.target() == null ? words : "[" + words + "](" + address(span.target()) + ")");
      afterCode = code;
    }
    return out.toString();
  }

  private static String address(Text.Target target) {
    if (target instanceof Text.Local local) {
      return local.page().isEmpty() ? "#" + local.anchor() : local.page() + ".md";
    }
    return ((Text.Web) target).url();
  }

  private static String code(String words, boolean inTable) {
    String body = oneLine(words);
    String fence = fence(body, 1);
    String pad = fence.length() > 1 ? " " : "";
    return fence + pad + (inTable ? body.replace("|", "\\|") : body) + pad + fence;
  }

  private static String escape(String words) {
    String escaped = SPECIAL.matcher(oneLine(words)).replaceAll("\\\\$0");
    return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String oneLine(String words) {
    return words.replaceAll("\\p{Cntrl}", " ");
  }
}
