package dev.rtpgen.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** The {@code --json} option, as a mixin, and the one style in which JSON is written. */
public final class JsonOption {
  @Option(names = "--json", description = "Print JSON instead of text for people.")
  private boolean enabled;

  /** For picocli. */
  public JsonOption() {}

  /** Writes one JSON value. */
  public interface Document {
    /** Writes it, from its first token to its last. */
    void writeTo(JsonGenerator json) throws IOException;
  }

  /** Whether the option was given. */
  public boolean enabled() {
    return enabled;
  }

  /** Prints a document and a line feed. */
  public static void print(PrintWriter out, Document document) throws IOException {
    try (JsonGenerator json = open(out)) {
      document.writeTo(json);
    }
    out.println();
  }

  /** Writes a field that lists some things as strings. */
  public static void writeStrings(JsonGenerator json, String name, Iterable<?> items)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Object item : items) {
      json.writeString(item.toString());
    }
    json.writeEndArray();
  }

  /** A generator that leaves {@code out} open. Its output is ASCII, so safe for a terminal. */
  public static JsonGenerator open(PrintWriter out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return JsonFactory.builder()
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
        .build()
        .createGenerator(out)
        .setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
  }
}
