package dev.rtpgen.dsl.interpret;

import dev.rtpgen.core.spi.BitWire;
import dev.rtpgen.dsl.model.Schema;
import dev.rtpgen.dsl.model.Type;
import dev.rtpgen.dsl.model.Value;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns what was framed into values. */
final class ValueReader {
  private final Schema schema;
  private final byte[] bytes;

  ValueReader(Schema schema, byte[] bytes) {
    this.schema = schema;
    this.bytes = bytes;
  }

  Value.Fields of(Instance instance) {
    Instance shown = instance.member == null ? instance : instance.member;
    Map<String, Value> fields = new LinkedHashMap<>();
    for (FramedField framed : shown.fields) {
      if (framed.field.isStored()) {
        fields.put(framed.field.name(), of(framed));
      }
    }
    if (!instance.struct().isUnion()) {
      return new Value.Fields(null, fields);
    }
    String member = shown == instance ? Environment.UNKNOWN_MEMBER : shown.struct().name().name();
    return new Value.Fields(member, fields);
  }

  Value of(FramedField framed) {
    Type type = framed.type;
    if (!framed.hasValue()) {
      return new Value.Absent();
    } else if (framed.nested != null) {
      return of(framed.nested);
    } else if (type instanceof Type.ListOf) {
      return new Value.Items(framed.elements.stream().map(this::of).toList());
    } else if (type.isScalar()) {
      return scalar(type, framed.number);
    }
    byte[] content = new byte[(int) ((framed.bits() + 7) / 8)];
    BitWire.extract(bytes, framed.start, framed.bits(), content, 0);
    return new Value.Text(
        type instanceof Type.ByteString string && string.isText()
            ? new String(content, StandardCharsets.UTF_8)
            : HexFormat.of().formatHex(content));
  }

  private Value scalar(Type type, long number) {
    if (type instanceof Type.Bool) {
      return new Value.Bool(number != 0);
    }
    Value integer = Value.Int.of(Scalars.integer(type, number));
    return type instanceof Type.Enumerated enumerated
        ? schema
            .enumType(enumerated.name())
            .constant(number)
            .<Value>map(constant -> new Value.Text(constant.name()))
            .orElse(integer)
        : integer;
  }
}
