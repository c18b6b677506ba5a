package dev.rtpgen.dsl;

import static com.google.common.truth.Truth.assertThat;

import dev.rtpgen.testing.Repository;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the README and the manual leads to a file, and to its heading. */
class ManualLinksTest {
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern CODE = Pattern.compile("`[^`\n]*`");
  private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  @Test
  void noLinkIsBroken() throws IOException {
    List<String> broken = new ArrayList<>();
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of(".", "docs", "generated-examples/quickstart")) {
      int depth = folder.equals("docs") ? 2 : 1;
      try (Stream<Path> files = Files.walk(Repository.root().resolve(folder), depth)) {
        files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
      }
    }
    for (Path page : pages) {
      brokenLinks(page).forEach(link -> broken.add(page.getFileName() + ": " + link));
    }
    assertThat(pages).contains(Repository.root().resolve("docs/reference/language.md"));
    assertThat(broken).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.md"), "# Why `a=b`, then\n```\n# Code\n```\n");
    String links = "[1](b.md#why-ab-then) [2](b.md#code) [3](c.md) [4](#top) [5](#end) `[6](d)`";
    Path page = Files.writeString(folder.resolve("a.md"), "# Top\n" + links);

    assertThat(brokenLinks(page)).containsExactly("b.md#code", "c.md", "#end");
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : found(LINK, CODE.matcher(prose(page)).replaceAll(""))) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
        broken.add(link);
      }
    }
    return broken;
  }

  /** The anchors that GitHub gives a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found(HEADING, prose(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }
}
