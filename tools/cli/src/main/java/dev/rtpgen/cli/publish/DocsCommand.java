package dev.rtpgen.cli.publish;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.SchemaCommand;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.dsl.diagnostic.Words;
import dev.rtpgen.schema.docs.ReferencePages;
import dev.rtpgen.schema.docs.ReferencePages.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen docs}. */
@AutoService(Subcommand.class)
@Command(
    name = "docs",
    description = "Write a reference page for each format, as Markdown and as an HTML site.")
public final class DocsCommand extends SchemaCommand {
  @Parameters(
      paramLabel = "SCHEMA",
      description = "A schema file, a folder or a jar. By default, the built-in formats.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write the pages in.")
  private Path folder = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "markdown|html",
      description = "Write only this kind of page. By default, the kinds already in DIR, or both.")
  private @Nullable String format;

  @Option(
      names = "--check",
      description = "Write nothing, and fail if the pages in DIR are out of date.")
  private boolean check;

  @Override
  public Integer call() throws IOException {
    return withinHeap("making the pages for " + folder, this::publish);
  }

  private int publish() throws IOException {
    Set<Format> formats = format == null ? ReferencePages.formatsIn(folder) : Set.of(named(format));
    Published published = Published.load(paths, schemas.files(), err());
    ReferencePages pages = ReferencePages.of(published.schema(), published.packages());
    if (!check && pages.size() == 0) {
      throw CommandFailure.invalidInput(
          "the schemas declare no format, so " + folder + " is left as it is");
    } else if (!check) {
      pages
          .write(folder, formats)
          .losses()
          .ifPresent(losses -> err().println("rtpgen: " + losses + " in " + folder));
    }
    List<Path> stale =
        check ? pages.staleIn(folder, formats).stream().map(folder::resolve).toList() : List.of();
    if (json.enabled()) {
      printJson("formats", pages.size(), "stale", stale);
    } else {
      print(Words.count(pages.size(), "format"), stale);
    }
    return stale.isEmpty() ? ExitStatus.OK : ExitStatus.INVALID_INPUT;
  }

  private void print(String count, List<Path> stale) {
    if (!check) {
      out().println(folder + ": wrote the pages of " + count);
    } else if (stale.isEmpty()) {
      out().println(folder + ": the pages of " + count + " are up to date");
    } else {
      stale.forEach(page -> out().println(page + ": stale"));
      out().println("to update them, run: " + mend());
    }
  }

  private static Format named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "markdown" -> Format.MARKDOWN;
      case "html" -> Format.HTML;
      default -> throw CommandFailure.usage("--format takes markdown or html, not " + name);
    };
  }

  private String mend() {
    List<Object> words = new ArrayList<>(List.of("rtpgen", "docs"));
    words.addAll(paths);
    schemas.files().forEach(file -> words.addAll(List.of("--schema", file)));
    words.addAll(List.of("--out", folder));
    if (format != null) {
      words.addAll(List.of("--format", format));
    }
    return Shell.command(words);
  }
}
