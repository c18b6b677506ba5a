package dev.rtpgen.cli;

import com.google.auto.service.AutoService;
import dev.rtpgen.analysis.print.TerminalText;
import dev.rtpgen.analysis.print.ValueJson;
import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Violation;
import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen decode}. */
@AutoService(Subcommand.class)
@Command(name = "decode", description = "Decode bytes as a type, and list their violations.")
public final class DecodeCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "TYPE", description = "A struct or union: RtpPacket, ...")
  private String type = "";

  @Parameters(index = "1..*", paramLabel = "HEX", description = "The bytes, in hex.")
  private List<String> hex = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "F",
      description = "Read raw bytes from a file instead; - is standard input.")
  private @Nullable Path file;

  @Mixin private ParamOption params = new ParamOption();
  @Mixin private SchemaOption schemas = new SchemaOption();
  @Mixin private JsonOption json = new JsonOption();

  /** For the service loader. */
  public DecodeCommand() {}

  @Override
  public Integer call() throws IOException {
    return withinHeap(
        "decoding " + (file == null ? "HEX" : nameOf(file)) + " as " + type, this::decode);
  }

  private int decode() throws IOException {
    if (hex.isEmpty() == (file == null)) {
      throw CommandFailure.usage("give the bytes either as HEX or with --file");
    }
    byte[] bytes = file == null ? HexText.parse(String.join(" ", hex)) : readBytes(file);
    Catalogue catalogue = schemas.catalogue();
    Struct struct = catalogue.struct(type);
    Interpreter interpreter = params.interpreter(catalogue.schema(), struct);
    String name = struct.name().name();
    Decoded decoded;
    try {
      decoded = interpreter.decode(bytes);
    } catch (DecodeException e) {
      return report(name, new Value.Absent(), List.of(Messages.unframed(e)));
    }
    return report(name, decoded.value(), decoded.violations());
  }

  private int report(String name, Value value, List<Violation> violations) throws IOException {
    if (json.enabled()) {
      JsonOption.print(
          out(),
          document -> {
            document.writeStartObject();
            document.writeStringField("type", name);
            document.writeFieldName("value");
            ValueJson.write(document, value);
            document.writeFieldName("violations");
            ValueJson.writeViolations(document, violations);
            document.writeEndObject();
          });
    } else {
      if (value instanceof Value.Fields struct) {
        out().println(struct.member() == null ? name : name + ": " + struct.member());
        ValueText.print(out(), struct, 2);
      }
      violations.forEach(violation -> out().println(TerminalText.safe(violation.toString())));
    }
    return violations.stream().anyMatch(Violation::isError)
        ? ExitStatus.INVALID_INPUT
        : ExitStatus.OK;
  }
}
