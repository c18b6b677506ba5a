package dev.rtpgen.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.auto.service.AutoService;
import dev.rtpgen.cli.CommandFailure;
import dev.rtpgen.cli.ExitStatus;
import dev.rtpgen.cli.Outputs;
import dev.rtpgen.cli.SchemaCommand;
import dev.rtpgen.cli.Subcommand;
import dev.rtpgen.schema.figures.FigureImporter;
import dev.rtpgen.schema.init.NewProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen init}. */
@AutoService(Subcommand.class)
@Command(name = "init", description = "Start a Maven project, with a schema and a passing test.")
public final class InitCommand extends SchemaCommand {
  @Parameters(paramLabel = "DIR", description = "The project's folder. No file in it is replaced.")
  private Path folder = Path.of("");

  @Option(
      names = "--from",
      paramLabel = "SPEC.txt",
      description =
          "Draft the schema from the plain text of an RFC or Internet-Draft. By default, the schema is a small sample.")
  private @Nullable Path specification;

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description = "The Java package. By default, com.example and the folder's name.")
  private @Nullable String packageName;

  @Override
  public Integer call() throws IOException {
    schemas.check();
    NewProject project = NewProject.in(folder, packageName);
    Specifications.checkPackage(project.packageName());
    Map<String, String> files = new TreeMap<>(project.withSample());
    if (Files.exists(folder.resolve(".gitignore"))) {
      files.remove(".gitignore");
    }
    for (String path : files.keySet()) {
      if (Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
        throw CommandFailure.usage(
            folder.resolve(path) + " already exists, so nothing was written; give a new folder");
      }
    }
    String origin = "a sample to edit";
    if (specification != null) {
      FigureImporter.Draft draft =
          Specifications.draft(
              specification, readBytes(specification), project.packageName(), err());
      project.withDraft(draft.schema()).forEach(files::replace);
      origin = Specifications.summary(draft);
    }
    files.forEach((path, text) -> Outputs.write(folder.resolve(path), text.getBytes(UTF_8)));
    if (json.enabled()) {
      printJson("files", files.keySet());
    } else {
      out().println(folder.resolve(project.schemaPath()) + ": " + origin);
      String build = Shell.command(List.of("cd", folder)) + " && mvn verify";
      out().println("To generate the Java classes and test them: " + build);
      out()
          .println(
              "If Maven cannot find rtpgen, first run 'mvn install -DskipTests' in rtpgen's own folder.");
    }
    return ExitStatus.OK;
  }
}
