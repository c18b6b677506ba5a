package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.Bytes;
import dev.rtpgen.dsl.SchemaCompiler;
import dev.rtpgen.dsl.SchemaSource;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.TypeRef;
import dev.rtpgen.dsl.model.Value;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Short ways to write schemas and values. */
final class Samples {
  private Samples() {}

  static Schema schema(String text) {
    return SchemaCompiler.compile(List.of(new SchemaSource("test.rtpdl", text))).schema();
  }

  /** The interpreter of the struct called S. */
  static Interpreter interpreter(String text, Map<String, Long> arguments) {
    Schema schema = schema(text);
    return Interpreter.of(schema, schema.struct(new TypeRef("", "S")), arguments);
  }

  static Interpreter interpreter(String text) {
    return interpreter(text, Map.of());
  }

  static byte[] hex(String digits) {
    return Bytes.fromHex(digits).toByteArray();
  }

  /** Names and values in turn; the name {@code @type} gives the member. */
  static Value.Fields fields(Object... pairs) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      fields.put((String) pairs[i], value(pairs[i + 1]));
    }
    Value member = fields.remove("@type");
    return new Value.Fields(member == null ? null : ((Value.Text) member).value(), fields);
  }

  static Value items(Object... items) {
    return new Value.Items(Arrays.stream(items).map(Samples::value).toList());
  }

  private static Value value(Object object) {
    if (object instanceof Number number) {
      return new Value.Int(new BigInteger(number.toString()));
    } else if (object instanceof Boolean bool) {
      return new Value.Bool(bool);
    } else if (object instanceof String text) {
      return new Value.Text(text);
    }
    return object == null ? new Value.Absent() : (Value) object;
  }

  /** A value on one line, as {@code {a=1 b=[2 3]}}. */
  static String show(Value value) {
    if (value instanceof Value.Fields struct) {
      return (struct.member() == null ? "" : struct.member())
          + struct.fields().entrySet().stream()
              .map(field -> field.getKey() + "=" + show(field.getValue()))
              .collect(Collectors.joining(" ", "{", "}"));
    }
    return value instanceof Value.Items list
        ? list.items().stream().map(Samples::show).collect(Collectors.joining(" ", "[", "]"))
        : ExampleCheck.show(value).replace("\"", "");
  }
}
