package dev.rtpgen.cli;

import com.google.auto.service.AutoService;
import dev.rtpgen.schema.lsp.SchemaServer;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code rtpgen lsp}. */
@AutoService(Subcommand.class)
@Command(
    name = "lsp",
    description =
        "Run the language server. Your editor starts this command, and talks to it on standard input and output.")
public final class LspCommand extends BaseCommand {
  /** Some editors add the first by themselves, and every command takes the second. */
  @Option(
      names = {"--stdio", "--json"},
      description = "Changes nothing: the server always speaks JSON on these streams.")
  boolean stdio;

  @Mixin private SchemaOption schemas = new SchemaOption();

  @Override
  public Integer call() {
    String configured = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    Path caches =
        configured.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(configured);
    boolean orderly =
        SchemaServer.serve(
            streams().in(),
            streams().rawOut(),
            schemas.library(),
            caches.resolve("rtpgen/schemas"));
    // The protocol asks for status 1 after an exit without a shutdown.
    return orderly ? ExitStatus.OK : ExitStatus.INVALID_INPUT;
  }
}
