package dev.rtpgen.schema.docs;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.core.Violation;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.interpret.Node;
import dev.rtpgen.dsl.model.Example;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.Parameter;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A struct's inline examples, with everything that the interpreter finds in them. */
final class ExampleSections {
  private static final int BYTES_PER_LINE = 16;

  private ExampleSections() {}

  static void addTo(Page page, Schema schema, Struct struct) {
    for (int i = 0; i < struct.examples().size(); i++) {
      Example example = struct.examples().get(i);
      page.heading(2, struct.examples().size() == 1 ? "Example" : "Example " + (i + 1));
      page.comment(example.doc());
      if (!example.arguments().isEmpty()) {
        page.paragraph(
            "With ",
            Text.join(", ", example.arguments().entrySet().stream().map(a -> argument(struct, a))),
            ":");
      }
      byte[] bytes = example.bytes().toByteArray();
      page.listing("text", hexLines(bytes));
      Interpreter interpreter = Interpreter.of(schema, struct, example.arguments());
      try {
        Decoded decoded = interpreter.decode(bytes);
        List<List<Text>> rows = new ArrayList<>();
        addRows(decoded.tree(), rows);
        page.table(rows, "Field", "Value");
      } catch (DecodeException e) {
        page.paragraph("These bytes cannot be decoded.");
      }
      interpreter.validate(bytes).forEach(violation -> page.paragraph(describe(violation)));
    }
  }

  private static Text argument(Struct struct, Map.Entry<String, Long> argument) {
    boolean isBool = struct.parameter(argument.getKey()).filter(Parameter::isBool).isPresent();
    String value =
        isBool ? Boolean.toString(argument.getValue() != 0) : argument.getValue().toString();
    return Text.code(argument.getKey() + " = " + value);
  }

  private static List<String> hexLines(byte[] bytes) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += BYTES_PER_LINE) {
      String hex = HexFormat.of().formatHex(bytes, at, Math.min(bytes.length, at + BYTES_PER_LINE));
      lines.add(hex.replaceAll(".{8}(?=.)", "$0 "));
    }
    return lines.isEmpty() ? List.of("(no bytes)") : lines;
  }

  private static void addRows(Node node, List<List<Text>> rows) {
    Field field = node.field();
    if (node.value() instanceof Value.Fields fields) {
      if (fields.member() != null) {
        Text name = node.path().isEmpty() ? Text.of("the whole") : Text.code(node.path());
        rows.add(List.of(name, Text.of(fields.member())));
      }
      node.children().forEach(child -> addRows(child, rows));
    } else if (field != null && field.isNamed()) {
      boolean ofStructs = field.type().leaf() instanceof Type.Nested;
      if (ofStructs && !node.children().isEmpty()) {
        node.children().forEach(child -> addRows(child, rows));
      } else {
        rows.add(List.of(Text.code(node.path()), value(node.value(), field)));
      }
    }
  }

  private static Text value(Value value, Field field) {
    if (value instanceof Value.Absent) {
      return Text.of("no value");
    } else if (value instanceof Value.Text text) {
      return text.value().isEmpty() ? Text.of("empty") : Text.code(text.value());
    }
    String times = field.unit().matches("\\d.*") ? " \u00d7 " : " ";
    return Text.of(literal(value), field.unit().isEmpty() ? "" : times + field.unit());
  }

  private static String literal(Value value) {
    if (value instanceof Value.Items list) {
      return list.items().stream()
          .map(ExampleSections::literal)
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Value.Int integer) {
      return integer.value().toString();
    }
    return value instanceof Value.Bool bool
        ? Boolean.toString(bool.value())
        : ((Value.Text) value).value();
  }

  private static Text describe(Violation violation) {
    Text place =
        violation.field().isEmpty() ? Text.EMPTY : Text.of(" in ", Text.code(violation.field()));
    return Text.of(
        violation.isError() ? "Error" : "Warning", place, ": ", violation.message(), ".");
  }
}
