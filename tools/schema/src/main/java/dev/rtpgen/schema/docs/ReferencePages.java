package dev.rtpgen.schema.docs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.dsl.model.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The reference pages of some packages: one for each format, and an index. */
public final class ReferencePages {
  /** What the pages are written in. */
  public enum Format {
    /** {@code README.md} and the pages that it lists. */
    MARKDOWN,
    /** {@code index.html}, the pages that it lists, and a style sheet. */
    HTML
  }

  /** How many of a folder's earlier pages {@link #write} replaced, and how many it removed. */
  public record Written(int replaced, int removed) {
    /** Such as {@code replaced 3 existing pages}; empty if no earlier page was touched. */
    public Optional<String> losses() {
      List<String> parts = new ArrayList<>();
      if (replaced > 0) {
        parts.add("replaced " + Words.count(replaced, "existing page"));
      }
      if (removed > 0) {
        parts.add("removed " + Words.count(removed, "outdated page"));
      }
      return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", parts));
    }
  }

  private final Site site;

  private ReferencePages(Site site) {
    this.site = site;
  }

  /** The pages for the declarations of the given packages. */
  public static ReferencePages of(Schema schema, Set<String> packages) {
    return new ReferencePages(new Site(schema, packages));
  }

  /** The formats that a folder already has pages in; both if it has none. */
  public static Set<Format> formatsIn(Path folder) throws IOException {
    Set<Format> found = EnumSet.noneOf(Format.class);
    if (new PageFolder(folder).hasGenerated(Markdown.INDEX + ".md")) {
      found.add(Format.MARKDOWN);
    }
    if (new PageFolder(folder).hasGenerated(Html.INDEX + ".html")) {
      found.add(Format.HTML);
    }
    return found.isEmpty() ? EnumSet.allOf(Format.class) : found;
  }

  /** The number of pages in each format, not counting the index. */
  public int size() {
    return site.pages().size();
  }

  /** The text of each file, by name. */
  public SortedMap<String, String> files(Set<Format> formats) {
    SortedMap<String, String> files = new TreeMap<>();
    texts(formats).forEach((name, text) -> files.put(name, text.get()));
    return files;
  }

  private Map<String, Supplier<String>> texts(Set<Format> formats) {
    Map<String, Supplier<String>> files = new TreeMap<>();
    if (formats.contains(Format.MARKDOWN)) {
      files.put(Markdown.INDEX + ".md", () -> Markdown.of(site.index(), true));
      site.pages()
          .forEach((name, page) -> files.put(name + ".md", () -> Markdown.of(page.get(), false)));
    }
    if (formats.contains(Format.HTML)) {
      files.put(Html.INDEX + ".html", () -> Html.of(site.index(), true));
      site.pages()
          .forEach((name, page) -> files.put(name + ".html", () -> Html.of(page.get(), false)));
      files.put(Html.STYLE_SHEET, () -> "/* " + Page.MARK + " */\n" + styleSheet());
    }
    return files;
  }

  /** The names of the files that {@link #write} would add, change or remove. */
  public SortedSet<String> staleIn(Path folder, Set<Format> formats) throws IOException {
    return new PageFolder(folder).stale(texts(formats), extensions(formats));
  }

  /**
   * Brings a folder up to date. It changes and removes only files that were generated.
   *
   * @throws java.nio.file.FileAlreadyExistsException if another file has a page's name
   */
  public Written write(Path folder, Set<Format> formats) throws IOException {
    Map<String, Supplier<String>> files = texts(formats);
    PageFolder pages = new PageFolder(folder);
    return pages.update(files, pages.stale(files, extensions(formats)));
  }

  private static List<String> extensions(Set<Format> formats) {
    return formats.stream().map(format -> format == Format.HTML ? ".html" : ".md").toList();
  }

  private static String styleSheet() {
    try (InputStream in = ReferencePages.class.getResourceAsStream(Html.STYLE_SHEET)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
