package dev.rtpgen.cli;

import dev.rtpgen.core.spi.Messages;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Range;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Option;

/** The {@code --param} option, as a mixin. */
public final class ParamOption {
  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of the type, or a setting. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  /** For picocli. */
  public ParamOption() {}

  /** The values by name; booleans are 0 and 1. */
  public Map<String, Long> values() {
    Map<String, Long> values = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals <= 0) {
        throw CommandFailure.usage("--param " + assignment + " is not of the form NAME=VALUE");
      }
      String name = assignment.substring(0, equals);
      if (values.put(name, number(name, assignment.substring(equals + 1))) != null) {
        throw CommandFailure.usage("--param " + name + " is given twice");
      }
    }
    return values;
  }

  /** A codec for the struct with these values. */
  public Interpreter interpreter(Schema schema, Struct struct) {
    Map<String, Long> values = values();
    for (Parameter parameter : struct.parameters()) {
      Long value = values.get(parameter.name());
      List<Range> allowed = parameter.allowed();
      if (value != null && !allowed.isEmpty() && !Range.contain(allowed, value)) {
        throw CommandFailure.usage(
            "--param " + Messages.notIn(parameter.name(), value, Range.text(allowed)));
      }
    }
    try {
      return Interpreter.of(schema, struct, values);
    } catch (IllegalArgumentException e) {
      throw CommandFailure.usage("--param: " + e.getMessage());
    }
  }

  private static long number(String name, String written) {
    String text = written.toLowerCase(Locale.ROOT);
    if (text.equals("true") || text.equals("false")) {
      return text.equals("true") ? 1 : 0;
    }
    try {
      return text.startsWith("0x") ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw CommandFailure.usage(
          "--param " + name + " is '" + written + "', but must be an integer, true or false");
    }
  }
}
