package dev.rtpgen.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command that takes {@code --schema} and {@code --json}. */
public abstract class SchemaCommand extends BaseCommand {
  @Mixin protected SchemaOption schemas = new SchemaOption();
  @Mixin protected JsonOption json = new JsonOption();

  /** Prints one JSON object, from each name followed by its value. */
  protected final void printJson(@Nullable Object... namesAndValues) throws IOException {
    JsonOption.print(
        out(), document -> JsonOption.write(document, JsonOption.object(namesAndValues)));
  }
}
