package dev.rtpgen.schema.docs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes a page as HTML that needs no script and nothing from the network. */
final class Html {
  static final String INDEX = "index";
  static final String STYLE_SHEET = "rtpgen.css";

  private static final String LEGEND =
      "<p class=\"legend\"><span class=\"stored\">value</span>"
          + " <span class=\"derived\">constant or derived</span>"
          + " <span class=\"reserved\">reserved</span>"
          + " <span class=\"open\">not to scale</span></p>\n";

  private final StringBuilder out = new StringBuilder();
  private final Set<String> anchors = new HashSet<>();

  private Html() {}

  static String of(Page page, boolean isIndex) {
    Html html = new Html();
    page.blocks.forEach(html::block);
    String home = "<nav><a href=\"" + INDEX + ".html\">All formats</a></nav>\n";
    return """
        <!DOCTYPE html>
        <!-- %1$s -->
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%2$s</title>
        <link rel="stylesheet" href="%3$s">
        </head>
        <body>
        %4$s<main%6$s>
        <h1>%2$s</h1>
        %5$s</main>
        </body>
        </html>
        """
        .formatted(
            Page.MARK,
            escape(page.title),
            STYLE_SHEET,
            isIndex ? "" : home,
            html.out,
            isIndex ? " class=\"index\"" : "");
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private void block(Block block) {
    if (block instanceof Block.Heading heading) {
      String anchor = Block.Heading.anchor(heading.title());
      String id = anchors.add(anchor) ? " id=\"" + anchor + "\"" : "";
      out.append(
          "<h%1$s%2$s>%3$s</h%1$s>\n".formatted(heading.level(), id, escape(heading.title())));
    } else if (block instanceof Block.Paragraph paragraph) {
      out.append("<p>").append(text(paragraph.text())).append("</p>\n");
    } else if (block instanceof Block.Listing listing) {
      out.append("<pre>").append(escape(String.join("\n", listing.lines()))).append("</pre>\n");
    } else if (block instanceof Block.Diagram diagram) {
      out.append("<figure>\n").append(Svg.of(diagram)).append("</figure>\n").append(LEGEND);
    } else {
      table((Block.Table) block);
    }
  }

  /** Each cell names its column, since a narrow screen shows a row as a card. */
  private void table(Block.Table table) {
    out.append("<table>\n<thead><tr>");
    table.columns().forEach(column -> out.append("<th>").append(escape(column)).append("</th>"));
    out.append("</tr></thead>\n<tbody>\n");
    for (List<Text> row : table.rows()) {
      out.append("<tr>");
      for (int i = 0; i < row.size(); i++) {
        out.append("<td data-column=\"").append(escape(table.columns().get(i))).append("\">");
        out.append(text(row.get(i))).append("</td>");
      }
      out.append("</tr>\n");
    }
    out.append("</tbody>\n</table>\n");
  }

  private static String text(Text text) {
    StringBuilder html = new StringBuilder();
    for (Text.Span span : text.spans()) {
      String words =
          span.isCode() ? "<code>" + escape(span.words()) + "</code>" : escape(span.words());
      Text.Target target = span.target();
      html.append(
          target == null ? words : "<a href=\"" + escape(address(target)) + "\">" + words + "</a>");
    }
    return html.toString();
  }

  private static String address(Text.Target target) {
    if (target instanceof Text.Local local) {
      return local.page().isEmpty() ? "#" + local.anchor() : local.page() + ".html";
    }
    return ((Text.Web) target).url();
  }
}
