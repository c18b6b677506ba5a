package dev.rtpgen.cli.publish;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.rtpgen.core.DecodeException;
import dev.rtpgen.dsl.interpret.Decoded;
import dev.rtpgen.dsl.interpret.Interpreter;
import dev.rtpgen.dsl.interpret.Node;
import dev.rtpgen.dsl.model.Expr;
import dev.rtpgen.dsl.model.Field;
import dev.rtpgen.dsl.model.FieldPath;
import dev.rtpgen.dsl.model.Let;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Struct;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What the interpreter finds in some bytes, in the terms of {@link Tshark.Packet}. */
final class Expected {
  private final Schema schema;
  private final List<String> fields = new ArrayList<>();

  /** Filters whose values are not compared: inner lets, and text that tshark prints its own way. */
  private final Set<String> skipped = new HashSet<>();

  private Expected(Schema schema) {
    this.schema = schema;
  }

  static String protocol(Struct struct) {
    return "rtpgen_" + struct.name().name().toLowerCase(Locale.ROOT);
  }

  /** Compares every field and violation. Returns whether the bytes could be framed. */
  static boolean assertAgrees(
      Tshark.Packet packet,
      Schema schema,
      Struct struct,
      Map<String, Long> arguments,
      byte[] bytes) {
    String what = struct.name() + " " + HexFormat.of().formatHex(bytes);
    Interpreter interpreter = Interpreter.of(schema, struct, arguments);
    List<String> violations =
        interpreter.validate(bytes).stream()
            .map(
                v ->
                    (v.isError() ? "error: " : "warning: ")
                        + v.message()
                        + (v.spec().isEmpty() ? "" : " (" + v.spec() + ")"))
            .toList();
    assertWithMessage("%s", what).that(packet.violations()).containsExactlyElementsIn(violations);
    Decoded decoded;
    try {
      decoded = interpreter.decode(bytes);
    } catch (DecodeException e) {
      return false;
    }
    Expected expected = new Expected(schema);
    expected.addStruct(decoded.tree(), protocol(struct));
    for (Let let : struct.lets()) {
      String filter = protocol(struct) + "." + let.name();
      if (expected.skipped.remove(filter)) {
        expected.fields.add(
            filter
                + "="
                + decoded.evaluate(new Expr.Read(FieldPath.of(let.name()), let.value().isBool())));
      }
    }
    assertWithMessage("%s", what)
        .that(expected.compared(packet.fields()))
        .isEqualTo(expected.compared(expected.fields));
    return true;
  }

  private List<String> compared(List<String> all) {
    return all.stream()
        .filter(field -> !skipped.contains(field.substring(0, field.indexOf('='))))
        .toList();
  }

  private void addStruct(Node node, String filter) {
    String member = ((Value.Fields) node.value()).member();
    String prefix = member == null || member.equals("Unknown") ? filter : filter + "." + member;
    node.children().forEach(child -> add(child, prefix + "." + child.field().name()));
    node.struct().lets().forEach(let -> skipped.add(prefix + "." + let.name()));
  }

  private void add(Node node, String filter) {
    Value value = node.value();
    if (value instanceof Value.Items) {
      node.children().forEach(element -> add(element, filter));
    } else if (value instanceof Value.Fields) {
      fields.add(filter + "=");
      addStruct(node, filter);
    } else if (node.field().isNamed() && !(value instanceof Value.Absent)) {
      String shown = shown(value, node.field());
      if (!shown.matches("[\\w-]*")) {
        skipped.add(filter);
      }
      fields.add(filter + "=" + shown);
    }
  }

  private String shown(Value value, Field field) {
    Type type = field.type() instanceof Type.ListOf list ? list.element() : field.type();
    if (value instanceof Value.Text text) {
      return type instanceof Type.Enumerated named
          ? Long.toString(
              schema.enumType(named.name()).constant(text.value()).orElseThrow().value())
          : text.value();
    }
    return value instanceof Value.Bool bool
        ? (bool.value() ? "1" : "0")
        : ((Value.Int) value).value().toString();
  }
}
