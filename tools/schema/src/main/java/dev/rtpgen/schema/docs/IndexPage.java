package dev.rtpgen.schema.docs;

import dev.rtpgen.dsl.model.Doc;
import dev.rtpgen.dsl.model.TypeRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The list of pages, by package. */
final class IndexPage {
  private final Links links;
  private final Map<String, List<List<Text>>> packages = new TreeMap<>();

  IndexPage(Links links) {
    this.links = links;
  }

  /** The first sentence of a doc comment. */
  static Text summary(Doc doc) {
    return Text.flat(doc.text().split("(?<=[\\w-][\\w)`]\\.)\\s+(?=[A-Z`])|\n\\s*\n", 2)[0]);
  }

  void add(TypeRef name, Text kind, Doc doc) {
    packages
        .computeIfAbsent(name.packageName(), key -> new ArrayList<>())
        .add(List.of(links.to(name), kind, summary(doc), Links.toSpec(doc.spec())));
  }

  Page page() {
    Page page = new Page("Format reference");
    packages.forEach(
        (name, rows) ->
            page.section(
                name.isEmpty() ? "No package" : name, rows, "Format", "Kind", "Summary", "Source"));
    return page;
  }
}
