package dev.rtpgen.cli;

import com.google.auto.service.AutoService;
import dev.rtpgen.core.EncodeException;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Value;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rtpgen encode}. */
@AutoService(Subcommand.class)
@Command(name = "encode", description = "Read a JSON value on standard input, and print its hex.")
public final class EncodeCommand extends BaseCommand {
  private static final Set<String> DECODE_KEYS = Set.of("type", "value", "violations");

  @Parameters(paramLabel = "TYPE", description = "A struct or union: RtpPacket, ...")
  private String type = "";

  /** So that a script can pass the same options to decode and to encode. */
  @Option(names = "--json", description = "Changes nothing: the output is always hex.")
  boolean json;

  @Mixin private ParamOption params = new ParamOption();
  @Mixin private SchemaOption schemas = new SchemaOption();

  /** For the service loader. */
  public EncodeCommand() {}

  @Override
  public Integer call() throws IOException {
    return withinHeap("encoding standard input as " + type, this::encode);
  }

  private int encode() throws IOException {
    Catalogue catalogue = schemas.catalogue();
    Struct struct = catalogue.struct(type);
    Interpreter interpreter = params.interpreter(catalogue.schema(), struct);
    Value value = unwrap(ValueParser.parse(streams().in()), struct);
    try {
      HexFormat.of().formatHex(out(), interpreter.encode(value)).println();
    } catch (EncodeException e) {
      throw CommandFailure.invalidInput(
          "cannot encode " + struct.name().name() + ": " + e.getMessage());
    }
    return ExitStatus.OK;
  }

  /** The value inside, if the input is what decode prints rather than the struct's own fields. */
  private static Value unwrap(Value input, Struct struct) {
    if (!(input instanceof Value.Fields object) || object.member() != null) {
      return input;
    }
    Map<String, Value> keys = object.fields();
    boolean wrapped =
        keys.containsKey("value")
            && DECODE_KEYS.containsAll(keys.keySet())
            && !keys.keySet().stream().allMatch(key -> struct.field(key).isPresent());
    return wrapped ? Objects.requireNonNull(keys.get("value")) : input;
  }
}
